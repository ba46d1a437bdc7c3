// Keeps the recent past of a monitor's inputs, so that any line of its last frame can be drawn.
#pragma once

#include <tvsim/board/video/monitor.h>

#include <deque>
#include <string>

#include "platforms/loader/board.h"
#include "traces/plot/diagram.h"

namespace tvsim::live {

class LineScope {
 public:
  /// Before the run starts.
  LineScope(const Board& board, Monitor& monitor);

  /// Time 0 is the row's HSYNC. Throws an InputError if the frame has no such row, or is too old.
  plot::Diagram diagram(const Monitor::Frame& frame, int row) const;

 private:
  struct Change {
    Time time;
    SignalValue level;
    Volts volts;
  };
  struct Channel {
    std::string name;
    std::string detail;
    Pin* pin;
    std::deque<Change> past;

    void record();
    /// With its times counted from `origin`.
    plot::Wave wave(Time origin, Time from, Time to) const;
  };

  void add(Pin& pin, const std::string& pin_name, const Board& board);

  std::deque<Channel> channels_;
};

}  // namespace tvsim::live
