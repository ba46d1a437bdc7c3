// The 80C51's addressing modes, over a bus policy. Internal to the CPU.
//
// A Bus reads and writes code, RAM and registers, and has an observer(). One that keeps time
// (Bus::kTimed) also reports misuse. One that does not tells what it can reach instead, and an
// instruction that needs more is declined before it has changed anything.
#pragma once

#include <tvsim/mcs51/state.h>

#include <cstdint>

#include "models/mcs51/opcodes.h"

namespace tvsim::mcs51 {

/// An operand whose mode is known at compile time.
template <Operand kMode>
struct At {
  unsigned value = 0;  ///< Its address, or the data of an immediate one
};

/// Holds the busiest registers by value, so that a compiler can keep them in the host's.
template <class Bus>
class Operands {
 public:
  Operands(State& state, Bus& bus)
      : bus_(bus), state_(state), pc_(state.pc), a_(state.a), status_(state.status) {}

  unsigned pc() const { return pc_; }
  void commit() {
    state_.pc = static_cast<std::uint16_t>(pc_);
    state_.a = static_cast<std::uint8_t>(a_);
    state_.status = status_;
  }

 protected:
  using enum Operand;

  /// Decodes the operand whose bytes are `offset` into the instruction at the PC.
  template <Operand kMode>
  At<kMode> locate(unsigned opcode, unsigned offset, unsigned next) {
    const auto byte = [&](unsigned index) { return bus_.code(pc_ + offset + index); };
    if constexpr (kMode == rn) return {bank() | (opcode & 7)};
    if constexpr (kMode == at_ri) return {bus_.ram(pointer(opcode))};
    if constexpr (kMode == a_dptr) return {(a_ + state_.dptr()) & 0xFFFF};
    if constexpr (kMode == a_pc) return {(a_ + next) & 0xFFFF};
    if constexpr (kMode == relative) return {relative_target(next, byte(0))};
    if constexpr (kMode == address11) return {page_target(next, opcode, byte(0))};
    if constexpr (size_of(kMode) == 2) return {byte(0) << 8 | byte(1)};
    if constexpr (size_of(kMode) == 1) return {byte(0)};
    return {};
  }

  /// Whether an untimed bus can read and write the operand.
  template <Operand kMode>
  bool within_reach(At<kMode> operand, unsigned opcode) const {
    const unsigned address = operand.value;
    if constexpr (kMode == rn) return bus_.can_write(address);
    if constexpr (kMode == at_ri) return can_read(pointer(opcode)) && bus_.can_write(address);
    if constexpr (kMode == direct) {
      return address < sfr::kFirst ? bus_.can_write(address)
                                   : sfr::in_cpu(address) || bus_.quiet(address);
    }
    if constexpr (kMode == bit || kMode == not_bit) {
      return within_reach(At<direct>{byte_of_bit(address)}, opcode);
    }
    return true;
  }

  /// The same, for an operand that is only read.
  template <Operand kMode>
  bool readable(At<kMode> operand, unsigned opcode) const {
    const unsigned address = operand.value;
    if constexpr (kMode == rn) return can_read(address);
    if constexpr (kMode == at_ri) return can_read(pointer(opcode)) && can_read(address);
    if constexpr (kMode == direct) {
      return address < sfr::kFirst ? can_read(address)
                                   : sfr::in_cpu(address) || bus_.steady(address);
    }
    if constexpr (kMode == bit || kMode == not_bit) {
      return readable(At<direct>{byte_of_bit(address)}, opcode);
    }
    return true;
  }

  unsigned read(At<a>) const { return a_; }
  unsigned read(At<carry>) const { return status_.carry; }
  unsigned read(At<dptr>) const { return state_.dptr(); }
  unsigned read(At<data> operand) const { return operand.value; }
  unsigned read(At<data16> operand) const { return operand.value; }
  unsigned read(At<rn> operand) { return bus_.ram(operand.value); }
  unsigned read(At<at_ri> operand) { return bus_.ram(operand.value); }
  unsigned read(At<bit> operand) { return read(byte_of(operand)) >> (operand.value & 7) & 1; }
  unsigned read(At<not_bit> operand) { return read(At<bit>{operand.value}) ^ 1; }
  unsigned read(At<direct> operand) {
    const unsigned address = operand.value;
    if (address < sfr::kFirst) return bus_.ram(address);
    if (!sfr::in_cpu(address)) return bus_.read_sfr(address);
    if (address == sfr::kAcc) return a_;
    return address == sfr::kPsw ? status_.psw(a_) : state_.at(address);
  }

  /// The read of a read-modify-write, which takes a port's latch and not its pins.
  unsigned read_latch(auto operand) { return read(operand); }
  unsigned read_latch(At<direct> operand) {
    return on_sfr_bus(operand.value) ? bus_.read_latch(operand.value) : read(operand);
  }

  void write(At<a>, unsigned value) { a_ = value & 0xFF; }
  void write(At<carry>, unsigned value) { status_.carry = value & 1; }
  void write(At<rn> operand, unsigned value) { bus_.set_ram(operand.value, value); }
  void write(At<at_ri> operand, unsigned value) { bus_.set_ram(operand.value, value); }
  void write(At<dptr>, unsigned value) {
    state_.at(sfr::kDpl) = static_cast<std::uint8_t>(value);
    state_.at(sfr::kDph) = static_cast<std::uint8_t>(value >> 8);
  }
  void write(At<bit> operand, unsigned value) {
    // Giving one flag its first value is no use of the seven beside it.
    if constexpr (Bus::kTimed) {
      if (operand.value < sfr::kFirst) bus_.define(byte_of_bit(operand.value));
    }
    modify(operand, [value](unsigned) { return value; });
  }
  void write(At<direct> operand, unsigned value) {
    const unsigned address = operand.value;
    if (address < sfr::kFirst) return bus_.set_ram(address, value);
    if (!sfr::in_cpu(address)) return bus_.write_sfr(address, value);
    if (address == sfr::kAcc) return write(At<a>{}, value);
    if (address == sfr::kPsw) return status_.set_psw(value & 0xFF);
    state_.at(address) = static_cast<std::uint8_t>(value);
    if (address == sfr::kSp) bus_.observer().set_stack_pointer(value & 0xFF);
  }

  void modify(auto operand, auto change) { write(operand, change(read_latch(operand))); }
  void modify(At<bit> operand, auto change) {
    const unsigned place = operand.value & 7;
    modify(byte_of(operand), [&](unsigned byte) {
      return (byte & ~(1U << place)) | (change(byte >> place & 1) & 1) << place;
    });
  }

  /// Whether an untimed bus can reach the byte this far above the stack pointer.
  bool stack_within_reach(int offset) const {
    return bus_.can_write((state_.at(sfr::kSp) + offset) & 0xFF);
  }
  /// Returns its address.
  unsigned push_byte(unsigned value) {
    const unsigned slot = ++state_.at(sfr::kSp);
    bus_.push(slot, value);
    return slot;
  }
  unsigned pop_byte() { return bus_.ram(state_.at(sfr::kSp)--); }

  Bus& bus_;
  State& state_;
  unsigned pc_;
  unsigned a_;
  Status status_;

 private:
  static bool on_sfr_bus(unsigned address) {
    return address >= sfr::kFirst && !sfr::in_cpu(address);
  }
  static At<direct> byte_of(At<bit> operand) { return {byte_of_bit(operand.value)}; }
  bool can_read(unsigned address) const { return bus_.can_read(address, pc_); }
  unsigned bank() const { return status_.others & Status::kBank; }
  unsigned pointer(unsigned opcode) const { return bank() | (opcode & 1); }
};

}  // namespace tvsim::mcs51
