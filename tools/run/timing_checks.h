// --check and --role: rule sets that watch a board.
#pragma once

#include <tvsim/traces/timing_checker.h>

#include <deque>
#include <map>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"
#include "tools/run/firmware_limit.h"
#include "tools/run/options.h"

namespace tvsim::run {

/// A role goes to the pin that --role gives it, or else to the net or chip pin of its name.
class TimingChecks {
 public:
  TimingChecks(const Board& board, const Options& options, FileReader& files);

  bool empty() const { return checkers_.empty(); }
  CheckReport report();

 private:
  void add(RuleSet rules, const NamePairs& roles);

  const Board& board_;
  std::string subject_;
  std::deque<TimingChecker> checkers_;
  std::map<std::size_t, FirmwareLimit> firmware_limits_;  // By their places in the report.
};

}  // namespace tvsim::run
