// The 80C51 CPU: a TLM-2.0 initiator on three address spaces, with one interrupt level.
//
//   code  Program memory, from 0
//   data  Internal RAM, from 0
//   sfrs  Special function registers, at their direct addresses. A, B, PSW, SP and DPTR are the
//         CPU's own and never appear here
//
// A register is read at S5P1 of an instruction's first machine cycle, and written as its last one
// ends. It runs ahead once both memories are own()ed and give DMI.
#pragma once

#include <tvsim/core/bus_master.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/shared_registers.h>
#include <tvsim/mcs51/polled_flags.h>
#include <tvsim/mcs51/state.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>

namespace tvsim::mcs51 {

class Cpu : public Processor {
 public:
  struct Sizes {
    std::uint32_t code = 0x10000;
    std::uint32_t ram = 256;  ///< 128 to 256
  };

  Cpu(const sc_core::sc_module_name& name, const Clock& clock, Sizes sizes);

  BusMaster code{"code"};
  BusMaster data{"data"};
  BusMaster sfrs{"sfrs"};
  /// A chip enters its own, so that a request which an instruction loses is reported.
  SharedRegisters shared_registers;

  /// Bit n is the interrupt whose vector is 8n + 3. The lowest is served first.
  void set_interrupt_flags(std::uint8_t flags);
  /// Tells in which of the clock's machine cycles a timer's flag will be set, if it will, so that
  /// the timer needs no alarm. It must still set the flag before it takes this back.
  void expect_timer_flag(unsigned timer, std::optional<Cycles> cycle);
  void enable_interrupts(std::uint8_t enabled);
  /// Called with n as the CPU begins to enter that interrupt.
  void on_acknowledge(std::function<void(unsigned)> listener) {
    acknowledge_.add(std::move(listener));
  }

 private:
  class Debugged;
  class TimedBus;

  void restart() override;
  void step() override;
  void run_ahead(Cycles limit) override;
  void save() override { saved_ = state_; }
  void restore() override { state_ = saved_; }
  std::uint32_t program_counter() const override { return state_.pc; }
  std::vector<RegisterValue> register_values() const override;
  bool interrupt_due() const override { return interrupts_due() != 0; }

  void find_memories();
  unsigned interrupts_due() const;
  Cycles first_cycle() const;
  template <bool kCounts>
  bool run_unpolled(Cycles limit);

  const Clock& clock_;
  Sizes sizes_;
  Debugged* debugged_ = nullptr;  // The debug unit owns it.
  State state_;
  State saved_;
  PolledFlags flags_;  // By the clock's machine cycles, which a reset does not restart.
  std::uint8_t enabled_ = 0;
  Listeners<unsigned> acknowledge_;
  bool outside_code_ = false;
  // These two are filled only while running ahead.
  std::array<std::optional<std::uint8_t>, 256> steady_sfrs_;
  std::array<QuietLatch*, 256> quiet_sfrs_{};

  // Null without DMI to a memory that the CPU owns.
  const std::uint8_t* rom_ = nullptr;
  Memory* ram_memory_ = nullptr;
  bool memories_known_ = false;
};

}  // namespace tvsim::mcs51
