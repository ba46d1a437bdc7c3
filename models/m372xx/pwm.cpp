#include <fmt/format.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/m372xx/pwm.h>

#include <algorithm>
#include <bit>

#include "models/m372xx/registers.h"

namespace tvsim::m372xx {
namespace {

const Misuse kPwmUndefined{"pwm-undefined",
                           "A PWM output is undefined until its register is written",
                           {{"m37280", "12.7.4"}, {"m37271", "PWM output function"}}};

const Misuse kTickSourceStopped{"tick-source-stopped",
                                "The f(XIN)/4096 interrupt needs bit 0 of PN to be 0",
                                {{"m37280", "12.3.1 (5)"}, {"m37271", "Interrupts"}}};

constexpr Cycles kPwmSlot{32};
constexpr unsigned kPwmSlotsPerPeriod = 256;
constexpr std::uint8_t kPwmCountStop = 0x01;
constexpr std::uint8_t kPwmNegative = 0x08;
constexpr std::uint8_t kPwm7OnP03 = 0x10;

/// PWM7 has two outputs.
Pwm::Outputs outputs_of_channel(unsigned channel) { return (channel == 7 ? 3U : 1U) << channel; }

int zeros_of_slot(std::int64_t slot) {
  return std::countr_zero(static_cast<unsigned>(slot) | kPwmSlotsPerPeriod);
}

}  // namespace

Pwm::Pwm(const sc_core::sc_module_name& name, Family family, const Clock& xin)
    : Peripheral(name),
      timing(xin),
      mode_(add(system_registers(family)["PN"])),
      selection_(add(system_registers(family)["PW"])),
      next_edge_(
          timing.clock(),
          [this] {
            drive(active_ & watched_);
            schedule();
          },
          Alarm::Phase::output) {
  for (unsigned channel = 0; channel < 8; ++channel) {
    const RegisterSpec* spec = system_registers(family).find(fmt::format("PWM{}", channel));
    if (spec == nullptr) break;
    pins_.emplace_back(*this, spec->name, Pin::Direction::output);
    values_.push_back(&add(*spec));
    values_.back()->on_write([this, channel](Register::Write) {
      defined_ |= outputs_of_channel(channel);
      update();
    });
  }
  if (pins_.size() == kCmosOutput) pins_.emplace_back(*this, "PWM7_P03", Pin::Direction::output);
  for (unsigned output = 0; output < pins_.size(); ++output) {
    pins_[output].on_demand([this, output] { drive(active_ & 1U << output); });
    pins_[output].on_watch_change([this, output] {
      watched_ &= ~(1U << output);
      if (pins_[output].watched()) watched_ |= 1U << output;
      schedule();
    });
    pins_[output].rest(true);
    pins_[output].foretell([this, output] { return pattern_of(output); });
  }
  timing.clock().after_retune([this] { change_patterns(active_); });
  selection_.on_write([this](Register::Write) { change_mode(); });
  mode_.on_write([this](Register::Write) {
    change_mode();
    check_tick_source();
  });
}

void Pwm::start_of_simulation() {
  for (unsigned output = 0; output < pins_.size(); ++output) {
    if (pins_[output].watched()) watched_ |= 1U << output;
  }
  schedule();
}

void Pwm::reset() {
  Peripheral::reset();
  timing.reset();
  defined_ = 0;
  change_mode();
}

void Pwm::want_ticks(bool wanted) {
  if (wanted == ticks_wanted_) return;
  ticks_wanted_ = wanted;
  check_tick_source();
}

void Pwm::check_tick_source() {
  if (!ticks_wanted_ || timing.running()) return;
  report(this, kTickSourceStopped, "the f(XIN)/4096 interrupt is enabled, but PN stops its source");
}

void Pwm::allow(Outputs outputs) {
  if (outputs == allowed_) return;
  allowed_ = outputs;
  update();
}

Pwm::Outputs Pwm::selected() const {
  return selection_.value() | ((mode_.value() & kPwm7OnP03) != 0 ? 1U << kCmosOutput : 0);
}

void Pwm::change_mode() {
  timing.run((mode_.value() & kPwmCountStop) == 0);
  update();
  selection_changed_();
}

void Pwm::update() {
  const Outputs before = active_;
  active_ = selected() & allowed_;
  for (Outputs changed = active_ ^ before; changed != 0; changed &= changed - 1) {
    const unsigned output = std::countr_zero(changed);
    if (output < pins_.size()) pins_[output].rest((active_ >> output & 1U) == 0);
  }
  if (const Outputs undefined = active_ & ~before & ~defined_) {
    report(this, kPwmUndefined,
           fmt::format("PWM{} was put on its pin before its register was written",
                       std::min(std::countr_zero(undefined), 7)));
  }
  const auto old_pattern = pattern_;
  // Assumed: bit 7 owns the odd slots, bit 6 the odd multiples of two, and so on; slot 0 is low.
  pattern_.fill((mode_.value() & kPwmNegative) != 0 ? ~0U : 0U);
  for (unsigned channel = 0; channel < values_.size(); ++channel) {
    for (unsigned zeros = 0; zeros < 8; ++zeros) {
      if ((values_[channel]->value() << zeros & 0x80) != 0) {
        pattern_[zeros] ^= outputs_of_channel(channel);
      }
    }
  }
  Outputs reshaped = 0;
  for (unsigned zeros = 0; zeros < pattern_.size(); ++zeros) {
    reshaped |= pattern_[zeros] ^ old_pattern[zeros];
  }
  drive(active_ | before);
  schedule();
  change_patterns((reshaped & active_) | (active_ ^ before));
}

Pwm::Outputs Pwm::high_in(std::int64_t slot) const { return pattern_[zeros_of_slot(slot)]; }

std::optional<PulsePattern> Pwm::pattern_of(unsigned output) const {
  unsigned highs = 0;  // By zeros_of_slot()
  for (unsigned zeros = 0; zeros < pattern_.size(); ++zeros) {
    highs |= (pattern_[zeros] >> output & 1U) << zeros;
  }
  if (highs == 0 || highs == (1U << pattern_.size()) - 1) return std::nullopt;
  const auto shape = [highs](Cycles slot) {
    const auto high = [highs](Cycles at) { return (highs >> zeros_of_slot(at.count) & 1U) != 0; };
    PulsePattern::Level level{high(slot), slot + 1_cycles};
    while (high(level.until) == level.high) level.until += 1_cycles;
    return level;
  };
  const std::int64_t next = timing.count().count / kPwmSlot.count + 1;
  return PulsePattern{.shape = shape,
                      .period = {kPwmSlotsPerPeriod},
                      .next = {next},
                      .next_at = timing.clock().time_of(timing.edge_of(kPwmSlot * next)),
                      .rate = timing.clock().frequency() / kPwmSlot.count,
                      .open_drain = output != kCmosOutput};
}

void Pwm::change_patterns(Outputs outputs) {
  for (outputs &= (1U << pins_.size()) - 1; outputs != 0; outputs &= outputs - 1) {
    pins_[std::countr_zero(outputs)].change_pattern();
  }
}

void Pwm::drive(Outputs outputs) {
  if (outputs == 0) return;
  const Outputs high = high_in(timing.count().count / kPwmSlot.count);
  for (; outputs != 0; outputs &= outputs - 1) {
    const unsigned output = std::countr_zero(outputs);
    const bool level = (high >> output & 1U) != 0;
    const Drive wanted = output == kCmosOutput ? Drive::push_pull(level) : Drive::open_drain(level);
    pins_[output].drive((active_ >> output & 1U) != 0 ? wanted : Drive::released());
  }
}

void Pwm::schedule() {
  if (const Outputs shown = active_ & watched_) {
    const std::int64_t present = timing.count().count / kPwmSlot.count;
    const Outputs levels = high_in(present);
    for (std::int64_t slot = present + 1; slot < present + kPwmSlotsPerPeriod; ++slot) {
      if (((high_in(slot) ^ levels) & shown) == 0) continue;
      next_edge_.set(timing.edge_of(kPwmSlot * slot));
      return;
    }
  }
  next_edge_.cancel();
}

}  // namespace tvsim::m372xx
