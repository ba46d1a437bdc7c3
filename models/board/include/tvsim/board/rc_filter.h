// A first-order low-pass filter with a buffer, which turns a PWM into volts.
//
// Pins: IN (while it floats, the capacitor keeps its charge), OUT (analog output).
// The capacitor starts empty and follows every edge exactly. OUT takes its voltage once a step.
// It takes a PWM's pattern whole where it can, and then needs no edges.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/part.h>

#include <memory>
#include <optional>

namespace tvsim {

class PatternResponse;

struct RcFilterSettings {
  Time time_constant = 10ms;
  double gain = 1;
  /// Zero means a sixteenth of the time constant.
  Time step{};
};

class RcFilter : public Part {
 public:
  /// Throws std::invalid_argument unless the time constant is above zero.
  explicit RcFilter(const sc_core::sc_module_name& name, const RcFilterSettings& settings = {});
  ~RcFilter() override;

  Pin in{*this, "IN", Pin::Direction::input};
  Pin out{*this, "OUT", Pin::Direction::output};

 private:
  void start_of_simulation() override;
  void on_input();
  Volts charge_at(Time time) const;
  Volts output_for(Volts charge) const;
  void take_sample();
  bool settled() const;
  void update();

  RcFilterSettings settings_;
  Alarm next_step_;
  bool watched_ = false;
  // Since the input last changed.
  Time since_{};
  Volts charge_;
  std::optional<Volts> input_;
  std::unique_ptr<PatternResponse> response_;  // In place of that, for a pattern.
  // At the last step that anyone has looked at.
  Time sampled_at_{};
  Volts sample_;
};

}  // namespace tvsim
