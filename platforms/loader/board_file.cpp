#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <span>

#include "platforms/loader/board_spec.h"
#include "platforms/loader/measured_claims.h"
#include "platforms/loader/named.h"
#include "platforms/loader/net_keys.h"
#include "support/name_list.h"
#include "support/quantities.h"
#include "support/text.h"
#include "support/toml_value.h"

namespace tvsim {
namespace {

constexpr std::string_view kBoardFormat = "a board file";
// Each chip takes about a megabyte, so a file within its size limit could exhaust memory.
constexpr std::size_t kMostParts = 1000;
// Each expectation has an alarm, and setting one takes longer the more there are.
constexpr std::size_t kMostExpectations = 10'000;

Origin origin_of(const TomlValue& value) { return {value.file(), value.line()}; }

Reference reference_in(const TomlValue& value) {
  return {std::string{trim(value.as_string())}, origin_of(value)};
}

/// A missing value stands for a list of none.
std::span<const TomlValue> items_of(const TomlValue* value) {
  if (value == nullptr) return {};
  return value->one_or_many();
}

/// A table's entries. Names ignore case, so two that differ only in it are refused.
std::span<const TomlValue> entries_of(const TomlValue* table) {
  if (table == nullptr) return {};
  std::set<std::string> seen;
  for (const TomlValue& entry : table->as_table()) {
    if (!seen.insert(to_lower(entry.key())).second) {
      entry.fail(quote(entry.key()) + " is given twice; names ignore case");
    }
  }
  return table->as_table();
}

SettingMap settings_in(const TomlValue& table, const std::set<std::string>& other_keys) {
  SettingMap settings;
  for (const TomlValue& entry : entries_of(&table)) {
    const std::string key = to_lower(entry.key());
    if (other_keys.contains(key)) continue;
    Setting& setting = settings[key];
    setting.origin = origin_of(entry);
    for (const TomlValue& item : items_of(&entry)) {
      if (item.is_number()) setting.numbers[setting.items.size()] = item.as_plain_text();
      setting.items.push_back(item.as_text());
    }
  }
  return settings;
}

/// The entry for a key that must be there. A key that looks like a slip for it is pointed out.
const TomlValue& required_entry(const TomlValue& table, const std::string& key) {
  if (table.find(key) == nullptr) {
    for (const TomlValue& entry : table.as_table()) {
      const std::string typed = to_lower(entry.key());
      const auto shared = std::ranges::count_if(
          key, [&](char letter) { return typed.find(letter) != std::string::npos; });
      if (static_cast<std::size_t>(shared) + 1 >= std::max(key.size(), typed.size())) {
        entry.fail(unknown_name_message("key", entry.key(), {key}));
      }
    }
  }
  return table.at(key);
}

template <class Value>
Value word_in(const TomlValue& entry, const std::vector<std::pair<std::string, Value>>& words) {
  return find_named(words, trim(entry.as_plain_text()), entry.key(), origin_of(entry),
                    &std::pair<std::string, Value>::first)
      .second;
}

PartSpec read_part(const TomlValue& table) {
  const auto allowed = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
  };
  if (table.key().empty() || !std::ranges::all_of(table.key(), allowed)) {
    table.fail(quote(table.key()) + " cannot name a part; use letters, digits, '_' and '-'");
  }
  return {table.key(), reference_in(required_entry(table, "type")), settings_in(table, {"type"}),
          origin_of(table)};
}

NetSpec read_net(const TomlValue& entry, const std::string& name) {
  NetSpec net{name};
  const TomlValue* pins = &entry;
  if (entry.kind() == TomlValue::Kind::table) {
    std::vector<std::string> keys{"pins"};
    for (const Parameter& key : net_keys()) keys.push_back(key.name);
    entry.allow_keys(keys);
    net.settings = settings_in(entry, {"pins"});
    pins = &entry.at("pins");
    if (const TomlValue* pull = entry.find("pull")) {
      net.pull =
          word_in<Pull>(*pull, {{"up", Pull::up}, {"down", Pull::down}, {"none", Pull::none}});
    }
  }
  for (const TomlValue& pin : items_of(pins)) net.pins.push_back(reference_in(pin));
  if (net.pins.empty())
    entry.fail((name.empty() ? "a wire" : "net " + quote(name)) + " has no pins");
  return net;
}

Time moment_in(const TomlValue& entry, const BoardSpec& board) {
  const Time moment = entry.parsed(parse_duration);
  if (board.duration && moment > *board.duration) {
    entry.fail(fmt::format("{} is after the end of the run; raise 'for', which is {}",
                           format_time(moment), format_time(*board.duration)));
  }
  return moment;
}

TimedEvent read_event(const TomlValue& table, const BoardSpec& board) {
  return {moment_in(table.at("at"), board), reference_in(table.at("do")),
          settings_in(table, {"at", "do"})};
}

const TomlValue& one_of(const TomlValue& table, const std::vector<std::string>& keys) {
  const TomlValue* found = nullptr;
  for (const std::string& key : keys) {
    const TomlValue* entry = table.find(key);
    if (entry == nullptr) continue;
    if (found != nullptr) {
      entry->fail(fmt::format("'{}' cannot go with '{}' in one expectation", key, found->key()));
    }
    found = entry;
  }
  if (found == nullptr)
    table.fail(fmt::format("an expectation needs '{}'", fmt::join(keys, "' or '")));
  return *found;
}

std::set<std::string> name_and_time_keys() { return {"name", "at", "by", "throughout", "from"}; }

/// Returns the time in words.
std::string read_interval(const TomlValue& table, const BoardSpec& board, Expectation& expected) {
  const TomlValue& end = one_of(table, {"at", "by", "throughout"});
  expected.until = moment_in(end, board);
  expected.throughout = same_name(end.key(), "throughout");
  if (same_name(end.key(), "at")) {
    one_of(table, {"at", "from"});
    expected.from = expected.until;
  } else if (const TomlValue* from = table.find("from")) {
    expected.from = moment_in(*from, board);
    if (expected.from > expected.until) from->fail("'from' is later than " + quote(end.key()));
  }
  const std::string until = format_time(expected.until);
  if (expected.from == expected.until) return "at " + until;
  return expected.throughout ? "from " + format_time(expected.from) + " to " + until
                             : "by " + until;
}

std::string read_variable_claim(const TomlValue& table, Expectation& expected) {
  for (const char* other : {"address", "mask"}) one_of(table, {"variable", other});
  expected.kind = Expectation::Kind::variable;
  if (const TomlValue* part = table.find("part")) expected.subject = reference_in(*part);
  expected.address = reference_in(table.at("variable"));
  expected.number = table.at("value").as_integer();
  const std::string& part = expected.subject.text;
  return fmt::format("{}{} is {}", part.empty() ? "" : part + "'s ", expected.address.text,
                     table.at("value").as_text());
}

std::string read_memory_claim(const TomlValue& table, Expectation& expected) {
  expected.kind = Expectation::Kind::memory;
  expected.subject = reference_in(table.at("part"));
  const TomlValue& address = table.at("address");
  if (address.is_number() && address.as_integer() < 0)
    address.fail("an address cannot be negative");
  expected.address = address.is_number() ? Reference{fmt::format("{:02X}h", address.as_integer()),
                                                     origin_of(address)}
                                         : reference_in(address);

  std::set<std::string> read_already = name_and_time_keys();
  read_already.insert({"part", "address"});
  const Arguments arguments{{{"value", Parameter::Type::bytes},
                             {"mask", Parameter::Type::integer, "0xFF", "", {1, 0xFF}}},
                            settings_in(table, read_already),
                            "expect",
                            expected.origin};
  expected.bytes = arguments.bytes("value");
  expected.mask = static_cast<std::uint8_t>(arguments.integer("mask"));
  if (expected.bytes.empty()) arguments.refuse("value", "it has no bytes");
  if (std::ranges::any_of(expected.bytes,
                          [&](unsigned byte) { return (byte & expected.mask) != byte; })) {
    arguments.refuse("value", "it has bits outside the mask, so it can never be met");
  }
  return fmt::format("{} holds {:02X}h{} in {}", expected.subject.text,
                     fmt::join(expected.bytes, "h "),
                     expected.mask == 0xFF ? "" : fmt::format(" under mask {:02X}h", expected.mask),
                     expected.address.text);
}

/// The keys that go with each claim, beside its name and its time.
const std::map<std::string, std::set<std::string>>& claim_keys() {
  static const std::map<std::string, std::set<std::string>> keys{
      {"on_screen", {"chip"}},
      {"not_on_screen", {"chip"}},
      {"level", {"net"}},
      {"volts", {"net", "tolerance"}},
      {"frequency", {"net", "tolerance", "cycles"}},
      {"duty", {"net", "tolerance", "cycles"}},
      {"value", {"part", "address", "mask", "variable"}},
      {"frame", {"part", "tolerance", "pixels"}}};
  return keys;
}

std::vector<std::string> expectation_keys() {
  std::set<std::string> keys = name_and_time_keys();
  for (const auto& [claim, others] : claim_keys()) {
    keys.insert(claim);
    keys.insert(others.begin(), others.end());
  }
  return {keys.begin(), keys.end()};
}

/// Returns the claim in words.
std::string read_claim(const TomlValue& table, Expectation& expected) {
  using enum Expectation::Kind;
  std::vector<std::string> claims;
  for (const auto& entry : claim_keys()) claims.push_back(entry.first);
  const TomlValue& claim = one_of(table, claims);
  const std::string key = to_lower(claim.key());
  for (const auto& entry : claim_keys()) {
    for (const std::string& other : entry.second) {
      if (!claim_keys().at(key).contains(other)) one_of(table, {key, other});
    }
  }
  if (key == "value" && table.find("variable") != nullptr)
    return read_variable_claim(table, expected);
  if (key == "value") return read_memory_claim(table, expected);
  if (key == "frame") {
    if (const TomlValue* part = table.find("part")) expected.subject = reference_in(*part);
    return read_frame_claim(table, expected);
  }
  if (key.ends_with("on_screen")) {
    if (const TomlValue* chip = table.find("chip")) expected.subject = reference_in(*chip);
    expected.kind = key == "on_screen" ? on_screen : not_on_screen;
    expected.text = claim.as_text();
    if (trim(expected.text).empty()) claim.fail("the text to look for is empty");
    return quote(expected.text) +
           (expected.kind == on_screen ? " is on screen" : " is not on screen");
  }
  expected.subject = reference_in(table.at("net"));
  if (key == "frequency") return read_frequency_claim(table, expected);
  if (key == "duty") return read_duty_claim(table, expected);
  if (key == "level") {
    expected.kind = word_in<Expectation::Kind>(
        claim, {{"high", high}, {"low", low}, {"floating", floating}, {"1", high}, {"0", low}});
    return expected.subject.text + " is " + claim.as_text();
  }
  expected.kind = volts;
  expected.volts = claim.as_volts();
  if (const TomlValue* tolerance = table.find("tolerance")) {
    expected.tolerance = tolerance->as_volts();
    if (expected.tolerance < Volts{}) tolerance->fail("a tolerance cannot be negative");
  }
  return fmt::format("{} is within {} of {}", expected.subject.text,
                     format_volts(expected.tolerance), format_volts(expected.volts));
}

Expectation read_expectation(const TomlValue& table, const BoardSpec& board) {
  table.allow_keys(expectation_keys());
  Expectation expected{.origin = origin_of(table)};
  const std::string time = read_interval(table, board, expected);
  const std::string claim = read_claim(table, expected);
  const TomlValue* name = table.find("name");
  expected.name = name != nullptr ? name->as_string() : claim + " " + time;
  return expected;
}

BoardSpec read_board(const TomlValue& top) {
  top.allow_keys({"format", "for", "allow", "parts", "nets", "wires", "events", "expect"});
  BoardSpec board;
  if (const TomlValue* duration = top.find("for"))
    board.duration = duration->parsed(parse_duration);
  for (const TomlValue& id : items_of(top.find("allow"))) board.allowed.push_back(reference_in(id));
  for (const TomlValue& part : entries_of(&top.at("parts"))) {
    if (board.parts.size() == kMostParts) {
      part.fail(fmt::format("a board can have at most {} parts", kMostParts));
    }
    board.parts.push_back(read_part(part));
  }
  if (board.parts.empty()) top.at("parts").fail("the board has no parts");
  for (const TomlValue& net : entries_of(top.find("nets"))) {
    if (net.key().empty()) net.fail("a net needs a name");
    board.nets.push_back(read_net(net, net.key()));
  }
  if (const TomlValue* wires = top.find("wires")) {
    for (const TomlValue& wire : wires->as_array()) {
      if (wire.kind() == TomlValue::Kind::string) {
        wire.fail(R"(each wire is a list, as in wires = [["reset.RESET", "mcu.RESET"]])");
      }
      board.nets.push_back(read_net(wire, ""));
    }
  }
  for (const TomlValue& event : items_of(top.find("events"))) {
    board.events.push_back(read_event(event, board));
  }
  for (const TomlValue& expected : items_of(top.find("expect"))) {
    if (board.expectations.size() == kMostExpectations) {
      expected.fail(fmt::format("a board can have at most {} expectations", kMostExpectations));
    }
    board.expectations.push_back(read_expectation(expected, board));
  }
  return board;
}

}  // namespace

BoardSpec read_board_file(const std::filesystem::path& file) {
  return read_board(load_toml(file, kBoardFormat));
}

BoardSpec read_board_file(TextReader& reader) { return read_board(load_toml(reader)); }

}  // namespace tvsim
