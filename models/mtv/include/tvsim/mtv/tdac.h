// The 14-bit pulse width modulator.
//
//   TDAC  Open-drain, while TDE is set. Its period is 128 counts of XTAL / 4. The value's top seven
//         bits give the high time, and the rest stretch some of every 128 periods by one count
#pragma once

#include <tvsim/core/peripheral.h>
#include <tvsim/mtv/pulse_output.h>
#include <tvsim/mtv/readings.h>

#include <cstdint>

namespace tvsim::mtv {

class Tdac : public Peripheral {
 public:
  Tdac(const sc_core::sc_module_name& name, const Clock& clock,
       TdaclOrder order = TdaclOrder::binary);

  PulseOutput& output() { return output_; }

  void reset() override;

 private:
  void start_of_simulation() override { output_.start(); }
  void catch_up() override { latch_by(counter_.count()); }
  void poke(std::uint32_t address, std::uint8_t data) override;
  void latch_by(Cycles count);
  void note_low_write();
  void note_load_end();
  void watch_loads();
  void check_order();
  unsigned programmed() const;
  PulseOutput::Level level_at(Cycles count);
  PulsePattern pattern();

  TdaclOrder order_;
  Register& low_;
  Register& high_;
  Bits high_value_;
  Bits enabled_;
  PwmCounter counter_;
  PulseOutput output_;
  ClockAlarm left_half_written_;
  unsigned latched_ = 0;
  std::int64_t period_ = 0;  // The last to have begun.
  bool loading_ = false;     // Between TDACL and TDACH.
  /// From TDACL to TDACH is a load. These are the ones since left_half_written_ was set.
  struct Loads {
    Cycles began{};  // The last.
    int ended = 0;
    Cycles length{};  // Of those that ended.
  } loads_;
};

}  // namespace tvsim::mtv
