#include "tools/run/timing_checks.h"

#include <tvsim/support/input_error.h>

#include <algorithm>

#include "platforms/loader/named.h"
#include "traces/check/role_names.h"

namespace tvsim::run {
namespace {

/// A set that is named after a chip family is about that chip, so it comes first.
std::vector<const Board::Fitted*> chips_for(const RuleSet& rules, const Board& board) {
  std::vector<const Board::Fitted*> chips = board.chips();
  std::stable_partition(chips.begin(), chips.end(), [&](const Board::Fitted* chip) {
    return rules.name.starts_with(chip->part->family());
  });
  return chips;
}

std::optional<Frequency> crystal_of(const std::vector<const Board::Fitted*>& chips) {
  for (const Board::Fitted* chip : chips) {
    if (chip->arguments.has("xtal")) return chip->arguments.frequency("xtal");
  }
  return std::nullopt;
}

/// A set may have a frequency of its own, or a clock that is on the board. Otherwise it gets a
/// chip's crystal.
bool has_own_clock(const RuleSet& rules, const Board& board, const NamePairs& roles) {
  if (!rules.clock_role) return rules.clock.has_value();
  const auto is_clock = [&](const std::string& name) {
    return rules.find_role(name) == rules.clock_role;
  };
  return std::ranges::any_of(board.pin_names(), is_clock) ||
         std::ranges::any_of(roles, is_clock, &NamePairs::value_type::first);
}

}  // namespace

TimingChecks::TimingChecks(const Board& board, const Options& options, FileReader& files)
    : board_(board), subject_(options.board.name()) {
  std::vector<std::string> known_roles;
  for (const std::string& name : options.rule_sets) {
    add(load_rules(name), options.roles);
    for (const Role& role : checkers_.back().rules().roles) {
      known_roles.push_back(role.name);
      known_roles.insert(known_roles.end(), role.other_names.begin(), role.other_names.end());
    }
  }
  std::size_t place = 0;
  for (const TimingChecker& checker : checkers_) {
    for (const Rule& rule : checker.rules().rules) {
      if (rule.firmware) firmware_limits_.try_emplace(place, rule, *rule.firmware, board, files);
      ++place;
    }
  }
  for (const auto& [role, pin] : options.roles) {
    find_named(known_roles, role, "role", {.option = "--role"}, std::identity{});
  }
}

void TimingChecks::add(RuleSet rules, const NamePairs& roles) {
  const std::vector<const Board::Fitted*> chips = chips_for(rules, board_);
  if (!chips.empty() && rules.supply == kSupply)
    rules.set_supply(chips.front()->arguments.volts("vcc"));
  CheckOptions options;
  if (!has_own_clock(rules, board_, roles)) options.clock = crystal_of(chips);
  TimingChecker& checker =
      checkers_.emplace_back(sc_core::sc_gen_unique_name("tvsim_check"), std::move(rules), options);
  const auto unbound = [&](const std::string& role) {
    return checker.rules().find_role(role) && !checker.watching(role);
  };
  for (const auto& [role, name] : roles) {
    if (unbound(role)) checker.watch(role, board_.pin({name, {.option = "--role"}}), name);
  }
  for (const Board::NamedNet& net : board_.nets()) {
    if (unbound(net.name)) checker.watch(net.name, *net.pin);
  }
  for (const Board::Fitted* chip : chips) checker.watch(*chip->part);
  const std::vector<std::string> names = checker.rules().role_names();
  if (!names.empty() && std::ranges::all_of(names, unbound)) {
    throw InputError("--check: " +
                     unmatched_set_message(checker.rules(), board_.pin_names(), "--role ROLE=PIN"));
  }
}

CheckReport TimingChecks::report() {
  CheckReport report;
  for (TimingChecker& checker : checkers_) report.append(checker.report());
  for (const auto& [place, limit] : firmware_limits_) limit.complete(report.rules.at(place));
  report.subject = subject_;
  report.signals = board_.pin_names();
  return report;
}

}  // namespace tvsim::run
