// What the nine pulse width modulators share: their counter, and their output stage.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/pin.h>

#include <functional>
#include <string>

namespace tvsim::mtv {

/// Counts XTAL / 4 without wrapping.
class PwmCounter {
 public:
  explicit PwmCounter(const Clock& clock) : clock_(clock) {}

  Cycles count() const;
  Cycles edge_of(Cycles count) const { return origin_ + count * 4; }
  const Clock& clock() const { return clock_; }
  /// A pattern in its counts, as they run at present.
  PulsePattern pattern(PulsePattern::Shape shape, Cycles period, Cycles repeats_from) const;
  /// Assumed: reset clears it, and it counts from the first machine cycle after.
  void reset();

 private:
  const Clock& clock_;
  Cycles origin_;
};

/// An open-drain pin that follows a waveform. It makes no edges while nobody watches.
class PulseOutput {
 public:
  using Level = PulsePattern::Level;
  using Shape = PulsePattern::Shape;

  PulseOutput(const sc_core::sc_object& owner, std::string name, const PwmCounter& counter,
              Shape shape);

  Pin pin;
  /// Called when the block takes the pin from its port, or gives it back.
  void on_control(std::function<void(bool)> listener) {
    control_listeners_.add(std::move(listener));
  }

  // The same by assignment, for one more listener.
  std::function<void(bool)> control_changed = [](bool) {};

  /// Call at the start of the simulation.
  void start();
  /// Call whenever the shape may have changed too.
  void enable(bool enabled);

 private:
  void follow();

  const PwmCounter& counter_;
  Shape shape_;
  ClockAlarm next_edge_;
  bool enabled_ = false;
  bool watched_ = false;
  Listeners<bool> control_listeners_{control_changed};
};

}  // namespace tvsim::mtv
