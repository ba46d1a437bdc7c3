// Whether one analog signal keeps near another, when it may also be early or late.
#pragma once

#include <deque>
#include <utility>

#include "traces/compare/comparison.h"

namespace tvsim::compare {

/// At each moment, holds the volts of one side against all that the other passes through within the
/// tolerance in time. It takes one of these for each side to find every difference.
class VoltsTube {
 public:
  /// Volts run straight from each to the next. They are NaN where the signal has none.
  struct Corner {
    Time time;
    double volts;
  };

  VoltsTube(const Options& options, SignalResult& result, Side inner);

  /// Each side's times must rise.
  void add(Side side, Corner corner);
  /// Goes as far as both sides are known.
  void advance();
  void finish();

  /// Whether both had volts for some length of time.
  bool compared() const { return compared_; }
  std::uint64_t excursions() const { return excursions_; }

 private:
  void move_to(Time time);
  std::pair<double, double> window_ends(Time time) const;
  void judge(Time time);
  void end_excursion();

  const Options& options_;
  SignalResult& result_;
  Side inner_side_;
  // Each begins with the last corner that has been passed: by the present, and by the window's
  // start. `lead_` is that of the window's end.
  std::deque<Corner> inner_;
  std::deque<Corner> outer_;
  std::size_t lead_ = 0;
  // The corners in the window that no later one is beyond.
  std::deque<Corner> peaks_;
  std::deque<Corner> troughs_;
  std::deque<Corner> beginnings_;  // Those in the window that come after a time with no volts
  Corner latest_{-kNever, 0};      // The last with volts, up to the window's end
  Time time_ = -kNever;
  bool judging_ = false;
  std::optional<Mismatch> excursion_;
  std::uint64_t excursions_ = 0;
  bool compared_ = false;
};

}  // namespace tvsim::compare
