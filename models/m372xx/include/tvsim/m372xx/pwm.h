// The 8-bit PWMs (M37280 12.7): eight on the M37280, seven on the M37271.
//
// Pins: PWM0 to PWM7, open drain, and a CMOS copy of PWM7 for P03.
// A period is 256 slots of 32 XIN clocks, and each register bit owns as many evenly spread slots
// as its weight. A pin that nobody watches makes no edges, and a filter takes its pattern whole.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/peripheral.h>
#include <tvsim/core/pin.h>
#include <tvsim/m372xx/family.h>
#include <tvsim/m372xx/pwm_timing.h>

#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

namespace tvsim::m372xx {

class Pwm : public Peripheral {
 public:
  /// Outputs 0 to 7 are PWM0 to PWM7, and this one is PWM7 on P03.
  static constexpr unsigned kCmosOutput = 8;
  /// One bit for each output.
  using Outputs = unsigned;

  Pwm(const sc_core::sc_module_name& name, Family family, const Clock& xin);

  PwmTiming timing;

  unsigned output_count() const { return static_cast<unsigned>(pins_.size()); }
  Pin& pin(unsigned output) { return pins_.at(output); }

  /// The outputs whose port pin is in output mode. All of them, until told otherwise.
  void allow(Outputs outputs);
  /// The outputs that PW and PN have taken from their ports.
  Outputs selected() const;
  void on_selection(std::function<void()> listener) { selection_changed_.add(std::move(listener)); }

  /// Whether the f(XIN)/4096 interrupt is enabled.
  void want_ticks(bool wanted);

  void reset() override;

 private:
  void start_of_simulation() override;

  void change_mode();
  void check_tick_source();
  void update();
  Outputs high_in(std::int64_t slot) const;
  std::optional<PulsePattern> pattern_of(unsigned output) const;
  void change_patterns(Outputs outputs);
  void drive(Outputs outputs);
  void schedule();

  std::deque<Pin> pins_;
  std::vector<Register*> values_;
  Register& mode_;
  Register& selection_;
  Outputs allowed_ = ~0U;
  bool ticks_wanted_ = false;
  Outputs active_ = 0;
  Outputs watched_ = 0;
  Outputs defined_ = 0;  // Their register has been written since reset.
  // The outputs that are high in a slot, by the number of trailing zeros in the slot's number.
  std::array<Outputs, 9> pattern_{};
  Listeners<> selection_changed_;
  ClockAlarm next_edge_;
};

}  // namespace tvsim::m372xx
