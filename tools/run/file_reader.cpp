#include "tools/run/file_reader.h"

#include <tvsim/platforms/chip.h>

#include "tools/font/typeface.h"
#include "tools/run/notice.h"

namespace tvsim::run {

FileReader::FileReader(std::optional<Time> run_length) : PartFiles(open_typeface, run_length) {}

void FileReader::load_chip(Chip& chip, const Arguments& arguments) {
  ChipImage image = load_roms(chip, arguments);
  characters_[chip.name()] = std::move(image.characters);
  if (chip.processor() == nullptr) return;
  std::optional<std::filesystem::path> labels;
  if (arguments.has("labels")) labels = arguments.file("labels");
  firmware_.try_emplace(chip.name(), chip.info(), std::move(image.eprom), arguments.files("rom"),
                        labels);
}

const SymbolTable& FileReader::symbols(const std::string& part) {
  static const SymbolTable kNone;
  const auto firmware = firmware_.find(part);
  if (firmware == firmware_.end()) return kNone;
  Notices notices;
  const SymbolTable& table = firmware->second.table(notices);
  for (const std::string& text : notices) notice(text);
  return table;
}

}  // namespace tvsim::run
