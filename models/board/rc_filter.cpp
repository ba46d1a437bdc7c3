#include <tvsim/board/rc_filter.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "models/board/pattern_response.h"

namespace tvsim {
namespace {

// The output is rounded to a microvolt, so that it settles and then makes no more events.
constexpr double kStepsInAVolt = 1e6;

}  // namespace

RcFilter::RcFilter(const sc_core::sc_module_name& name, const RcFilterSettings& settings)
    : Part(name), settings_(settings), next_step_([this] { update(); }, Alarm::Phase::output) {
  if (settings.time_constant <= Time{}) {
    throw std::invalid_argument("an RC filter's time constant must be above zero");
  }
  if (settings.step <= Time{}) settings_.step = std::max(settings.time_constant / 16, Time{1});
  expose(in);
  expose(out);
  in.follow_curve();
  in.overhear([this] { on_input(); });
  in.on_pattern([this] { on_input(); });
  out.on_demand([this] {
    if (!watched_) update();
  });
  out.on_watch_change([this] {
    watched_ = out.watched();
    update();
  });
  update();
}

RcFilter::~RcFilter() = default;

void RcFilter::start_of_simulation() {
  watched_ = out.watched();
  on_input();
  update();
}

void RcFilter::on_input() {
  const std::shared_ptr<const Net::Pattern>& pattern = in.net().pattern();
  const std::optional<Volts> input =
      pattern || in.floating() ? std::nullopt : std::optional{in.volts()};
  if (input == input_ && pattern.get() == (response_ ? response_->pattern() : nullptr)) return;
  take_sample();
  const Time time = now();
  charge_ = charge_at(time);
  since_ = time;
  input_ = input;
  response_ =
      pattern ? std::make_unique<PatternResponse>(pattern, settings_.time_constant, time, charge_)
              : nullptr;
  if (watched_ && !next_step_.armed()) update();
}

Volts RcFilter::charge_at(Time time) const {
  if (response_) return response_->at(time);
  if (!input_ || time == since_) return charge_;
  const double left = std::exp(-seconds(time - since_) / seconds(settings_.time_constant));
  return *input_ + (charge_ - *input_) * left;
}

Volts RcFilter::output_for(Volts charge) const {
  return {std::round(charge.value * settings_.gain * kStepsInAVolt) / kStepsInAVolt};
}

void RcFilter::take_sample() {
  const Time elapsed = now() - sampled_at_;
  if (elapsed < settings_.step) return;
  sampled_at_ += elapsed - elapsed % settings_.step;
  sample_ = output_for(charge_at(sampled_at_));
}

bool RcFilter::settled() const {
  const Volts last = output_for(input_.value_or(charge_));
  return !response_ && sample_ == last && output_for(charge_at(now())) == last;
}

void RcFilter::update() {
  take_sample();
  if (watched_ && !settled()) next_step_.set(sampled_at_ + settings_.step);
  out.drive(Drive::analog(sample_));
}

}  // namespace tvsim
