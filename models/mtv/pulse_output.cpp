#include <tvsim/core/simulation.h>
#include <tvsim/mtv/pulse_output.h>

#include <utility>

#include "models/mcs51/machine_cycle.h"

namespace tvsim::mtv {

Cycles PwmCounter::count() const { return {(clock_.edge_at(now()) - origin_).count >> 2}; }

PulsePattern PwmCounter::pattern(PulsePattern::Shape shape, Cycles period,
                                 Cycles repeats_from) const {
  const Cycles next = count() + 1_cycles;
  return {.shape = std::move(shape),
          .period = period,
          .repeats_from = repeats_from,
          .next = next,
          .next_at = clock_.time_of(edge_of(next)),
          .rate = clock_.frequency() / 4};
}

void PwmCounter::reset() {
  origin_ = mcs51::kS1P1.edge_in(mcs51::kS1P1.first_from(clock_.edge_from(now())));
}

PulseOutput::PulseOutput(const sc_core::sc_object& owner, std::string name,
                         const PwmCounter& counter, Shape shape)
    : pin(owner, std::move(name), Pin::Direction::output),
      counter_(counter),
      shape_(std::move(shape)),
      next_edge_(
          counter.clock(), [this] { follow(); }, Alarm::Phase::output) {
  pin.float_to(true);
  pin.rest(true);
  pin.on_demand([this] {
    if (!watched_) follow();
  });
  pin.on_watch_change([this] { start(); });
  counter.clock().after_retune([this] {
    if (enabled_) pin.change_pattern();
  });
}

void PulseOutput::start() {
  watched_ = pin.watched();
  follow();
}

// The pin's next owner drives it before the last lets go, so the change makes no glitch.
void PulseOutput::enable(bool enabled) {
  const bool was_enabled = std::exchange(enabled_, enabled);
  pin.rest(!enabled);
  if (enabled) {
    follow();
    if (!was_enabled) control_listeners_(true);
  } else if (was_enabled) {
    control_listeners_(false);
    next_edge_.cancel();
    pin.drive(Drive::released());
  }
  pin.change_pattern();
}

void PulseOutput::follow() {
  if (!enabled_) return;
  const Level level = shape_(counter_.count());
  if (watched_) next_edge_.set(counter_.edge_of(level.until));
  pin.drive(Drive::open_drain(level.high));
}

}  // namespace tvsim::mtv
