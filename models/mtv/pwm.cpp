#include <fmt/core.h>
#include <tvsim/mtv/pwm.h>

#include <algorithm>
#include <array>
#include <functional>

#include "models/mtv/registers.h"

namespace tvsim::mtv {
namespace {

constexpr Cycles kPwmPeriod{64};

// Assumed: the three delay groups take turns in pin order, from TDAC, which has no delay, to PWM0.
constexpr std::array<int, Pwm::kOutputs> kPwmLag{2, 1, 2, 0, 1, 2, 0, 1};

}  // namespace

Pwm::Pwm(const sc_core::sc_module_name& name, const Clock& clock)
    : Peripheral(name), counter_(clock) {
  for (unsigned index = 0; index < kOutputs; ++index) {
    Channel& channel = channels_.emplace_back(*this, index);
    Register& reg = add(sfr_table()[channel.output.pin.name()]);
    reg.on_write([this, &channel, enabled = reg.bits("PWE"), value = reg.bits("PV")](auto) {
      const Cycles count = counter_.count();
      FlipFlop& flip_flop = channel.flip_flop;
      flip_flop = {flip_flop.lag, value.get(), count, flip_flop.at(count).high};
      channel.output.enable(enabled.get() != 0);
    });
  }
}

Pwm::Channel::Channel(Pwm& owner, unsigned index)
    : flip_flop{Cycles{kPwmLag[index]}},
      output(owner, fmt::format("PWM{}", index), owner.counter_,
             [this](Cycles count) { return flip_flop.at(count); }) {
  output.pin.foretell([this, &owner] {
    return owner.counter_.pattern(std::bind_front(&FlipFlop::at, flip_flop), kPwmPeriod,
                                  flip_flop.since + kPwmPeriod);
  });
}

void Pwm::reset() {
  Peripheral::reset();
  counter_.reset();
  for (Channel& channel : channels_) {
    channel.flip_flop = {channel.flip_flop.lag};
    channel.output.enable(false);
  }
}

void Pwm::start_of_simulation() {
  for (Channel& channel : channels_) channel.output.start();
}

PulseOutput::Level Pwm::FlipFlop::at(Cycles count) const {
  const auto last_time_at = [&](unsigned phase) {
    return count - Cycles{((count - lag).count - phase) & (kPwmPeriod.count - 1)};
  };
  const Cycles set = last_time_at(0);
  const Cycles cleared = last_time_at(value);
  const bool high = std::max(set, cleared) <= since ? was_high : set > cleared;
  return {high, (high ? cleared : set) + kPwmPeriod};
}

}  // namespace tvsim::mtv
