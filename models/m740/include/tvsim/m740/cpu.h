// The Mitsubishi 740 CPU: a TLM-2.0 initiator whose cycle is two periods of its clock.
//
// In:    an interrupt line, the stack page, two ROM correction addresses; reset and wake-up are
//        Processor's hold_in_reset(), start() and wake().
// Out:   the bus, interrupt acknowledge, WIT and STP, an undefined opcode.
// Modes: running; asleep after WIT or STP; halted, until reset, by an undefined opcode.
//
// Memories given to own() are used directly. Any other access goes over the bus as its cycle
// begins.
#pragma once

#include <tvsim/core/bus_master.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/shared_registers.h>
#include <tvsim/m740/state.h>

#include <array>
#include <bitset>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace tvsim::m740 {

class DirectMemory;

class Cpu : public Processor {
 public:
  static constexpr int kClocksPerCycle = 2;
  static constexpr std::uint16_t kResetVector = 0xFFFE;
  static constexpr std::uint16_t kBreakVector = 0xFFDE;

  enum class Sleep : std::uint8_t { wait, stop };

  /// An opcode fetch from `address` becomes a jump to `target`.
  struct Correction {
    std::uint16_t address;
    std::uint16_t target;
    friend bool operator==(const Correction&, const Correction&) = default;
  };

  Cpu(const sc_core::sc_module_name& name, const Clock& clock);
  ~Cpu() override;

  BusMaster bus{"socket"};
  /// A chip enters its own, so that a request which an instruction loses is reported.
  SharedRegisters shared_registers;

  /// Whether any enabled source has a request. The CPU applies the I flag.
  void set_interrupt(bool requested);
  /// The I flag.
  bool interrupts_disabled();
  /// Called as interrupt entry begins. It clears the winning request and returns the address of
  /// the low byte of its vector. The first hook's vector is used, or without one, BRK's.
  void on_acknowledge(std::function<std::uint16_t()> hook) {
    acknowledge_.push_back(std::move(hook));
  }
  /// Marks a zero-page register of interrupt request bits: BBS and BBC straight after a write to
  /// it see what it held before.
  void mark_request_register(std::uint8_t address) { request_registers_.set(address); }

  /// 0 or 1. A new CPU uses page 1.
  void set_stack_page(unsigned page);
  /// `block` is 0 or 1; block 0 wins if both have the same address.
  void set_correction(unsigned block, std::optional<Correction> correction);

  /// Called as WIT or STP ends, with the CPU already asleep. The chip then decides when to wake()
  /// it, and may do so at once. Without this hook, the interrupt line wakes the CPU.
  void on_sleep(std::function<void(Sleep)> hook) { sleep_.add(std::move(hook)); }
  /// Called one cycle after the fetch of an undefined opcode. The CPU has reported it and is
  /// halted; a chip with runaway detection resets it from here.
  void on_undefined_opcode(std::function<void()> hook) { undefined_opcode_.add(std::move(hook)); }

 protected:
  void restart() override;
  void step() override;
  void run_ahead(Cycles limit) override;
  void save() override { saved_ = state_; }
  void restore() override { state_ = saved_; }
  std::uint32_t program_counter() const override { return state_.pc; }
  std::vector<RegisterValue> register_values() const override;
  bool interrupt_due() const override;

 private:
  class Debugged;
  class TimedBus;

  /// The last instruction's write to a request register.
  struct RequestWrite {
    unsigned address;
    std::uint8_t previous;
  };

  std::optional<std::uint16_t> corrected(std::uint16_t address) const;
  void review(std::uint16_t address);
  template <bool kCounts>
  void run_ahead_as(Cycles limit);
  void finish_undefined_opcode();
  void finish_sleep(Sleep kind);

  State state_;
  State saved_;
  std::unique_ptr<DirectMemory> memory_;
  std::uint16_t stack_base_ = 0x100;
  bool interrupt_requested_ = false;
  bool halted_ = false;
  std::array<std::optional<Correction>, 2> corrections_;
  std::bitset<256> request_registers_;
  std::optional<RequestWrite> request_write_;

  std::vector<std::function<std::uint16_t()>> acknowledge_;
  Listeners<Sleep> sleep_;
  Listeners<> undefined_opcode_;
};

}  // namespace tvsim::m740
