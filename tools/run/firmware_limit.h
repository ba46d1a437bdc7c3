// A rule of the kind `firmware`, judged from what a CPU counts of itself.
#pragma once

#include <tvsim/traces/rule_set.h>

#include <cstdint>
#include <optional>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"
#include "traces/check/engine/tally.h"

namespace tvsim::run {

class FirmwareLimit {
 public:
  /// Before the run. `rule` must outlive it. Throws an InputError for a part, an interrupt or a
  /// stack that the board does not have.
  FirmwareLimit(const Rule& rule, const FirmwareFigure& figure, const Board& board,
                FileReader& files);
  FirmwareLimit(const FirmwareLimit&) = delete;
  FirmwareLimit& operator=(const FirmwareLimit&) = delete;

  /// Fills in the measurements, up to now.
  void complete(RuleResult& result) const;

 private:
  void follow_interrupt(const Origin& origin);
  std::optional<double> figure_of_run() const;

  const FirmwareFigure& figure_;
  const Board::Fitted& chip_;
  std::uint16_t vector_ = 0;
  timing::Context context_;
  timing::Tally tally_;
};

}  // namespace tvsim::run
