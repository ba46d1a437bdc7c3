#include "traces/captures/table/headings.h"

#include <algorithm>
#include <initializer_list>

#include "models/core/names.h"
#include "support/text.h"
#include "traces/captures/timescale.h"

namespace tvsim::table {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view each) { return same_name(each, word); });
}

bool is_time_unit(std::string_view word) {
  return word.find_first_of("0123456789/") == std::string_view::npos &&
         read_timescale(word).has_value();
}

bool is_word_for_time(std::string_view word) {
  return to_lower(word).starts_with("time") || to_lower(word).ends_with("time") ||
         is_one_of(word, {"t", "x", "x-axis", "zeit", "temps", "tiempo", "tempo", "date"});
}

}  // namespace

Heading::Heading(std::string_view cell) : text(cell) {
  for (std::size_t at = text.find("\"\""); at != text.npos; at = text.find("\"\"", at + 1)) {
    text.erase(at, 1);
  }
  name = text;
  const bool bracketed = text.ends_with(')') || text.ends_with(']');
  const std::size_t split = text.find_last_of(bracketed ? "([" : "_/ ");
  if (split == std::string::npos) return;
  const std::string_view whole = text;
  const std::string_view before = trim(whole.substr(0, split));
  const std::string_view after =
      trim(whole.substr(split + 1, text.size() - split - (bracketed ? 2 : 1)));
  const bool of_time = is_word_for_time(before) || is_one_of(before, {"in"});
  if (bracketed ? before.empty() || of_time || volts_in(after) : of_time && is_time_unit(after)) {
    name = before;
    unit = after;
  } else if (bracketed && same_name(before, "v")) {
    name = after;  // A simulator's "v(scl)".
    unit = "V";
  }
}

bool Heading::names_time() const {
  return is_word_for_time(name) || is_time_unit(unit) || is_time_unit(name);
}

std::string Heading::last_word() const {
  std::string_view word = name;
  if (word.ends_with(')') || word.ends_with(']')) word.remove_suffix(1);
  if (const std::size_t split = word.find_last_of("([_/ "); split != word.npos) {
    return std::string{word.substr(split + 1)};
  }
  constexpr std::string_view kTime = "time";
  return std::string{to_lower(word).starts_with(kTime) ? word.substr(kTime.size()) : ""};
}

std::string Heading::unit_as_time() const {
  if (!unit.empty()) return unit;
  if (is_time_unit(name)) return name;
  std::string word = last_word();
  const bool is_long = is_one_of(word, {"min", "mins", "minutes", "h", "hr", "hours", "days"});
  return is_long || is_time_unit(word) ? word : "";
}

bool Heading::counts_samples() const {
  const std::initializer_list<std::string_view> words{
      "sample", "samples", "sequence", "index", "sample number", "n", "no.", "#", "tick", "ticks"};
  return is_one_of(name, words) || is_one_of(unit, words);
}

bool Heading::is_only_a_unit() const {
  return name.empty() || is_time_unit(name) || volts_in(name) ||
         is_one_of(name, {"-", "sequence", "value", "ampere", "watt", "ma", "ua", "mw"});
}

std::optional<double> volts_in(std::string_view unit) {
  if (is_one_of(unit, {"v", "volt", "volts", "voltage"})) return 1;
  if (is_one_of(unit, {"mv", "millivolt", "millivolts"})) return 1e-3;
  if (is_one_of(unit, {"uv", "µv", "μv"})) return 1e-6;
  if (is_one_of(unit, {"kv"})) return 1e3;
  return std::nullopt;
}

}  // namespace tvsim::table
