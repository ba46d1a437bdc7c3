#include "tools/run/progress_line.h"

#include <fmt/format.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/simulation.h>
#include <unistd.h>

#include <iostream>

namespace tvsim::run {

ProgressLine::ProgressLine(Time end) : end_(end), on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (shown_) std::cerr << "\r\033[K";
}

void ProgressLine::update() {
  if (!on_terminal_ || WallClock::now() < next_) return;
  next_ = WallClock::now() + 200ms;
  const double wall = std::chrono::duration<double>(WallClock::now() - start_).count();
  const double speed = seconds(now()) / wall;
  std::cerr << fmt::format("\r{:.1f} of {:.1f} s, {:.1f} x real time, {:.0f} s to go{}\033[K",
                           seconds(now()), seconds(end_), speed, seconds(end_ - now()) / speed,
                           diagnostics().empty() ? "" : ", with diagnostics");
  shown_ = true;
}

}  // namespace tvsim::run
