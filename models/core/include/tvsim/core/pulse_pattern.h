// What a PWM will do until it is next written, reset or retuned, so that a listener need not wait
// for each of its edges.
#pragma once

#include <tvsim/core/units.h>

#include <functional>

namespace tvsim {

struct PulsePattern {
  struct Level {
    bool high;
    Cycles until;  ///< The first count at which it may differ
  };
  using Shape = std::function<Level(Cycles count)>;

  /// For any count from the present one on. It must keep its own copy of all that it depends on.
  Shape shape;
  Cycles period;
  /// Until this count, an earlier value may linger.
  Cycles repeats_from;
  /// The PWM's counter comes to `next` at `next_at`, and goes on at `rate`.
  Cycles next;
  Time next_at{};
  Frequency rate;
  bool open_drain = true;
};

}  // namespace tvsim
