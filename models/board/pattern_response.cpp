#include "models/board/pattern_response.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tvsim {

PatternResponse::PatternResponse(std::shared_ptr<const Net::Pattern> pattern, Time time_constant,
                                 Time start, Volts charge)
    : pattern_(std::move(pattern)),
      counts_in_a_picosecond_(pattern_->pulses.rate.hertz() / Time{1s}.count()),
      decay_in_a_count_(1 / (pattern_->pulses.rate.hertz() * seconds(time_constant))) {
  add_run(place_of(start), pattern_->pulses.next - 1_cycles, {charge, 0});
}

double PatternResponse::place_of(Time time) const {
  return static_cast<double>((time - pattern_->pulses.next_at).count()) * counts_in_a_picosecond_;
}

double PatternResponse::place_of(Cycles count) const {
  return static_cast<double>((count - pattern_->pulses.next).count);
}

void PatternResponse::add_run(double from, Cycles count, State state) {
  const auto [high, until] = pattern_->pulses.shape(count);
  runs_.push_back({from, until, high ? pattern_->high : Volts{}, state.charge, state.decay});
}

PatternResponse::State PatternResponse::state_in(const Run& run, double place) const {
  if (!run.input) return {run.charge, run.decay};
  const double decay = (place - run.from) * decay_in_a_count_;
  return {run.charge + (run.charge - *run.input) * std::expm1(-decay), run.decay + decay};
}

PatternResponse::State PatternResponse::follow_to(double place) {
  while (place_of(runs_.back().until) <= place) {
    const Run& last = runs_.back();
    add_run(place_of(last.until), last.until, state_in(last, place_of(last.until)));
  }
  return state_in(std::ranges::upper_bound(runs_, place, {}, &Run::from)[-1], place);
}

Volts PatternResponse::at(Time time) {
  const double place = place_of(time);
  const double first = std::max(place_of(pattern_->pulses.repeats_from), 0.0);
  const auto period = static_cast<double>(pattern_->pulses.period.count);
  const double periods = std::floor((place - first) / period);
  if (periods < 1) return follow_to(place).charge;

  const State begun = follow_to(first);
  const State ended = follow_to(first + period);
  const State alike = follow_to(std::max(place - periods * period, first));
  // Each period adds to the charge what the one before it added, less its own decay.
  const double decay = ended.decay - begun.decay;
  const double series = decay > 0 ? std::expm1(-periods * decay) / std::expm1(-decay) : 0;
  return alike.charge +
         (ended.charge - begun.charge) * (series * std::exp(begun.decay - alike.decay));
}

}  // namespace tvsim
