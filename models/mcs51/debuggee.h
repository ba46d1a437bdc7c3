// The 80C51 as its DebugUnit sees it.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/mcs51/cpu.h>

#include <array>
#include <optional>

#include "models/core/debug/debuggee.h"
#include "models/mcs51/permits.h"

namespace tvsim::mcs51 {

class Cpu::Debugged : public Debuggee {
 public:
  explicit Debugged(Cpu& cpu);

  StackNotes& stack_notes() override { return permits.stack_notes; }
  std::uint8_t stack_pointer(bool in_step) const override {
    return in_step ? sp_before_step : cpu_.state_.at(sfr::kSp);
  }
  std::uint16_t stack_base() const override { return 0; }
  std::optional<std::uint8_t> peek(Space space, std::uint32_t address) override;
  bool poke(Space space, std::uint32_t address, std::uint8_t data) override;
  bool set_register(std::string_view name, std::uint32_t value) override;
  Space watchable(Space space, AddressRange range) const override;
  void review(Space space, AddressRange range) override;

  // While interrupts are timed.
  void note_flags(std::uint8_t flags);
  void note_expected_flag(unsigned timer, std::optional<Cycles> cycle);
  void note_enabled();

  Permits permits;
  std::uint8_t sp_before_step = 0;

 private:
  BusMaster& bus_for(Space space);
  void tell_requests();

  Cpu& cpu_;
  std::uint8_t flags_ = 0;
  std::uint8_t overflowed_ = 0;  // Flags that a timer has yet to tell of.
  std::uint8_t enabled_ = 0;     // Whatever EA is.
  std::array<std::optional<ClockAlarm>, 2> overflows_;
};

}  // namespace tvsim::mcs51
