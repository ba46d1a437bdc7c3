// One chip's lines in a log. Each opens with the time in nanoseconds, the part, the PC and its
// symbol, and closes with the PC's file and line.
#pragma once

#include <tvsim/platforms/chip.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platforms/formats/symbols.h"
#include "support/output_file.h"

namespace tvsim::inspect {

class LogWriter {
 public:
  /// The arguments must outlive it.
  LogWriter(const Chip& chip, const SymbolTable& symbols, OutputFile& file);

  /// A line at now().
  void write(std::optional<std::uint16_t> pc, std::string_view text);

 private:
  struct Surround {
    std::string before;
    std::string after;
  };

  Surround surround(std::optional<std::uint16_t> pc) const;

  const Chip& chip_;
  const SymbolTable& symbols_;
  OutputFile& file_;
  std::vector<std::unique_ptr<Surround>> known_;  // By PC, and last for none.
  std::string line_;
};

}  // namespace tvsim::inspect
