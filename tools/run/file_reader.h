// Reads the files that a board names, and keeps what the run's reports need from them.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "platforms/formats/firmware_symbols.h"
#include "platforms/loader/part_files.h"

namespace tvsim::run {

class FileReader : public PartFiles {
 public:
  explicit FileReader(std::optional<Time> run_length = std::nullopt);

  void load_chip(Chip& chip, const Arguments& arguments) override;

  /// By the name of a part; empty for one that has none.
  const SymbolTable& symbols(const std::string& part);
  /// The program of a part that has a CPU.
  CodeImage code(const std::string& part) const { return firmware_.at(part).code(); }
  const CharacterMap& characters(const std::string& part) { return characters_[part]; }

 private:
  std::map<std::string, FirmwareSymbols> firmware_;
  std::map<std::string, CharacterMap> characters_;
};

}  // namespace tvsim::run
