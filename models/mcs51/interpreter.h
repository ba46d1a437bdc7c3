// What each 80C51 instruction does. The same code runs ahead and runs in time: only the bus policy
// differs (see operands.h). Internal to the CPU.
#pragma once

#include <type_traits>

#include "models/mcs51/misuse.h"
#include "models/mcs51/operands.h"

namespace tvsim::mcs51 {

template <class Bus>
class Interpreter : public Operands<Bus> {
 public:
  using Operands<Bus>::Operands;

  /// Executes the instruction at the PC. Returns its machine cycles, or 0 if the bus declines it.
  unsigned execute(unsigned opcode) {
#define TVSIM_CASE(n) \
  case (n):           \
    return execute_as<kOpcodes[n]>(n);

#define TVSIM_CASES_4(n) TVSIM_CASE(n) TVSIM_CASE((n) + 1) TVSIM_CASE((n) + 2) TVSIM_CASE((n) + 3)
#define TVSIM_ROW(n) \
  TVSIM_CASES_4(n) TVSIM_CASES_4((n) + 4) TVSIM_CASES_4((n) + 8) TVSIM_CASES_4((n) + 12)
#define TVSIM_ROWS_4(n) TVSIM_ROW(n) TVSIM_ROW((n) + 16) TVSIM_ROW((n) + 32) TVSIM_ROW((n) + 48)
    // A case for each opcode, so that its operands and cycles fold to constants.
    switch (opcode & 0xFF) {
      TVSIM_ROWS_4(0x00)
      TVSIM_ROWS_4(0x40)
      TVSIM_ROWS_4(0x80)
      TVSIM_ROWS_4(0xC0)
    }
#undef TVSIM_ROWS_4
#undef TVSIM_ROW
#undef TVSIM_CASES_4
#undef TVSIM_CASE
    return 0;
  }

  /// Returns the frame.
  unsigned push_pc_and_go(unsigned target) {
    const unsigned frame = this->push_byte(pc_ & 0xFF);
    this->push_byte(pc_ >> 8 & 0xFF);
    pc_ = target;
    return frame;
  }

 private:
  using enum Operation;
  using Base = Operands<Bus>;
  using Base::a_, Base::bus_, Base::pc_, Base::state_, Base::status_;
  using Base::modify, Base::read, Base::stack_within_reach, Base::write;
  template <Operation kOperation>
  using Is = std::integral_constant<Operation, kOperation>;

  template <Opcode kOp>
  [[gnu::always_inline, gnu::flatten]] unsigned execute_as(unsigned opcode) {
    const unsigned next = pc_ + kOp.length();
    const auto x = this->template locate<kOp.first>(opcode, kOp.first_offset(), next);
    const auto y = this->template locate<kOp.second>(opcode, kOp.second_offset(), next);
    const auto z = this->template locate<kOp.third>(opcode, kOp.third_offset(), next);
    if constexpr (!Bus::kTimed) {
      constexpr bool kKeepsX = kOp.operation == jb || kOp.operation == jnb ||
                               kOp.operation == push || kOp.operation == cjne;
      constexpr bool kKeepsY = kOp.operation != xch && kOp.operation != xchd;
      if (!(kKeepsX ? this->readable(x, opcode) : this->within_reach(x, opcode)) ||
          !(kKeepsY ? this->readable(y, opcode) : this->within_reach(y, opcode)) ||
          !rest_within_reach(kOp.operation, y.value)) [[unlikely]] {
        return 0;
      }
    }
    site_ = pc_;
    pc_ = next;
    if constexpr (kOp.operation == cjne) {
      compare(read(x), read(y), z.value);
    } else {
      perform(Is<kOp.operation>{}, x, y);
    }
    return kOp.cycles;
  }

  bool rest_within_reach(Operation operation, unsigned source) const {
    if (operation == push) return stack_within_reach(1);
    if (operation == pop) return stack_within_reach(0);
    if (operation == acall || operation == lcall)
      return stack_within_reach(1) && stack_within_reach(2);
    if (operation == ret || operation == reti)
      return stack_within_reach(0) && stack_within_reach(-1);
    if (operation == movc) return bus_.has_code(source);
    if (operation == movx) return bus_.tolerates(kMovx, pc_);
    return operation != undefined || bus_.tolerates(kUndefinedOpcode, pc_);
  }

  // Moves.
  void perform(Is<nop>, auto, auto) {}
  void perform(Is<mov>, auto x, auto y) { write(x, read(y)); }
  void perform(Is<movc>, auto, auto y) { a_ = bus_.code(y.value); }
  void perform(Is<pop>, auto x, auto) { write(x, this->pop_byte()); }
  void perform(Is<push>, auto x, auto) {
    // SP is incremented first, so PUSH SP stores the new value.
    const unsigned slot = this->push_byte(read(x) + (x.value == sfr::kSp ? 1 : 0));
    bus_.observer().pushed(slot);
  }
  void perform(Is<xch>, auto, auto y) {
    const unsigned other = read(y);
    write(y, a_);
    a_ = other;
  }
  void perform(Is<xchd>, auto, auto y) {
    const unsigned other = read(y);
    write(y, (other & 0xF0) | (a_ & 0x0F));
    a_ = (a_ & 0xF0) | (other & 0x0F);
  }
  void perform(Is<movx>, auto x, auto) {
    if constexpr (Bus::kTimed) bus_.external_move();
    // Assumed: with no external bus, a read gives FFh and no pin moves.
    if constexpr (std::is_same_v<decltype(x), At<Operand::a>>) a_ = 0xFF;
  }
  void perform(Is<undefined>, auto, auto) {
    if constexpr (Bus::kTimed) bus_.undefined_opcode();
  }

  // Arithmetic.
  void perform(Is<add>, auto, auto y) { sum(read(y), 0); }
  void perform(Is<addc>, auto, auto y) { sum(read(y), status_.carry); }
  void perform(Is<subb>, auto, auto y) {
    const unsigned operand = read(y);
    accumulate(operand, a_ - operand - status_.carry);
  }
  void perform(Is<inc>, auto x, auto) {
    modify(x, [](unsigned value) { return value + 1; });
  }
  void perform(Is<dec>, auto x, auto) {
    modify(x, [](unsigned value) { return value - 1; });
  }
  void perform(Is<mul>, auto, auto) {
    const unsigned product = a_ * state_.at(sfr::kB);
    set_ab(product & 0xFF, product >> 8, product > 0xFF);
  }
  void perform(Is<div>, auto, auto) {
    const unsigned divisor = state_.at(sfr::kB);
    // Assumed: a division by zero, whose result is undefined, leaves A and B alone.
    if (divisor == 0) return set_ab(a_, 0, true);
    set_ab(a_ / divisor, a_ % divisor, false);
  }
  void perform(Is<da>, auto, auto) {
    unsigned result = a_;
    if ((result & 0x0F) > 9 || (status_.others & Status::kAuxiliaryCarry) != 0) result += 0x06;
    if (result > 0x9F || status_.carry != 0) result += 0x60;
    if (result > 0xFF) status_.carry = 1;
    a_ = result & 0xFF;
  }

  // Logic, on bytes and on bits.
  void perform(Is<anl>, auto x, auto y) {
    modify(x, [v = read(y)](unsigned u) { return u & v; });
  }
  void perform(Is<orl>, auto x, auto y) {
    modify(x, [v = read(y)](unsigned u) { return u | v; });
  }
  void perform(Is<xrl>, auto x, auto y) {
    modify(x, [v = read(y)](unsigned u) { return u ^ v; });
  }
  void perform(Is<cpl>, auto x, auto) {
    modify(x, [](unsigned value) { return ~value; });
  }
  void perform(Is<clr>, auto x, auto) { write(x, 0); }
  void perform(Is<setb>, auto x, auto) { write(x, 1); }
  void perform(Is<swap>, auto x, auto) { write(x, a_ << 4 | a_ >> 4); }
  void perform(Is<rl>, auto x, auto) { write(x, a_ << 1 | a_ >> 7); }
  void perform(Is<rr>, auto x, auto) { write(x, a_ >> 1 | a_ << 7); }
  void perform(Is<rlc>, auto, auto) { set_carry_and_a(a_ << 1 | status_.carry); }
  void perform(Is<rrc>, auto, auto) { set_carry_and_a(a_ << 8 | status_.carry << 7 | a_ >> 1); }

  // Jumps.
  void perform(Is<ajmp>, auto x, auto) { go_to(x.value); }
  void perform(Is<ljmp>, auto x, auto) { go_to(x.value); }
  void perform(Is<sjmp>, auto x, auto) { go_to(x.value); }
  void perform(Is<jmp>, auto x, auto) { go_to(x.value); }
  void perform(Is<acall>, auto x, auto) { call(x.value); }
  void perform(Is<lcall>, auto x, auto) { call(x.value); }
  void perform(Is<jc>, auto x, auto) { jump_if(status_.carry != 0, x.value); }
  void perform(Is<jnc>, auto x, auto) { jump_if(status_.carry == 0, x.value); }
  void perform(Is<jz>, auto x, auto) { jump_if(a_ == 0, x.value); }
  void perform(Is<jnz>, auto x, auto) { jump_if(a_ != 0, x.value); }
  void perform(Is<jb>, auto x, auto y) { jump_if(read(x) != 0, y.value); }
  void perform(Is<jnb>, auto x, auto y) { jump_if(read(x) == 0, y.value); }
  void perform(Is<jbc>, auto x, auto y) {
    modify(x, [&](unsigned was_set) {
      jump_if(was_set != 0, y.value);
      return 0U;
    });
  }
  void perform(Is<djnz>, auto x, auto y) {
    modify(x, [&](unsigned value) {
      jump_if(value != 1, y.value);
      return value - 1;
    });
  }
  void perform(Is<ret>, auto, auto) {
    const unsigned high = this->pop_byte();
    const unsigned frame = state_.at(sfr::kSp);
    pc_ = high << 8 | this->pop_byte();
    bus_.observer().returned(frame);
  }
  void perform(Is<reti>, auto x, auto y) {
    perform(Is<ret>{}, x, y);
    state_.in_service = false;
    bus_.skip_next_poll();
  }

  void jump_if(bool taken, unsigned target) {
    if (!taken) return;
    pc_ = target;
    bus_.observer().took_branch(site_);
  }
  void go_to(unsigned target) {
    pc_ = target;
    bus_.observer().jumped(state_.at(sfr::kSp), site_, target);
  }
  void call(unsigned target) {
    const unsigned frame = push_pc_and_go(target);
    bus_.observer().called(frame, site_, target);
  }
  void compare(unsigned left, unsigned right, unsigned target) {
    status_.carry = left < right ? 1 : 0;
    jump_if(left != right, target);
  }

  void sum(unsigned operand, unsigned carry_in) { accumulate(operand, a_ + operand + carry_in); }
  void accumulate(unsigned operand, unsigned result) {
    const unsigned carries = a_ ^ operand ^ result;  // Bit n is the carry or borrow into bit n.
    status_.others = (status_.others & ~(Status::kAuxiliaryCarry | Status::kOverflow)) |
                     (carries << 2 & Status::kAuxiliaryCarry) |
                     ((carries >> 5 ^ carries >> 6) & Status::kOverflow);
    set_carry_and_a(result);
  }
  void set_carry_and_a(unsigned nine_bits) {
    status_.carry = nine_bits >> 8 & 1;
    a_ = nine_bits & 0xFF;
  }
  void set_ab(unsigned new_a, unsigned new_b, bool overflow) {
    a_ = new_a;
    state_.at(sfr::kB) = static_cast<std::uint8_t>(new_b);
    status_ = {0, (status_.others & ~Status::kOverflow) | (overflow ? Status::kOverflow : 0)};
  }

  unsigned site_ = 0;  // Of the instruction, once the PC has moved on.
};

}  // namespace tvsim::mcs51
