// The charge of an RC filter under a PWM's pattern, at any time and in closed form.
#pragma once

#include <tvsim/core/net.h>

#include <memory>
#include <optional>
#include <vector>

namespace tvsim {

/// It follows the edges of one period, as far as it is asked to. All later periods are that one and
/// a geometric series, so an answer depends on its time alone, and not on what was asked before.
class PatternResponse {
 public:
  PatternResponse(std::shared_ptr<const Net::Pattern> pattern, Time time_constant, Time start,
                  Volts charge);

  const Net::Pattern* pattern() const { return pattern_.get(); }
  /// For a time from the start on.
  Volts at(Time time);

 private:
  /// A stretch of one input. Places are in counts from the pattern's `next`.
  struct Run {
    double from;
    Cycles until;
    std::optional<Volts> input;
    Volts charge;  // At its start, as is the next
    double decay;  // The time constants so far in which the input did not float
  };
  struct State {
    Volts charge;
    double decay;
  };

  double place_of(Time time) const;
  double place_of(Cycles count) const;
  void add_run(double from, Cycles count, State state);
  State state_in(const Run& run, double place) const;
  State follow_to(double place);

  std::shared_ptr<const Net::Pattern> pattern_;
  double counts_in_a_picosecond_;
  double decay_in_a_count_;
  std::vector<Run> runs_;
};

}  // namespace tvsim
