#include "tools/cli/check_input.h"

#include "support/quantities.h"
#include "support/text.h"
#include "traces/captures/timescale.h"
#include "traces/check/role_names.h"
#include "traces/check/thresholds.h"

namespace tvsim::cli {

std::vector<RuleSet> read_rule_sets(const CommandLine& line) {
  std::vector<RuleSet> sets;
  for (const std::string& name : line.values("rules")) sets.push_back(load_rules(name));
  const std::optional<Volts> supply = line.parsed("supply", parse_supply);
  const auto thresholds = line.pairs("threshold");
  for (const auto& entry : thresholds) require_role(sets, entry.first, "--threshold");
  for (RuleSet& set : sets) {
    if (supply) set.set_supply(*supply);
    try {
      for (const auto& [name, text] : thresholds) {
        if (const auto role = set.find_role(name))
          set_thresholds(set.roles[*role], text, set.supply);
      }
      for (const Role& role : set.roles) check_thresholds(role);
    } catch (const InputError& error) {
      throw InputError((thresholds.empty() ? "--supply: " : "--threshold: ") +
                       std::string(error.what()));
    }
  }
  return sets;
}

CheckOptions read_check_options(const CommandLine& line) {
  return {.resolution = line.parsed("resolution", parse_time).value_or(Time{}),
          .clock = line.parsed("clock", parse_frequency)};
}

Option timescale_option() {
  return {"timescale", "DURATION", "The time unit or sample rate of a file that lacks one"};
}

CaptureOptions read_capture_options(const CommandLine& line) {
  return {.timescale = line.parsed("timescale", parse_timescale)};
}

Time parse_moment(std::string_view text) {
  const Time time = parse_signed_time(text);
  if (std::chrono::abs(time) <= kLatestInCapture) return time;
  throw InputError(quote(text) + " is further from zero than a capture can reach");
}

}  // namespace tvsim::cli
