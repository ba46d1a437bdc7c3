// Holds a net's last few whole cycles against a claim on their frequency or duty.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/pin.h>

#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "platforms/loader/board_spec.h"

namespace tvsim::run {

/// A cycle runs from one rising edge to the next. A pulse of no width is no edge, and a net that
/// floats for any time begins afresh.
class CycleMeter {
 public:
  /// `changed` is called whenever matches() may have.
  CycleMeter(Pin& pin, const Expectation& expected, std::function<void()> changed);

  /// False before the net has made enough cycles, and once its next rise is overdue.
  bool matches() const;
  /// The reading in words, or why there is none.
  std::string observation() const;

 private:
  struct Reading {
    double hertz = 0;
    double duty = 0;  ///< The share of the time for which it was high
  };
  struct Edge {
    Time time;
    std::optional<bool> level;  ///< None while it floats
  };
  struct Rise {
    Time time;
    Time high_before;  ///< In all
  };

  void take_past_edge();
  double longest_open_cycle(Time last_cycle) const;
  Time stops_at() const;
  std::optional<Reading> reading() const;
  void ring();

  Expectation::Rate claim_;
  bool of_duty_;
  std::function<void()> changed_;
  Edge newest_;
  std::optional<bool> level_;
  std::optional<Time> floated_at_;
  Time high_{};
  std::deque<Rise> rises_;
  Alarm alarm_{[this] { ring(); }, Alarm::Phase::output};
};

}  // namespace tvsim::run
