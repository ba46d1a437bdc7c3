// The names of one chip's firmware: from the file that the user gave, and those beside the ROM.
#pragma once

#include <tvsim/formats/notices.h>
#include <tvsim/platforms/chip_info.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "platforms/formats/symbols.h"

namespace tvsim {

class FirmwareSymbols {
 public:
  /// `roms` are "FILE" or "FILE@ADDR", which gave `eprom`. Throws an InputError if `labels` is
  /// faulty. Nothing else is read yet, as most runs need no name. `chip` must outlive this.
  FirmwareSymbols(const ChipInfo& chip, std::vector<std::uint8_t> eprom,
                  std::span<const std::filesystem::path> roms,
                  std::optional<std::filesystem::path> labels);

  /// A file that was only found, and is faulty or from another build, is left out with a notice.
  const SymbolTable& table(Notices& notices);
  CodeImage code() const { return {chip_, eprom_}; }

 private:
  struct File {
    std::filesystem::path path;
    LinkRecords records;
  };

  File read(const std::filesystem::path& path) const;
  std::optional<File> debug_file_beside_roms(Notices& notices) const;
  LinkRecords labels_beside(const File& debug) const;
  SymbolTable make_table(Notices& notices);

  const ChipInfo& chip_;
  std::vector<std::uint8_t> eprom_;
  std::vector<std::filesystem::path> roms_;
  std::optional<File> named_;
  std::optional<SymbolTable> table_;
};

}  // namespace tvsim
