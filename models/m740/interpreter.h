// The 740's instructions, written once for both of the CPU's buses.
//
// The timed bus serves everything, each access at its cycle. The run-ahead bus refuses whatever
// could be seen from outside. So an instruction first asks (can_read, can_write, can_push,
// can_pull, tolerates) and returns false, with nothing changed, if the answer is no. Only then does
// it act. Last, it tells the bus's observer what it has done to the stack and the flow.
//
// Assumed: the order of accesses within an instruction. A read comes as soon as its address is
// known, a write in the last cycle, and the byte at X in the cycles that T = 1 adds. There are no
// dummy accesses.
#pragma once

#include <tvsim/m740/cpu.h>

#include <cstdint>

#include "models/m740/alu.h"
#include "models/m740/misuse.h"

namespace tvsim::m740 {

template <class Bus>
class Interpreter {
 public:
  [[gnu::always_inline]] Interpreter(const State& state, Bus& bus) : state_(state), bus_(bus) {}

  const State& state() const { return state_; }

  [[gnu::always_inline]] bool execute(std::uint8_t code) {
#define TVSIM_CASE(n) \
  case (n):           \
    return perform<kOpcodes[(n)]>(1U << bit_number(n));
#define TVSIM_4_CASES(n) TVSIM_CASE(n) TVSIM_CASE((n) + 1) TVSIM_CASE((n) + 2) TVSIM_CASE((n) + 3)
#define TVSIM_16_CASES(n) \
  TVSIM_4_CASES(n) TVSIM_4_CASES((n) + 4) TVSIM_4_CASES((n) + 8) TVSIM_4_CASES((n) + 12)
#define TVSIM_64_CASES(n) \
  TVSIM_16_CASES(n) TVSIM_16_CASES((n) + 16) TVSIM_16_CASES((n) + 32) TVSIM_16_CASES((n) + 48)
    // clang-format off
    switch (code) {  // NOLINTBEGIN(bugprone-branch-clone)
      TVSIM_64_CASES(0) TVSIM_64_CASES(64) TVSIM_64_CASES(128) TVSIM_64_CASES(192)
    }  // NOLINTEND(bugprone-branch-clone)
    // clang-format on
#undef TVSIM_CASE
#undef TVSIM_4_CASES
#undef TVSIM_16_CASES
#undef TVSIM_64_CASES
    return false;
  }

  [[gnu::always_inline]] bool enter_interrupt(std::uint16_t vector) {
    return interrupt(vector, state_.pc, state_.status());
  }

  [[gnu::always_inline]] bool jump(unsigned target, unsigned cycles) {
    state_.pc = static_cast<std::uint16_t>(target);
    bus_.jump(state_.pc, cycles);
    return true;
  }

 private:
  using Access = BusMaster::Access;
  using enum Operation;

  static constexpr unsigned kTakenBranchCycles = 2;
  static constexpr unsigned kInterruptCycles = 7;

  /// `mask` matters only to the bit instructions.
  template <Opcode op>
  [[gnu::always_inline]] bool perform([[maybe_unused]] unsigned mask) {
    // clang-format off
    if constexpr (op.is(adc, sbc, and_, ora, eor, cmp, lda)) return combine<op>();
    else if constexpr (op.is(ldx, ldy, cpx, cpy, bit, tst)) return inspect<op>();
    else if constexpr (op.is(sta, stx, sty, ldm)) return store<op>();
    else if constexpr (op.is(asl, lsr, rol, ror, inc, dec, com, rrf, seb, clb)) return modify<op>(mask);
    else if constexpr (op.is(bbs, bbc)) return branch_on_bit<op>(mask);
    else if constexpr (op.is(bra)) return go_to(relative<op>(bus_.operand(1, 1)), op.cycles);
    else if constexpr (op.has(Mode::rel)) return branch<op>(alu::branches(state_, op.operation), bus_.operand(1, 1));
    else if constexpr (op.is(jmp, jsr)) return jump_or_call<op>();
    else if constexpr (op.is(rts, rti)) return return_from<op>();
    else if constexpr (op.is(pha, php)) return push_register<op>();
    else if constexpr (op.is(pla, plp)) return pull_register<op>();
    else if constexpr (op.is(mul)) return multiply<op>();
    else if constexpr (op.is(div)) return divide<op>();
    else if constexpr (op.is(brk)) return interrupt(Cpu::kBreakVector, state_.pc + 2U, state_.status() | kBreak);
    else if constexpr (op.is(wit)) return bus_.sleep(Cpu::Sleep::wait) && next<op>();
    else if constexpr (op.is(stp)) return bus_.sleep(Cpu::Sleep::stop) && next<op>();
    else if constexpr (op.is(undefined)) return bus_.halt() && jump(state_.pc, op.cycles);
    else return apply<op>();
    // clang-format on
  }

  template <Opcode op>
  [[gnu::always_inline]] bool next(unsigned extra_cycles = 0) {
    constexpr unsigned kSize = op.size();
    state_.pc = static_cast<std::uint16_t>(state_.pc + kSize);
    bus_.advance(kSize, op.cycles + extra_cycles);
    return true;
  }

  [[gnu::always_inline]] bool tolerates(const Misuse& misuse) {
    return bus_.tolerates(misuse, state_.pc);
  }
  [[gnu::always_inline]] bool can_read(unsigned address) {
    return bus_.can_read(address, state_.pc);
  }

  // Operands

  static constexpr unsigned read_cycle(Opcode op) {
    if (op.has(Mode::ind_x, Mode::ind_y)) return 5;
    if (op.has(Mode::abs_x, Mode::abs_y)) return 4;
    return op.has(Mode::zp) ? 2 : 3;
  }

  [[gnu::always_inline]] unsigned operand_word() {
    const unsigned low = bus_.operand(1, 1);
    return low | bus_.operand(2, 2) << 8U;
  }

  [[gnu::always_inline]] bool read_word(unsigned low, unsigned high, unsigned cycle,
                                        unsigned& word) {
    if (!can_read(low) || !can_read(high)) return false;
    word = bus_.read(low, cycle);
    word |= bus_.read(high, cycle + 1) << 8U;
    return true;
  }

  // Assumed: a word at 00FFh has its high byte at 0000h.
  [[gnu::always_inline]] bool read_zero_page_word(unsigned low, unsigned cycle, unsigned& word) {
    return read_word(low & 0xFF, (low + 1) & 0xFF, cycle, word);
  }

  template <Opcode op>
  [[gnu::always_inline]] bool locate(unsigned& address) {
    using enum Mode;
    if constexpr (op.has(zp)) address = bus_.operand(1, 1);
    if constexpr (op.has(zp_x)) address = (bus_.operand(1, 1) + state_.x) & 0xFFU;
    if constexpr (op.has(zp_y)) address = (bus_.operand(1, 1) + state_.y) & 0xFFU;
    if constexpr (op.has(imm_zp)) address = bus_.operand(2, 2);
    if constexpr (op.has(special)) address = 0xFF00U | bus_.operand(1, 1);
    if constexpr (op.has(abs, abs_x, abs_y, ind_abs)) address = operand_word();
    if constexpr (op.has(ind_x))
      return read_zero_page_word(bus_.operand(1, 1) + state_.x, 3, address);
    if constexpr (op.has(ind_y, ind_zp)) {
      if (!read_zero_page_word(bus_.operand(1, 1), 2, address)) return false;
    }
    if constexpr (op.has(abs_x)) address = (address + state_.x) & 0xFFFF;
    if constexpr (op.has(abs_y, ind_y)) address = (address + state_.y) & 0xFFFF;
    if constexpr (op.has(ind_abs)) {
      // Assumed: a pointer at xxFFh carries into the next page.
      if ((address & 0xFF) == 0xFF && !tolerates(kJumpAcrossPage)) return false;
      return read_word(address, (address + 1) & 0xFFFF, 3, address);
    }
    return true;
  }

  template <Opcode op>
  [[gnu::always_inline]] bool load(std::uint8_t& value) {
    if constexpr (op.has(Mode::imm)) {
      value = bus_.operand(1, 1);
    } else {
      unsigned address = 0;
      if (!locate<op>(address) || !can_read(address)) return false;
      value = bus_.read(address, read_cycle(op));
    }
    return true;
  }

  [[gnu::always_inline]] void push(unsigned value, unsigned cycle) {
    bus_.push(state_.s--, static_cast<std::uint8_t>(value), cycle);
  }
  [[gnu::always_inline]] void push_data(unsigned value, unsigned cycle) {
    const unsigned slot = state_.s;
    push(value, cycle);
    bus_.observer().pushed(slot);
  }
  /// Returns its frame.
  [[gnu::always_inline]] unsigned push_address(unsigned address, unsigned cycle) {
    push(address >> 8, cycle);
    const unsigned frame = state_.s;
    push(address, cycle + 1);
    return frame;
  }
  [[gnu::always_inline]] std::uint8_t pull(unsigned cycle) { return bus_.pull(++state_.s, cycle); }

  // Data

  /// Reports, once, the use of a flag that has had no value since reset.
  [[gnu::always_inline]] bool relies_on(unsigned undefined_mark, const Misuse& misuse) {
    if ((state_.flags & undefined_mark) == 0) return true;
    if (!bus_.tolerates_once(misuse)) return false;
    state_.flags &= ~undefined_mark;
    return true;
  }

  [[gnu::always_inline]] bool may_use_decimal(unsigned size) {
    if (!relies_on(kDecimalUndefined, kUndefinedDecimal)) return false;
    const bool hazard =
        (state_.flags & kDecimal) != 0 && kOpcodes[bus_.look_ahead(size)].is(sec, clc, cld);
    return !hazard || tolerates(kDecimalHazard);
  }

  template <Opcode op>
  [[gnu::always_inline]] bool combine() {
    std::uint8_t value = 0;
    if (!load<op>(value)) return false;
    if constexpr (op.is(adc, sbc)) {
      if ((state_.flags & (kDecimal | kDecimalUndefined)) != 0) [[unlikely]] {
        if (!may_use_decimal(op.size())) return false;
      }
    }
    if ((state_.flags & (kIndexMode | kIndexModeUndefined)) != 0) [[unlikely]] {
      if (!relies_on(kIndexModeUndefined, kUndefinedIndexMode)) return false;
      if ((state_.flags & kIndexMode) != 0) return combine_at_x<op>(value);
    }
    state_.a = alu::combine(state_, op.operation, state_.a, value);
    return next<op>();
  }

  /// With T = 1 the zero-page byte at X takes the place of A.
  template <Opcode op>
  [[gnu::always_inline]] bool combine_at_x(std::uint8_t value) {
    constexpr bool kReads = !op.is(lda);
    constexpr bool kWrites = !op.is(cmp);
    constexpr unsigned kExtra = (kReads ? 1 : 0) + (kWrites ? 2 : 0);
    constexpr Access kAccess = kReads && kWrites ? Access::read_modify_write : Access::plain;
    if (!bus_.can_write(state_.x)) return false;
    std::uint8_t target = 0;
    if constexpr (kReads) target = bus_.read(state_.x, op.cycles, kAccess);
    const std::uint8_t result = alu::combine(state_, op.operation, target, value);
    if constexpr (kReads && kWrites) {
      bus_.write_back({state_.x, target, result, alu::forced_bits(op.operation, value)},
                      op.cycles + kExtra - 1);
    } else if constexpr (kWrites) {
      bus_.write(state_.x, result, op.cycles + kExtra - 1);
    }
    return next<op>(kExtra);
  }

  template <Opcode op>
  [[gnu::always_inline]] bool inspect() {
    std::uint8_t value = 0;
    if (!load<op>(value)) return false;
    alu::inspect(state_, op.operation, value);
    return next<op>();
  }

  template <Opcode op>
  [[gnu::always_inline]] bool store() {
    std::uint8_t value = state_.a;
    if constexpr (op.is(stx)) value = state_.x;
    if constexpr (op.is(sty)) value = state_.y;
    if constexpr (op.is(ldm)) value = bus_.operand(1, 1);
    unsigned address = 0;
    if (!locate<op>(address) || !bus_.can_write(address)) return false;
    bus_.write(address, value, op.cycles - 1U);
    return next<op>();
  }

  template <Opcode op>
  [[gnu::always_inline]] bool modify(unsigned mask) {
    if constexpr (op.has(Mode::acc)) {
      state_.a = alu::modify(state_, op.operation, mask, state_.a);
    } else {
      unsigned address = 0;
      if (!locate<op>(address) || !bus_.can_write(address)) return false;
      const std::uint8_t value = bus_.read(address, read_cycle(op), Access::read_modify_write);
      const std::uint8_t result = alu::modify(state_, op.operation, mask, value);
      bus_.write_back({address, value, result, alu::forced_bits(op.operation, mask)},
                      op.cycles - 1U);
    }
    return next<op>();
  }

  template <Opcode op>
  [[gnu::always_inline]] bool apply() {
    // Assumed: CLI, SEI and PLP take effect before the next instruction.
    if (op.is(cli) && !bus_.can_enable_interrupts()) return false;
    alu::apply(state_, op.operation);
    if constexpr (op.is(txs)) bus_.observer().set_stack_pointer(state_.s);
    return next<op>();
  }

  template <Opcode op>
  [[gnu::always_inline]] bool multiply() {
    std::uint8_t value = 0;
    if (!load<op>(value) || !bus_.can_push(state_.s, 1)) return false;
    const unsigned product = unsigned{state_.a} * value;
    state_.a = static_cast<std::uint8_t>(product);
    push_data(product >> 8, op.cycles - 1U);
    return next<op>();
  }

  // Assumed: an overflow leaves the quotient's low byte; division by zero gives FFh, with the
  // dividend's low byte as the remainder.
  template <Opcode op>
  [[gnu::always_inline]] bool divide() {
    unsigned dividend = 0;
    if (!read_zero_page_word(bus_.operand(1, 1) + state_.x, read_cycle(op), dividend)) return false;
    const unsigned divisor = state_.a;
    if (!bus_.can_push(state_.s, 1)) return false;
    if (dividend >> 8 >= divisor && !tolerates(divisor == 0 ? kDivideByZero : kDivideOverflow)) {
      return false;
    }
    state_.a = static_cast<std::uint8_t>(divisor == 0 ? 0xFF : dividend / divisor);
    push_data(~(divisor == 0 ? dividend : dividend % divisor), op.cycles - 1U);
    return next<op>();
  }

  template <Opcode op>
  [[gnu::always_inline]] bool push_register() {
    if (!bus_.can_push(state_.s, 1)) return false;
    push_data(op.is(pha) ? state_.a : state_.status(), op.cycles - 1U);
    return next<op>();
  }

  template <Opcode op>
  [[gnu::always_inline]] bool pull_register() {
    if (!bus_.can_pull(state_.s, 1)) return false;
    if constexpr (op.is(pla)) {
      state_.a = alu::flagged(state_, pull(op.cycles - 1U));
    } else {
      if (!bus_.can_enable_interrupts()) return false;
      if (!kOpcodes[bus_.look_ahead(1)].is(nop) && !tolerates(kPlpWithoutNop)) return false;
      state_.set_status(pull(op.cycles - 1U));
    }
    return next<op>();
  }

  // Control

  template <Opcode op>
  [[gnu::always_inline]] unsigned relative(std::uint8_t displacement) const {
    constexpr unsigned kSize = op.size();
    return state_.pc + kSize + (displacement ^ 0x80U) - 0x80U;
  }

  template <Opcode op>
  [[gnu::always_inline]] bool branch(bool taken, std::uint8_t displacement) {
    if (!taken) return next<op>();
    bus_.observer().took_branch(state_.pc);
    return jump(relative<op>(displacement), op.cycles + kTakenBranchCycles);
  }

  [[gnu::always_inline]] bool go_to(unsigned target, unsigned cycles) {
    const unsigned site = state_.pc;
    jump(target, cycles);
    bus_.observer().jumped(state_.s, site, state_.pc);
    return true;
  }

  template <Opcode op>
  [[gnu::always_inline]] bool branch_on_bit(unsigned mask) {
    std::uint8_t value = state_.a;
    if constexpr (op.has(Mode::zp_rel)) {
      const unsigned address = bus_.operand(1, 1);
      if (!can_read(address)) return false;
      value = bus_.read_for_bit_test(address, 2);
    }
    const std::uint8_t displacement =
        op.has(Mode::zp_rel) ? bus_.operand(2, 3) : bus_.operand(1, 1);
    return branch<op>(((value & mask) != 0) == op.is(bbs), displacement);
  }

  template <Opcode op>
  [[gnu::always_inline]] bool jump_or_call() {
    unsigned target = 0;
    if (!locate<op>(target)) return false;
    if constexpr (op.is(jmp)) return go_to(target, op.cycles);
    if (!bus_.can_push(state_.s, 2)) return false;
    const unsigned site = state_.pc;
    const unsigned frame = push_address(site + op.size() - 1, op.cycles - 3U);
    jump(target, op.cycles);
    bus_.observer().called(frame, site, target);
    return true;
  }

  template <Opcode op>
  [[gnu::always_inline]] bool return_from() {
    if (!bus_.can_pull(state_.s, op.is(rti) ? 3 : 2)) return false;
    unsigned cycle = 3;
    if constexpr (op.is(rti)) {
      if (!bus_.can_enable_interrupts()) return false;
      state_.set_status(pull(cycle++));
    }
    unsigned target = pull(cycle);
    const unsigned frame = state_.s;
    target |= pull(cycle + 1) << 8U;
    jump(op.is(rts) ? target + 1 : target, op.cycles);
    bus_.observer().returned(frame);
    return true;
  }

  [[gnu::always_inline]] bool interrupt(unsigned vector, unsigned return_address, unsigned status) {
    if (!bus_.can_interrupt()) return false;
    const unsigned frame = push_address(return_address, 2);
    push_data(status, 4);
    state_.flags |= kInterruptDisable;
    unsigned target = 0;
    read_word(vector, (vector + 1) & 0xFFFF, 5, target);
    bus_.interrupted(frame, target, vector);
    return jump(target, kInterruptCycles);
  }

  State state_;
  Bus& bus_;
};

}  // namespace tvsim::m740
