// Timing rules as data. docs/traces.md describes the files that they come from.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/units.h>
#include <tvsim/traces/rule_result.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim {

/// One bit for each of a set's roles.
using RoleMask = std::uint64_t;
/// An index into RuleSet::events.
using EventId = std::uint32_t;

/// A part that a signal plays, such as SCL.
struct Role {
  std::string name;
  std::vector<std::string> other_names;
  /// An analog signal is low up to `low` and high from `high`.
  Volts low = kSupply * 0.2;
  Volts high = kSupply * 0.8;
  bool pulled_up = false;  ///< z reads as high
  /// For a threshold that set_supply() moves, its share of the supply.
  std::optional<double> low_percent = 20;
  std::optional<double> high_percent = 80;

  void set_supply(Volts supply);
  /// Its own name, then the others.
  std::vector<std::string> names() const;
};

/// All of some levels and states; negated, anything but that.
struct Condition {
  RoleMask high = 0;
  RoleMask low = 0;
  std::uint64_t states_on = 0;
  std::uint64_t states_off = 0;
  bool negated = false;

  friend bool operator==(const Condition&, const Condition&) = default;
};

/// An edge of any of some roles, or an earlier event, under a condition.
struct Trigger {
  RoleMask rises = 0;
  RoleMask falls = 0;
  RoleMask changes = 0;
  std::optional<EventId> event;
  Condition condition;

  friend bool operator==(const Trigger&, const Trigger&) = default;
};

/// Picks the last clock edge of each serial word, or of each that matches a pattern.
struct WordFilter {
  unsigned length = 1;
  std::optional<EventId> restart;
  RoleMask data = 0;
  std::uint64_t care = 0;  ///< The last bit sent is bit 0
  std::uint64_t pattern = 0;

  friend bool operator==(const WordFilter&, const WordFilter&) = default;
};

struct EventSpec {
  std::vector<Trigger> any_of;
  std::optional<WordFilter> word;

  friend bool operator==(const EventSpec&, const EventSpec&) = default;
};

/// On from one event until another.
struct StateSpec {
  std::string name;
  EventId from;
  EventId until;
};

/// A figure in the rule's dimension, plus a number of clock periods.
struct Limit {
  double fixed = 0;
  double clocks = 0;
  /// What RuleSet::set_supply() adds to `fixed` for each volt.
  double per_volt = 0;
};

struct Limits {
  std::optional<Limit> min;
  std::optional<Limit> max;

  bool needs_clock() const { return (min && min->clocks != 0) || (max && max->clocks != 0); }
};

/// What `tvsim run` measures inside a CPU, for a rule of the kind `given`.
struct FirmwareFigure {
  enum class Kind : std::uint8_t {
    latency,
    duration,
    count,
    stack,
    c_stack,
    handler_c_stack,
    asleep
  };

  Kind kind;
  std::string interrupt;
  std::string part;            ///< Empty for the board's only CPU
  std::filesystem::path file;  ///< Of the rule, as is the line
  std::size_t line = 0;

  bool of_interrupt() const { return kind <= Kind::count; }
};

struct Rule {
  enum class Kind : std::uint8_t {
    width,
    period,
    duty,
    setup,
    hold,
    delay,
    skew,
    edge_skew,
    rise,
    fall,
    given,  ///< Its measurements come through Checker::measure()
    valid,
  };
  struct Conflict {
    std::string section;
    Limits limits;
  };

  RuleLabel label;
  Kind kind = Kind::given;
  Limits limits;
  std::optional<Conflict> conflict;

  /// The interval's ends. A skew's edges, and an edge skew's reference, are `from`.
  std::optional<EventId> from;
  std::optional<EventId> to;
  std::optional<EventId> cancel;
  Condition condition;  ///< Must hold throughout
  RoleMask signals = 0;
  Time window{};
  bool allow_zero = true;  ///< Whether `from` and `to` at one timestamp make a pair
  bool every = false;      ///< Measure to each `to`, not only the first
  bool required = false;   ///< A `to` that does not come in time is a violation
  bool may_stop = false;   ///< An interval that never ends is not judged. A delay has `required`

  /// Hears each interval that a Checker made afterwards measures. Those that never end come during
  /// its report().
  void on_measurement(std::function<void(const Measurement&)> listener) {
    listeners.add(std::move(listener));
  }
  Listeners<const Measurement&> listeners;

  std::optional<FirmwareFigure> firmware;
};

struct RuleSet {
  std::string name;
  std::string title;
  std::vector<Role> roles;
  std::vector<EventSpec> events;  ///< Each refers only to earlier ones
  std::vector<StateSpec> states;
  std::vector<Rule> rules;
  /// Where limits in clock periods get their period: from this role, or else this frequency.
  std::optional<std::size_t> clock_role;
  std::optional<Frequency> clock;
  Volts supply = kSupply;

  /// Moves the thresholds and limits that are shares of the supply.
  void set_supply(Volts volts);
  /// By any of its names, ignoring case.
  std::optional<std::size_t> find_role(std::string_view role) const;
  std::vector<std::string> role_names() const;
};

/// A built-in set by name, or else a rule file. Throws InputError.
RuleSet load_rules(const std::string& name_or_file);
/// Rules from TOML text. `origin` names it in errors, and its includes are relative to it.
RuleSet parse_rules(std::string_view text, const std::filesystem::path& origin);
std::vector<std::string> builtin_rule_names();

}  // namespace tvsim
