// Files that hold only names and addresses: ld65's -Ln list, and SDCC's .noi and .map.
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <array>

#include "models/core/names.h"
#include "platforms/formats/debug/link_records.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim {
namespace {

using LabelWords = std::vector<std::string_view>;

std::uint32_t label_address(const TextReader& reader, std::string_view text) {
  try {
    return parse_address(text.starts_with("C:") || text.starts_with("c:") ? text.substr(2) : text);
  } catch (const InputError& error) {
    reader.fail(error.what());
  }
}

// ld65 lists segment sizes as __NAME__, and local labels, whose names say nothing out of context.
void add_vice_label(LinkRecords& records, std::uint32_t address, std::string_view name) {
  using enum LinkRecords::Label::Use;
  if (name.starts_with('.')) name.remove_prefix(1);
  const bool from_linker = name.starts_with("__") && name.ends_with("__");
  if (from_linker || name.starts_with('@') || name.starts_with("LOCAL-MACRO")) return;
  const bool from_cc65 = name.size() == 5 && name[0] == 'L' && hex_number(name.substr(1));
  records.labels.push_back({std::string{name}, address, from_cc65 ? generated : routine});
}

// SDCC lists each area's start and length, and with --debug its records, such as Fmain$helper$0$0
// for a static function.
void add_sdcc_label(LinkRecords& records, std::uint32_t address, std::string_view name) {
  if (name.starts_with("s_") || name.starts_with("l_") || name[0] == '.') return;
  const std::vector<std::string_view> pieces = record_pieces(name, '$');
  if (pieces.size() == 1) {
    records.labels.push_back({std::string{name}, address});
  } else if (name[0] == 'F' && pieces.size() == 4 && pieces[2] == "0") {
    records.labels.push_back({"_" + std::string{pieces[1]}, address});
  } else if (name[0] == 'F') {
    records.ends.push_back(address);
  }
}

void read_label_line(const TextReader& reader, const LabelWords& words, LinkRecords& records) {
  if (words.empty() || words[0].starts_with(';') || words[0].starts_with('#')) return;
  if (words.size() == 3 && same_name(words[0], "al")) {
    add_vice_label(records, label_address(reader, words[1]), words[2]);
  } else if (words.size() == 3 && same_name(words[0], "DEF")) {
    // A .noi file does not name address spaces, but registers and RAM come before this symbol.
    if (same_name(words[1], "__sdcc_program_startup")) records = {};
    add_sdcc_label(records, label_address(reader, words[2]), words[1]);
  } else {
    constexpr std::array kOtherNoIceCommands{"LOAD",  "FILE", "LINE", "FUNC",
                                             "SFUNC", "ENDF", "DEFS"};
    const auto matches = [&](const char* command) { return same_name(words[0], command); };
    if (std::ranges::any_of(kOtherNoIceCommands, matches)) return;
    reader.fail(
        "this is not a label; give the file from ld65 -Ln or --dbgfile, SDCC's .cdb, .map or .noi, "
        "or Keil's .M51");
  }
}

void add_sdcc_variable(LinkRecords& records, std::uint32_t address, std::string_view name) {
  if (name == "_bp") {
    records.frame_pointer = address;
  } else if (name.starts_with('_') && !name.starts_with("__") &&
             name.find("_PARM_") == std::string_view::npos) {
    records.variables.push_back({.name = std::string{name.substr(1)}, .address = address});
  }
}

}  // namespace

LinkRecords read_label_list(std::string_view first, TextReader& reader) {
  LinkRecords records;
  for (std::optional line = first; line; line = reader.next_line()) {
    read_label_line(reader, split_words(*line), records);
  }
  return records;
}

LinkRecords read_sdcc_map(TextReader& reader) {
  LinkRecords records;
  bool in_ram = false;
  while (const auto line = reader.next_line()) {
    const LabelWords words = split_words(*line);
    if (words.size() >= 3 && same_name(words[0], "C:")) {
      add_sdcc_label(records, label_address(reader, words[1]), words[2]);
    } else if (words.size() >= 7 && words[words.size() - 2] == "bytes") {
      // An area: CSEG 00000062 000000D4 = 212. bytes (REL,CON,CODE)
      in_ram = words[0] == "DSEG" || words[0] == "ISEG";
      const auto start = hex_number(words[1]);
      const auto size = hex_number(words[2]);
      // Start-up code runs on from one GSINIT area into the next.
      if (start && size && words.back().ends_with("CODE)") && !words[0].starts_with("GS"))
        records.ends.push_back(*start + *size);
    } else if (in_ram && words.size() >= 2) {
      if (const auto address = hex_number(words[0])) add_sdcc_variable(records, *address, words[1]);
    }
  }
  return records;
}

}  // namespace tvsim
