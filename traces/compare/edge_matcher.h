// Pairs the edges of one signal in A with those of one in B.
#pragma once

#include <deque>

#include "traces/compare/comparison.h"

namespace tvsim::compare {

/// Edges within the tolerance pair off in order. Beyond it an edge pairs with the other side's next
/// like edge, unless a later one of its own is nearer to that, so a glitch upsets nothing after it.
/// All volts count as one value here.
class EdgeMatcher {
 public:
  EdgeMatcher(const Options& options, SignalResult& result, std::optional<std::int64_t> bit);

  /// Both values from this time on. Times must not go back.
  void step(Time time, const Both<SignalValue>& values);
  /// After a step to no values.
  void finish();

 private:
  struct Edge {
    Time time;
    SignalValue value;
    Time quiet;
  };
  struct Strays {
    std::uint64_t count = 0;
    Time first{};
    Time last{};
  };

  void apply(Time time, const Both<SignalValue>& values);
  void open(Time time);
  void close(Time time);
  bool ends_unlike_start(Time time);
  void note_stray(Side side, Time time);
  void judge_strays(Time covered_from);
  bool decide_earliest(Time now);
  bool pair_within_tolerance(Side side);
  void pair(Side side);
  void drop(Side side);
  void report(Mismatch mismatch);

  const Options& options_;
  SignalResult& result_;
  std::optional<std::int64_t> bit_;
  std::optional<Both<SignalValue>> before_window_;
  Both<SignalValue> values_;
  Both<std::deque<Edge>> waiting_;
  Both<Time> last_edge_{};
  Both<Strays> strays_;
  Both<std::optional<Time>> first_value_;
  std::optional<Both<SignalValue>> unlike_start_;
  Time last_deviation_{};
  Time opened_{};
  Time closed_ = -kNever;
};

}  // namespace tvsim::compare
