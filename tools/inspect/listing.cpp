#include "tools/inspect/listing.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "models/core/names.h"
#include "platforms/formats/rom_file.h"
#include "support/name_list.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/inspect/instruction.h"

namespace tvsim::inspect {
namespace {

constexpr std::uint8_t kErased = 0xFF;
constexpr std::ptrdiff_t kShortestGap = 4;
constexpr AddressRange k740Vectors{0xFFDE, 0xFFFF};
// Each 4 KB bank of the M37280 appears at 1000h.
constexpr AddressRange kBankWindow{0x1000, 0x1FFF};

class Lister {
 public:
  Lister(const ChipInfo& chip, std::span<const std::uint8_t> image, const SymbolTable& symbols)
      : chip_(chip), bytes_(image), symbols_(symbols) {
    if (chip.instruction_set == InstructionSet::m740) {
      for (std::uint32_t at = k740Vectors.first; at < k740Vectors.last; at += 2) follow(word(at));
      starts_.insert(k740Vectors.first);
    } else {
      for (const std::uint32_t entry : {0x00, 0x03, 0x0B, 0x13, 0x1B, 0x23}) follow(entry);
    }
  }

  /// Lists the instructions that begin in `range`. The last may run on up to `last_byte`.
  void list(AddressRange range, std::uint32_t last_byte, std::string& text) const {
    bool after_gap = true;
    for (std::uint32_t at = range.first; at <= range.last;) {
      const auto rest = bytes_.subspan(at, last_byte - at + 1);
      const auto erased =
          std::ranges::find_if(rest, [](std::uint8_t byte) { return byte != kErased; }) -
          rest.begin();
      if (erased >= kShortestGap) {
        at += static_cast<std::uint32_t>(erased);
        if (is_vector(at)) at -= at % 2;
        after_gap = true;
        continue;
      }
      if (std::exchange(after_gap, false) && !text.empty()) text += '\n';
      if (const std::string_view label = symbols_.name_at(at); !label.empty()) {
        text += fmt::format("{}:\n", label);
      }
      const Instruction instruction = at_address(at, rest);
      const std::string code = fmt::format("{:04X}  {}", at, instruction.with_bytes(rest));
      const SourceLine* source = symbols_.line_at(at);
      text += source != nullptr && (source->range.first == at || at == range.first)
                  ? fmt::format("{:47} ; {}\n", code, source->text())
                  : code + '\n';
      at += instruction.size;
    }
  }

 private:
  std::uint32_t word(std::uint32_t at) const { return bytes_[at] | bytes_[at + 1] << 8; }

  bool is_vector(std::uint32_t at) const {
    return chip_.instruction_set == InstructionSet::m740 && k740Vectors.contains(at);
  }

  /// Marks the instructions that can be reached from `entry`, and the bytes that they cover.
  void follow(std::uint32_t entry) {
    const AddressRange rom = program_rom(chip_).value_or(AddressRange{});
    for (std::vector<std::uint32_t> pending{entry}; !pending.empty();) {
      const std::uint32_t at = pending.back();
      pending.pop_back();
      if (!rom.contains(at) || is_vector(at) || !covered_.insert(at).second) continue;
      const auto rest = bytes_.subspan(at, rom.last - at + 1);
      if (rest.size() > 1 && rest[0] == kErased && rest[1] == kErased) continue;
      const Instruction instruction = decode(chip_, symbols_, rest, static_cast<std::uint16_t>(at));
      starts_.insert(at);
      for (unsigned offset = 1; offset < instruction.size; ++offset) covered_.insert(at + offset);
      if (instruction.target) pending.push_back(*instruction.target);
      if (instruction.continues) pending.push_back(at + instruction.size);
    }
  }

  Instruction at_address(std::uint32_t at, std::span<const std::uint8_t> rest) const {
    if (is_vector(at) && at % 2 == 0 && rest.size() > 1) {
      const std::string_view label = symbols_.name_at(word(at));
      return {".word " + (label.empty() ? fmt::format("${:04X}", word(at)) : std::string{label}),
              2};
    }
    std::size_t room = 1;
    while (room < std::min(rest.size(), kLongestInstruction) && !is_vector(at) &&
           (starts_.contains(at) || !begins_something(at + room))) {
      ++room;
    }
    const std::uint32_t cpu_address =
        at > 0xFFFF ? kBankWindow.first + at % kBankWindow.size() : at;
    return decode(chip_, symbols_, rest.first(room), static_cast<std::uint16_t>(cpu_address));
  }

  bool begins_something(std::uint32_t at) const {
    const SourceLine* source = symbols_.line_at(at);
    return starts_.contains(at) || !symbols_.name_at(at).empty() ||
           (source != nullptr && source->range.first == at);
  }

  const ChipInfo& chip_;
  std::span<const std::uint8_t> bytes_;
  const SymbolTable& symbols_;
  std::set<std::uint32_t> starts_;
  std::set<std::uint32_t> covered_;
};

/// `place` is FILE:LINE. Gives where the line begins in each function that has it.
std::vector<std::uint32_t> line_addresses(const Reference& place, const SymbolTable& symbols) {
  if (symbols.lines().empty()) {
    place.origin.refuse(quote(place.text) +
                        " needs a .dbg, .cdb or .M51 file, beside the ROM or as --labels");
  }
  const std::size_t colon = place.text.rfind(':');
  const std::string file = place.text.substr(0, colon);
  const std::optional<std::int64_t> number = record_number(place.text.substr(colon + 1));
  if (!number || *number < 1 || *number > std::numeric_limits<int>::max())
    place.origin.refuse(quote(place.text.substr(colon + 1)) + " is no line or function of " +
                        quote(file));
  if (!symbols.has_source(file)) {
    std::set<std::string> known;
    for (const SourceLine& line : symbols.lines()) known.insert(line.file->name);
    place.origin.refuse(unknown_name_message("source file", file, {known.begin(), known.end()}));
  }
  std::vector<std::uint32_t> addresses;
  std::set<const Function*> seen;
  for (const SourceLine* line : symbols.lines_from(file, *number)) {
    if (seen.insert(symbols.function_at(line->range.first)).second)
      addresses.push_back(line->range.first);
  }
  if (addresses.empty()) place.origin.refuse(quote(place.text) + " has no code");
  return addresses;
}

}  // namespace

std::string listing(const ChipInfo& chip, std::span<const std::uint8_t> image,
                    const SymbolTable& symbols, AddressRange window) {
  const Lister lister{chip, image, symbols};
  std::string text;
  for (const auto& [use, region] : chip.rom) {
    if (use != RomRegion::Use::program && use != RomRegion::Use::bank) continue;
    lister.list({std::max(region.first, window.first), std::min(region.last, window.last)},
                region.last, text);
  }
  return text;
}

std::vector<std::uint32_t> code_addresses(const Reference& place, const SymbolTable& symbols) {
  std::vector<std::uint32_t> addresses;
  for (const Function* function : symbols.functions_named(place.text))
    addresses.push_back(function->entry);
  if (!addresses.empty()) return addresses;
  if (const auto address = symbols.address_of(place.text)) return {*address};
  if (place.text.find(':') != std::string::npos) return line_addresses(place, symbols);
  try {
    return {parse_address(place.text)};
  } catch (const InputError& error) {
    std::vector<std::string> known;
    for (const Function& function : symbols.functions()) known.push_back(function.name);
    const std::optional<std::string> nearest = nearest_name(place.text, known);
    place.origin.refuse(
        error.what() +
        std::string{symbols.empty() ? "; a label needs --labels" : "; nor is it a label"} +
        (nearest ? "; did you mean " + quote(*nearest) + "?" : ""));
  }
}

}  // namespace tvsim::inspect
