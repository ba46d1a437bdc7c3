#include "traces/check/engine/reasons.h"

#include <fmt/format.h>

#include "support/quantities.h"
#include "traces/check/engine/event_detector.h"

namespace tvsim::timing {
namespace {

std::string role_list(const RuleSet& rules, RoleMask roles) {
  std::vector<std::string_view> names;
  for_each_bit(roles, [&](std::size_t i) { names.push_back(rules.roles[i].name); });
  return fmt::format("{}", fmt::join(names, ", "));
}

RoleMask roles_missing_from_rule(const Rule& rule, const RuleSet& rules, RoleMask present) {
  const std::vector<RoleMask> lacking = roles_missing_from_events(rules, present);
  RoleMask missing = roles_missing_from(rule.condition, present);
  if ((rule.signals & present) == 0) missing |= rule.signals;
  for (const auto& event : {rule.from, rule.to}) missing |= event ? lacking[*event] : 0;
  return missing;
}

/// Empty if any of them changed.
std::string stillness(const RuleSet& rules, RoleMask roles, const RoleTracker::Seen& seen) {
  if (roles == 0 || (roles & seen.changed) != 0) return "";
  const std::string names = role_list(rules, roles);
  if ((roles & ~seen.recorded) == roles) return "the trace has no value for " + names;
  if ((roles & (seen.high | seen.low)) == 0) return names + " never had a level";
  if ((roles & ~seen.high) == 0 && (roles & seen.low) == 0) return names + " stayed high";
  if ((roles & ~seen.low) == 0 && (roles & seen.high) == 0) return names + " stayed low";
  return names + " never changed";
}

}  // namespace

std::string missed_threshold(const RuleSet& rules, std::size_t role, const RoleTracker& roles) {
  const Role& levels = rules.roles[role];
  const AnalogInput& analog = roles.analog(role);
  if (!analog.used()) return "";
  if ((roles.seen().high & bit(role)) == 0 && analog.greatest() < levels.high &&
      (analog.greatest() > levels.low || analog.greatest() - analog.least() > levels.low / 2)) {
    return fmt::format("{} peaks at {}, and never reached its high threshold of {}", levels.name,
                       format_volts(analog.greatest()), format_volts(levels.high));
  }
  if ((roles.seen().low & bit(role)) == 0 && analog.least() > levels.low &&
      (analog.least() < levels.high || analog.greatest() - analog.least() > levels.high / 2)) {
    return fmt::format("{} falls to {}, and never reached its low threshold of {}", levels.name,
                       format_volts(analog.least()), format_volts(levels.low));
  }
  return "";
}

std::string why_unexercised(const Tally& tally, const RuleSet& rules, RoleMask bound,
                            const RoleTracker& roles) {
  const Rule& rule = tally.rule();
  if (!rule.label.not_measurable.empty()) return rule.label.not_measurable;
  if (const RoleMask missing = roles_missing_from_rule(rule, rules, bound)) {
    return "no signal for " + role_list(rules, missing);
  }
  if (rule.firmware) return "only tvsim run --check can measure firmware";
  if (rule.kind == Rule::Kind::given) return "no measurement was given";
  if (tally.lacked_clock()) return "the clock's period is unknown; trace the clock or give --clock";

  const std::vector<EventRoles> events = roles_of_events(rules);
  const EventRoles from = rule.from ? events[*rule.from] : EventRoles{};
  const EventRoles to = rule.to ? events[*rule.to] : EventRoles{};
  const RoleMask edges = (rule.signals | from.edges | to.edges) & bound;
  const RoleMask levels = (from.all | to.all | rule.condition.high | rule.condition.low) & bound;
  std::string reason;
  RoleMask analog = 0;
  for (const RoleMask group : {edges, levels}) {
    for_each_bit(group, [&](std::size_t role) {
      if (roles.analog(role).used()) analog |= bit(role);
      if (reason.empty()) reason = missed_threshold(rules, role, roles);
    });
  }
  if (!reason.empty()) return reason;
  const RoleTracker::Seen& seen = roles.seen();
  if (rule.kind == Rule::Kind::rise || rule.kind == Rule::Kind::fall) {
    if ((rule.signals & seen.recorded) != 0 && (rule.signals & analog) == 0) {
      return "needs an analog signal";
    }
  }
  for (const RoleMask group : {rule.signals, from.edges, to.edges}) {
    if (reason.empty()) reason = stillness(rules, group & bound, seen);
  }
  if (!reason.empty()) return reason;
  if (const RoleMask blurred = seen.blurred & (rule.signals | from.clocks | to.clocks)) {
    return "never occurred without x or z on " + role_list(rules, blurred);
  }
  return rule.condition == Condition{} ? "never occurred" : "never occurred under its condition";
}

}  // namespace tvsim::timing
