#include <tvsim/core/diagnostics.h>
#include <tvsim/mtv/tdac.h>

#include <bit>
#include <utility>

#include "models/mtv/registers.h"

namespace tvsim::mtv {
namespace {

const Misuse kTdacOrder{"tdac-write-order",
                        "TDACL was written and TDACH did not follow, so the value is never used",
                        {{"mtv", "14-bit PWM DAC"}}};

constexpr int kTdacPeriodBits = 7;
constexpr int kTdacPeriod = 1 << kTdacPeriodBits;
constexpr Cycles kStretchCycle{std::int64_t{128} * kTdacPeriod};
constexpr Cycles kWatchedCounts = kStretchCycle;

// Value bit 6 stretches every second period, bit 5 every fourth, and so on; period 0 never is.
unsigned stretch(unsigned value, unsigned period) {
  return period != 0 ? value >> (6 - std::countr_zero(period)) & 1 : 0;
}

PulseOutput::Level tdac_level(unsigned value, Cycles count) {
  const std::int64_t period = count.count >> kTdacPeriodBits;
  const Cycles start{period * kTdacPeriod};
  const Cycles fall = start + Cycles{(value >> 7) + stretch(value, period & 0x7F)};
  return count < fall ? PulseOutput::Level{true, fall}
                      : PulseOutput::Level{false, start + Cycles{kTdacPeriod}};
}

unsigned from_printed_order(unsigned byte) {
  unsigned value = byte & 0x80;
  for (unsigned bit = 0; bit < 7; ++bit) value |= (byte >> (6 - bit) & 1) << bit;
  return value;
}

}  // namespace

Tdac::Tdac(const sc_core::sc_module_name& name, const Clock& clock, TdaclOrder order)
    : Peripheral(name),
      order_(order),
      low_(add(sfr_table()["TDACL"])),
      high_(add(sfr_table()["TDACH"])),
      high_value_(high_.bits("TD")),
      enabled_(high_.bits("TDE")),
      counter_(clock),
      output_(*this, "TDAC", counter_, [this](Cycles count) { return level_at(count); }),
      left_half_written_(clock, [this] { check_order(); }) {
  output_.pin.foretell([this] { return pattern(); });
  low_.on_write([this](Register::Write) {
    if (enabled_) note_low_write();
    loading_ = true;
    output_.pin.change_pattern();
  });
  high_.on_write([this](Register::Write) {
    if (std::exchange(loading_, false)) note_load_end();
    if (!enabled_) left_half_written_.cancel();
    output_.enable(enabled_.get() != 0);
  });
}

void Tdac::reset() {
  Peripheral::reset();
  counter_.reset();
  latched_ = 0;
  period_ = 0;
  loading_ = false;
  left_half_written_.cancel();
  output_.enable(false);
}

void Tdac::poke(std::uint32_t address, std::uint8_t data) {
  Peripheral::poke(address, data);
  output_.pin.change_pattern();
}

void Tdac::latch_by(Cycles count) {
  const std::int64_t period = count.count >> kTdacPeriodBits;
  if (period > period_ && !loading_) latched_ = programmed();
  period_ = period;
}

void Tdac::note_low_write() {
  if (!left_half_written_.armed()) {
    watch_loads();
  } else if (!loading_) {
    loads_.began = counter_.count();
  }
}

void Tdac::note_load_end() {
  ++loads_.ended;
  loads_.length += counter_.count() - loads_.began;
}

void Tdac::watch_loads() {
  loads_ = {.began = counter_.count()};
  left_half_written_.set(counter_.edge_of(loads_.began + kWatchedCounts));
}

// A loop that writes TDACH first does follow each TDACL with one, but only on its next turn. So it
// keeps the latch shut for most of the time, and values are taken late, mixed or never.
void Tdac::check_order() {
  const Cycles shut = loads_.length + (loading_ ? counter_.count() - loads_.began : Cycles{});
  if (loads_.ended == 0) {
    report(this, kTdacOrder,
           "no value has been taken for 128 periods; write TDACL first, then TDACH");
  } else if (loads_.ended + (loading_ ? 1 : 0) > 1 && 5 * shut.count > 3 * kWatchedCounts.count) {
    report(this, kTdacOrder,
           "TDACL waits for TDACH for most of the time; write TDACL first, then TDACH");
  } else if (loading_) {
    watch_loads();
  }
}

unsigned Tdac::programmed() const {
  return high_value_.get() << 8 |
         (order_ == TdaclOrder::binary ? low_.value() : from_printed_order(low_.value()));
}

PulseOutput::Level Tdac::level_at(Cycles count) {
  latch_by(count);
  return tdac_level(latched_, count);
}

PulsePattern Tdac::pattern() {
  catch_up();
  const Cycles latches{(period_ + 1) * kTdacPeriod};
  const auto shape = [latches, present = latched_,
                      coming = loading_ ? latched_ : programmed()](Cycles count) {
    return tdac_level(count < latches ? present : coming, count);
  };
  return counter_.pattern(shape, kStretchCycle, latches);
}

}  // namespace tvsim::mtv
