// Judges a board file's expectations as the run goes.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/support/junit.h>

#include <optional>
#include <string>
#include <vector>

#include "platforms/loader/board.h"
#include "tools/run/cycle_meter.h"
#include "tools/run/frame_match.h"
#include "tools/run/part_memory.h"
#include "tools/run/screen.h"
#include "tools/run/variable_claim.h"

namespace tvsim::run {

class ExpectationJudge {
 public:
  /// `end` is when the run will end.
  ExpectationJudge(Expectation expected, const Board& board, Screens& screens, FileReader& files,
                   Time end);

  /// Skipped if the run ended before it could be judged. A pass has a message if it proves little.
  const JunitCase& result() const { return result_; }

 private:
  bool holds() const;
  bool text_is_shown() const;
  bool memory_matches() const;
  std::string memory_observation() const;
  std::string observation() const;
  void note_change();
  void judge();

  Expectation expected_;
  Pin* pin_ = nullptr;
  std::optional<PartMemory> memory_;
  std::optional<VariableClaim> variable_;
  std::optional<CycleMeter> meter_;
  std::optional<FrameMatch> frame_;
  std::vector<const Screen*> screens_;
  JunitCase result_;
  bool looking_ = false;
  Time changed_at_{};
  Alarm alarm_{[this] { judge(); }};
};

}  // namespace tvsim::run
