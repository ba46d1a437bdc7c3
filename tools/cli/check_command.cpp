#include <tvsim/reports/check_report.h>
#include <tvsim/traces/check_vcd.h>

#include <iostream>
#include <limits>

#include "tools/cli/check_input.h"
#include "tools/cli/check_output.h"
#include "tools/cli/command.h"

namespace tvsim::cli {
namespace {

ExitStatus check_trace(const CommandLine& line) {
  line.required("rules");
  const CheckReport report =
      check_capture({line.operands.begin(), line.operands.end()}, read_rule_sets(line),
                    line.pairs("map"), read_check_options(line), read_capture_options(line));

  write_check_output(report, line);
  std::cerr << check_notices(report);

  const bool all_pass = report.count(Verdict::pass) == report.rules.size();
  const bool failed = line.has("strict") ? !all_pass : report.failed();
  return failed ? ExitStatus::check_failed : ExitStatus::fine;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Check the timing in a trace or a capture against datasheet limits",
      .usage = {"FILE... --rules NAME|FILE.toml [options]"},
      .least_operands = 1,
      .most_operands = std::numeric_limits<std::size_t>::max(),
      .options =
          {{"rules", "NAME|FILE", "A built-in rule set (see tvsim info) or a rule file", true},
           {"map", "ROLE=SIGNAL", "Give a role a signal of another name", true},
           {"supply", "VOLTS", "For thresholds that are shares of the supply (default 5V)"},
           {"threshold", "ROLE=LOW:HIGH", "A role's thresholds, such as 0.8V:2V or 30%:70%", true},
           timescale_option(),
           {"resolution", "DURATION", "Closer calls are inconclusive (default: the sample step)"},
           {"clock", "FREQUENCY", "The clock for limits that are in clock periods"},
           {"strict", "", "Also fail if a rule is inconclusive or unexercised"},
           {"json", "FILE", "Write the results as JSON"},
           {"junit", "FILE", "Write them as JUnit XML"},
           {"html", "FILE", "Write a page that draws each rule's worst case"}},
      .run = check_trace};
}

}  // namespace tvsim::cli
