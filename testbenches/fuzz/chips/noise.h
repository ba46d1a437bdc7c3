// Sources of signals that no working set would make.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/pin.h>

#include <deque>

#include "testbenches/harness/dice.h"

namespace tvsim::test {

/// Bursts of edges, voltages and floating, on one pin after another.
class PinNoise {
 public:
  explicit PinNoise(Dice& dice) : dice_(dice) {}

  void add(Pin& pin);

 private:
  void change();

  Dice& dice_;
  std::deque<Pin> drivers_;
  std::size_t current_ = 0;
  Alarm alarm_{[this] { change(); }};
};

/// Pulses that keep one period and width for a while, then take others, or stop.
class WildPulses {
 public:
  WildPulses(Dice& dice, Pin& pin, Time usual_period, Time usual_width, bool active_level);

 private:
  void toggle();

  Dice& dice_;
  Pin driver_{"pulses", Pin::Direction::output};
  Time usual_period_;
  Time usual_width_;
  Time period_;
  Time width_;
  bool active_level_;
  bool in_pulse_ = true;
  Alarm alarm_{[this] { toggle(); }};
};

/// Good composite video, with stretches of noise, silence, overload, inversion and lost time.
class GarbledVideo : public Waveform {
 public:
  GarbledVideo(Dice& dice, const Waveform& good);

  void sample(Time start, Time step, std::span<float> volts) const override;

 private:
  const Waveform& good_;
  std::uint64_t salt_;
  Time stretch_;
  std::uint64_t stretches_in_each_fault_;
};

}  // namespace tvsim::test
