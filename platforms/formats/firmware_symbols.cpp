#include "platforms/formats/firmware_symbols.h"

#include <tvsim/support/input_error.h>

#include <algorithm>
#include <map>
#include <set>

#include "platforms/formats/debug/source_paths.h"

namespace tvsim {
namespace {

/// A pipe or a device is never opened unasked.
bool is_there(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error);
}

std::vector<std::filesystem::path> debug_files_for(std::filesystem::path rom, InstructionSet cpu) {
  if (!is_there(rom)) rom = rom.string().substr(0, rom.string().rfind('@'));
  if (rom.extension() == ".gz") rom.replace_extension();
  const auto with = [&rom](const char* extension) {
    return std::filesystem::path{rom}.replace_extension(extension);
  };
  if (cpu == InstructionSet::m740) return {with(".dbg")};
  // Keil's uVision keeps Objects/NAME.hex and Listings/NAME.m51.
  return {with(".cdb"), with(".M51"), with(".m51"),
          rom.parent_path() / ".." / "Listings" / with(".m51").filename()};
}

/// Whether the ROM has instructions where the file says. Some that it is unsure of may be data.
bool describes(const LinkRecords& records, const CodeImage& rom) {
  std::size_t tried = 0;
  std::size_t wrong = 0;
  for (const auto& [range, certain] : records.code) {
    if (!rom.holds(range.first)) continue;
    ++tried;
    if (rom.fills(range)) continue;
    if (certain) return false;
    ++wrong;
  }
  return (tried != 0 || records.code.empty()) && wrong * 20 <= tried;
}

/// Whether no name that both files have lies at different addresses.
bool from_one_link(const LinkRecords& debug, const LinkRecords& labels) {
  std::map<std::string_view, std::set<std::uint32_t>> known;
  for (const LinkRecords::Label& label : debug.labels) known[label.name].insert(label.address);
  std::map<std::string_view, bool> agreed;
  for (const LinkRecords::Label& label : labels.labels) {
    const auto entry = known.find(label.name);
    if (entry != known.end()) agreed[label.name] |= entry->second.contains(label.address);
  }
  return std::ranges::all_of(agreed, [](const auto& name) { return name.second; });
}

}  // namespace

FirmwareSymbols::FirmwareSymbols(const ChipInfo& chip, std::vector<std::uint8_t> eprom,
                                 std::span<const std::filesystem::path> roms,
                                 std::optional<std::filesystem::path> labels)
    : chip_(chip), eprom_(std::move(eprom)), roms_(roms.begin(), roms.end()) {
  if (labels) named_ = read(*labels);
}

FirmwareSymbols::File FirmwareSymbols::read(const std::filesystem::path& path) const {
  TextReader reader{path, kLabelLimits};
  File file{path, read_link_records(reader, code())};
  if (file.records.is_debug_file() && file.records.instruction_set != chip_.instruction_set)
    throw InputError(path, "it describes a program for another CPU than the " + chip_.name + "'s");
  find_sources(file.records.files, path);
  return file;
}

std::optional<FirmwareSymbols::File> FirmwareSymbols::debug_file_beside_roms(
    Notices& notices) const {
  for (const std::filesystem::path& rom : roms_) {
    for (const std::filesystem::path& path : debug_files_for(rom, chip_.instruction_set)) {
      if (!is_there(path)) continue;
      try {
        File file = read(path);
        if (!file.records.is_debug_file()) throw InputError(path, "it is not a debug file");
        if (!describes(file.records, code()))
          throw InputError(path, "it is from another build than the ROM");
        if (named_ && !from_one_link(file.records, named_->records))
          throw InputError(path, "it is from another build than " + named_->path.string());
        return file;
      } catch (const InputError& error) {
        notices.push_back(error.what() + std::string{"; its names are not used"});
      }
    }
  }
  return std::nullopt;
}

LinkRecords FirmwareSymbols::labels_beside(const File& debug) const {
  const char* extension = chip_.instruction_set == InstructionSet::m740 ? ".lbl" : ".map";
  const auto path = std::filesystem::path{debug.path}.replace_extension(extension);
  try {
    if (!is_there(path)) return {};
    File labels = read(path);
    if (labels.records.is_debug_file() || !from_one_link(debug.records, labels.records)) return {};
    return std::move(labels.records);
  } catch (const InputError&) {
    return {};  // Only the library's names are lost, and other tools use these extensions too.
  }
}

SymbolTable FirmwareSymbols::make_table(Notices& notices) {
  std::optional<File> debug;
  if (named_ && named_->records.is_debug_file()) {
    debug.swap(named_);
    if (!roms_.empty() && !describes(debug->records, code())) {
      notices.push_back(debug->path.string() +
                        ": it is from another build than the ROM, so its names may be wrong");
    }
  } else {
    debug = debug_file_beside_roms(notices);
  }
  if (!debug) return named_ ? SymbolTable{std::move(named_->records), code()} : SymbolTable{};
  const LinkRecords labels = named_ ? std::move(named_->records) : labels_beside(*debug);
  return {std::move(debug->records), code(), labels};
}

const SymbolTable& FirmwareSymbols::table(Notices& notices) {
  if (!table_) table_ = make_table(notices);
  return *table_;
}

}  // namespace tvsim
