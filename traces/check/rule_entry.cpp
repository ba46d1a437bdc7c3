#include "traces/check/rule_entry.h"

#include <fmt/format.h>

#include <algorithm>

#include "models/core/names.h"
#include "support/name_list.h"
#include "support/text.h"
#include "traces/check/engine/step.h"
#include "traces/check/rule_limits.h"

namespace tvsim {
namespace {

struct RuleForm {
  std::string_view name;
  Rule::Kind kind;
  std::optional<Dimension> dimension;
  std::string_view keys;  ///< Beyond those that every rule has
};

constexpr RuleForm kRuleForms[] = {
    {"width", Rule::Kind::width, Dimension::time, "signal level cancel may_stop"},
    {"period", Rule::Kind::period, Dimension::time, "signal edge cancel may_stop"},
    {"frequency", Rule::Kind::period, Dimension::period, "signal edge cancel may_stop"},
    {"duty", Rule::Kind::duty, Dimension::percent, "signal cancel may_stop"},
    {"setup", Rule::Kind::setup, Dimension::time, "from to cancel zero may_stop"},
    {"hold", Rule::Kind::hold, Dimension::time, "from to cancel zero may_stop"},
    {"delay", Rule::Kind::delay, Dimension::time, "from to cancel zero every required"},
    {"skew", Rule::Kind::skew, Dimension::time, "signal edge window"},
    {"edge-skew", Rule::Kind::edge_skew, Dimension::time, "signal reference"},
    {"valid", Rule::Kind::valid, Dimension::time, "signal clock"},
    {"rise", Rule::Kind::rise, Dimension::time, "signal may_stop"},
    {"fall", Rule::Kind::fall, Dimension::time, "signal may_stop"},
    {"given", Rule::Kind::given, std::nullopt, "signal not_measurable"},
    {"firmware", Rule::Kind::given, std::nullopt, "figure interrupt part required"},
};

/// The index of the value among `choices`.
std::size_t read_choice(const TomlValue& value, const std::vector<std::string>& choices) {
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (same_name(trim(value.as_string()), choices[i])) return i;
  }
  value.fail(unknown_name_message(value.key(), value.as_string(), choices));
}

const RuleForm& read_form(const TomlValue& table) {
  std::vector<std::string> names;
  for (const RuleForm& form : kRuleForms) names.emplace_back(form.name);
  const RuleForm& form = kRuleForms[read_choice(table.at("kind"), names)];

  std::vector<std::string> keys{"symbol", "title", "chip",   "section",  "note",  "kind",
                                "min",    "max",   "equals", "conflict", "while", "unless"};
  for (const std::string_view key : split_words(form.keys)) keys.emplace_back(key);
  table.allow_keys(keys);
  return form;
}

bool read_flag(const TomlValue& table, std::string_view key, bool otherwise) {
  const TomlValue* value = table.find(key);
  return value != nullptr ? value->as_bool() : otherwise;
}

Condition read_condition(const TomlValue& table, const RuleVocabulary& vocabulary) {
  const TomlValue* holds = table.find("while");
  const TomlValue* fails = table.find("unless");
  if (holds != nullptr && fails != nullptr) fails->fail("give either while or unless");
  if (holds == nullptr && fails == nullptr) return {};
  return (holds != nullptr ? holds : fails)->parsed([&](const std::string& text) {
    return vocabulary.condition(text, fails != nullptr);
  });
}

Trigger edge_of(RoleMask signals, bool rises) {
  return rises ? Trigger{.rises = signals} : Trigger{.falls = signals};
}

Trigger read_edge(const TomlValue& table, RoleMask signals) {
  const TomlValue* edge = table.find("edge");
  const std::size_t choice = edge ? read_choice(*edge, {"rises", "falls", "changes"}) : 0;
  return choice == 2 ? Trigger{.changes = signals} : edge_of(signals, choice == 0);
}

void read_skew(const TomlValue& table, RuleVocabulary& vocabulary, Rule& rule) {
  if (std::popcount(rule.signals) < 2) table.at("signal").fail("a skew needs two roles or more");
  rule.from = vocabulary.intern({{read_edge(table, rule.signals)}});
  rule.window = table.at("window").as_time();
  if (rule.limits.max && static_cast<double>(rule.window.count()) <= rule.limits.max->fixed) {
    table.at("window").fail("window must be longer than max, or no violation could be seen");
  }
}

void read_ends(const TomlValue& table, RuleVocabulary& vocabulary, Rule& rule) {
  rule.from = read_event(table.at("from"), vocabulary);
  rule.to = read_event(table.at("to"), vocabulary);
  rule.allow_zero = read_flag(table, "zero", rule.from != rule.to);
  rule.every = read_flag(table, "every", false);
  const bool has_deadline = rule.kind == Rule::Kind::delay && rule.limits.max && !rule.every;
  rule.required = read_flag(table, "required", has_deadline);
  if (rule.required && !has_deadline)
    table.at("required").fail("required needs a max, and no every");
}

void read_measurement(const TomlValue& table, RuleVocabulary& vocabulary, Rule& rule) {
  using enum Rule::Kind;
  if (const TomlValue* cancel = table.find("cancel")) rule.cancel = read_event(*cancel, vocabulary);
  if (rule.kind == setup || rule.kind == hold || rule.kind == delay) {
    return read_ends(table, vocabulary, rule);
  }
  if (rule.kind == given && table.find("signal") == nullptr) return;

  rule.signals = read_signals(table.at("signal"), vocabulary);
  const bool takes_one = rule.kind == width || rule.kind == period || rule.kind == duty;
  if (takes_one && !std::has_single_bit(rule.signals)) {
    table.at("signal").fail("this kind of rule takes one role; write a rule for each");
  }
  if (rule.kind == width) {
    const bool high = read_choice(table.at("level"), {"high", "low"}) == 0;
    rule.from = vocabulary.intern({{edge_of(rule.signals, high)}});
    rule.to = vocabulary.intern({{edge_of(rule.signals, !high)}});
  } else if (rule.kind == period) {
    rule.from = rule.to = vocabulary.intern({{read_edge(table, rule.signals)}});
    rule.allow_zero = false;
  } else if (rule.kind == skew) {
    read_skew(table, vocabulary, rule);
  } else if (rule.kind == edge_skew) {
    rule.from = read_event(table.at("reference"), vocabulary);
  } else if (rule.kind == valid) {
    const RoleMask clock = timing::bit(read_one_role(table.at("clock"), vocabulary));
    rule.from = vocabulary.intern({{edge_of(clock, false)}});
    rule.to = vocabulary.intern({{edge_of(clock, true)}});
  }
}

FirmwareFigure read_firmware_figure(const TomlValue& table, std::optional<Dimension>& dimension) {
  using Kind = FirmwareFigure::Kind;
  FirmwareFigure figure{
      static_cast<Kind>(read_choice(table.at("figure"), {"latency", "duration", "count", "stack",
                                                         "c-stack", "handler-c-stack", "asleep"})),
      optional_text(table, "interrupt"), optional_text(table, "part"), table.file(), table.line()};
  if (figure.of_interrupt() == figure.interrupt.empty()) {
    table.at("figure").fail(figure.of_interrupt() ? R"(say of which, as in interrupt = "VSYNC")"
                                                  : "this figure is not an interrupt's");
  }
  for (const char* key : {"while", "unless"}) {
    if (const TomlValue* condition = table.find(key))
      condition->fail("a firmware rule takes no condition");
  }
  dimension = figure.kind == Kind::asleep ? Dimension::percent
              : figure.kind < Kind::count ? Dimension::time
                                          : Dimension::count;
  return figure;
}

}  // namespace

std::size_t read_one_role(const TomlValue& value, const RuleVocabulary& vocabulary) {
  return value.parsed([&](const std::string& text) { return vocabulary.role(text); });
}

RoleMask read_signals(const TomlValue& value, const RuleVocabulary& vocabulary) {
  RoleMask roles = 0;
  for (const TomlValue& name : value.one_or_many()) {
    roles |= name.parsed([&](const std::string& text) { return vocabulary.signals(text); });
  }
  if (roles == 0) value.fail(value.key() + " names no role");
  return roles;
}

EventId read_event(const TomlValue& value, RuleVocabulary& vocabulary) {
  return value.parsed([&](const std::string& text) { return vocabulary.event(text); });
}

std::string optional_text(const TomlValue& table, std::string_view key) {
  const TomlValue* value = table.find(key);
  return value != nullptr ? value->as_text() : "";
}

Rule read_rule(const TomlValue& table, RuleVocabulary& vocabulary) {
  const RuleForm& form = read_form(table);
  std::optional<Dimension> dimension = form.dimension;
  std::optional<FirmwareFigure> firmware;
  if (form.name == "firmware") firmware = read_firmware_figure(table, dimension);
  Rule rule{.label = {.symbol = table.at("symbol").as_text(),
                      .title = optional_text(table, "title"),
                      .chip = optional_text(table, "chip"),
                      .section = optional_text(table, "section"),
                      .note = optional_text(table, "note"),
                      .not_measurable = optional_text(table, "not_measurable")},
            .kind = form.kind,
            .limits = read_limits(table, dimension),
            .condition = read_condition(table, vocabulary),
            .required = firmware && read_flag(table, "required", true),
            .may_stop = read_flag(table, "may_stop", false),
            .firmware = firmware};
  if (!rule.limits.min && !rule.limits.max && rule.label.not_measurable.empty()) {
    table.fail("the rule " + quote(rule.label.symbol) + " needs a min, a max or both");
  }
  if (const TomlValue* conflict = table.find("conflict")) {
    conflict->allow_keys({"section", "min", "max", "equals"});
    rule.conflict = {optional_text(*conflict, "section"), read_limits(*conflict, dimension)};
  }
  rule.label.dimension = dimension.value_or(Dimension::time);
  read_measurement(table, vocabulary, rule);
  return rule;
}

}  // namespace tvsim
