#include "platforms/formats/debug/link_records.h"

#include <tvsim/support/input_error.h>

#include <algorithm>
#include <charconv>
#include <tuple>

#include "models/core/names.h"
#include "support/text.h"

namespace tvsim {
namespace {

LinkRecords read_by_content(std::string_view first, TextReader& reader, const CodeImage& rom) {
  const std::vector<std::string_view> words = split_words(first);
  const auto begins = [&](std::string_view word) { return same_name(words[0], word); };
  if (begins("version")) return read_ld65_debug(first, reader, rom);
  if (begins("ASxxxx")) return read_sdcc_map(reader);
  if (first.starts_with("M:") || first.starts_with("L:"))
    return read_sdcc_debug(first, reader, rom);
  if (begins("LX51")) reader.fail("this is LX51's map, which tvsim does not read; link with BL51");
  if (first.find("LINKER") != std::string_view::npos && first.find("51") != std::string_view::npos)
    return read_keil_map(reader);
  return read_label_list(first, reader);
}

}  // namespace

LinkRecords read_link_records(TextReader& reader, const CodeImage& rom) {
  LinkRecords records;
  while (const auto line = reader.next_line()) {
    std::string first{*line};
    std::ranges::replace(first, '\f', ' ');
    const std::string_view text = trim(first);
    if (split_words(text).empty() || text.starts_with(';') || text.starts_with('#')) continue;
    records = read_by_content(text, reader, rom);
    break;
  }
  if (records.labels.empty() && records.lines.empty() && records.variables.empty()) {
    throw InputError(reader.path(),
                     records.is_debug_file()
                         ? "the file is empty of names; compile and assemble with debug information"
                         : "the file is empty of labels");
  }
  return records;
}

std::optional<std::int64_t> record_number(std::string_view text) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex) text.remove_prefix(2);
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value, hex ? 16 : 10);
  return error == std::errc{} && stop == end ? std::optional{value} : std::nullopt;
}

std::vector<std::string_view> record_pieces(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    pieces.push_back(text.substr(0, end));
  }
  return pieces;
}

std::string_view without_folder(std::string_view path) {
  return path.substr(path.find_last_of("/\\") + 1);
}

std::string_view module_name(std::string_view path) {
  const std::string_view name = without_folder(path);
  return name.substr(0, name.rfind('.'));
}

void add_lines(std::vector<SourceLine> starts, std::uint32_t last, LinkRecords& records) {
  std::ranges::stable_sort(starts, {}, [](const SourceLine& line) {
    return std::tuple{line.range.first, line.number};
  });
  for (std::size_t index = 0; index < starts.size(); ++index) {
    SourceLine& line = starts[index];
    const std::uint32_t next = index + 1 < starts.size() ? starts[index + 1].range.first : last + 1;
    if (next <= line.range.first) continue;
    line.range.last = next - 1;
    records.lines.push_back(line);
  }
}

}  // namespace tvsim
