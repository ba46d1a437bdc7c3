// How far a long run has come, on a terminal.
#pragma once

#include <tvsim/core/units.h>

#include <chrono>

namespace tvsim::run {

class ProgressLine {
 public:
  explicit ProgressLine(Time end);
  ~ProgressLine();

  void update();

 private:
  using WallClock = std::chrono::steady_clock;

  Time end_;
  bool on_terminal_;
  bool shown_ = false;
  WallClock::time_point start_ = WallClock::now();
  WallClock::time_point next_ = start_ + 500ms;
};

}  // namespace tvsim::run
