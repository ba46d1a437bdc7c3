// The options of the commands that read captures and measure them by rules.
#pragma once

#include <tvsim/traces/capture_options.h>
#include <tvsim/traces/checker.h>

#include <vector>

#include "tools/cli/command.h"

namespace tvsim::cli {

/// --rules, with --supply and --threshold applied.
std::vector<RuleSet> read_rule_sets(const CommandLine& line);
/// --resolution and --clock.
CheckOptions read_check_options(const CommandLine& line);
/// --timescale.
Option timescale_option();
CaptureOptions read_capture_options(const CommandLine& line);
/// A time on a capture's axis, which may be below zero.
Time parse_moment(std::string_view text);

}  // namespace tvsim::cli
