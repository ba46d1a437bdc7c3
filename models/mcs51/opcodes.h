// The 80C51's instruction set as one table, which the CPU and the disassembler both read.
#pragma once

#include <array>
#include <cstdint>

namespace tvsim::mcs51 {

// clang-format off
enum class Operation : std::uint8_t {
  undefined, acall, add, addc, ajmp, anl, cjne, clr, cpl, da, dec, div, djnz, inc, jb, jbc, jc, jmp,
  jnb, jnc, jnz, jz, lcall, ljmp, mov, movc, movx, mul, nop, orl, pop, push, ret, reti, rl, rlc, rr,
  rrc, setb, sjmp, subb, swap, xch, xchd, xrl,
};
// clang-format on

enum class Operand : std::uint8_t {
  none,
  a,
  ab,
  carry,
  dptr,
  rn,         ///< R0 to R7, from the opcode's low bits
  at_ri,      ///< @R0 or @R1
  at_dptr,    ///< External memory
  far_ri,     ///< External memory through @R0 or @R1
  a_dptr,     ///< @A+DPTR
  a_pc,       ///< @A+PC
  direct,     ///< RAM below 80h, else a special function register
  bit,        ///< RAM 20h-2Fh below 80h, else a special function register
  not_bit,    ///< The complement of a bit
  data,       ///< Immediate
  data16,     ///< Immediate
  relative,   ///< From the next instruction
  address11,  ///< Within the next instruction's 2 KB page
  address16,
};

/// How many bytes an operand adds to its instruction.
constexpr unsigned size_of(Operand operand) {
  if (operand == Operand::data16 || operand == Operand::address16) return 2;
  return operand >= Operand::direct ? 1 : 0;
}

struct Opcode {
  Operation operation = Operation::undefined;
  std::uint8_t cycles = 1;  ///< Machine cycles
  Operand first = Operand::none;
  Operand second = Operand::none;
  Operand third = Operand::none;

  constexpr unsigned length() const {
    return 1 + size_of(first) + size_of(second) + size_of(third);
  }
  /// Where each operand's bytes begin. MOV direct,direct alone holds its source first.
  constexpr unsigned first_offset() const { return source_leads() ? 2 : 1; }
  constexpr unsigned second_offset() const { return source_leads() ? 1 : 1 + size_of(first); }
  constexpr unsigned third_offset() const { return length() - 1; }
  constexpr bool source_leads() const { return first == Operand::direct && second == first; }
};

inline constexpr std::array<Opcode, 256> kOpcodes = [] {
  using enum Operation;
  using enum Operand;
  std::array<Opcode, 256> table{};

  // Columns 6 and 7 of a row take @Ri, and 8 to F take Rn, wherever `form` says `rn`.
  const auto register_row = [&](unsigned row, Opcode form) {
    for (unsigned column = 6; column < 16; ++column) {
      Opcode& entry = table[row + column] = form;
      if (column < 8) (form.first == rn ? entry.first : entry.second) = at_ri;
    }
  };
  const auto accumulator_row = [&](unsigned row, Operation operation) {
    table[row + 4] = {operation, 1, a, data};
    table[row + 5] = {operation, 1, a, direct};
    register_row(row, {operation, 1, a, rn});
  };
  const auto logic_row = [&](unsigned row, Operation operation) {
    table[row + 2] = {operation, 1, direct, a};
    table[row + 3] = {operation, 2, direct, data};
    accumulator_row(row, operation);
  };
  const auto step_row = [&](unsigned row, Operation operation) {
    table[row + 4] = {operation, 1, a};
    table[row + 5] = {operation, 1, direct};
    register_row(row, {operation, 1, rn});
  };

  step_row(0x00, inc);
  step_row(0x10, dec);
  accumulator_row(0x20, add);
  accumulator_row(0x30, addc);
  logic_row(0x40, orl);
  logic_row(0x50, anl);
  logic_row(0x60, xrl);
  register_row(0x70, {mov, 1, rn, data});
  register_row(0x80, {mov, 2, direct, rn});
  accumulator_row(0x90, subb);
  register_row(0xA0, {mov, 2, rn, direct});
  register_row(0xB0, {cjne, 2, rn, data, relative});
  register_row(0xC0, {xch, 1, a, rn});
  register_row(0xD0, {djnz, 2, rn, relative});
  register_row(0xE0, {mov, 1, a, rn});
  register_row(0xF0, {mov, 1, rn, a});
  table[0xD6] = table[0xD7] = {xchd, 1, a, at_ri};

  for (unsigned page = 0; page < 0x100; page += 0x20) {
    table[page + 0x01] = {ajmp, 2, address11};
    table[page + 0x11] = {acall, 2, address11};
  }

  table[0x00] = {nop, 1};
  table[0x10] = {jbc, 2, bit, relative};
  table[0x20] = {jb, 2, bit, relative};
  table[0x30] = {jnb, 2, bit, relative};
  table[0x40] = {jc, 2, relative};
  table[0x50] = {jnc, 2, relative};
  table[0x60] = {jz, 2, relative};
  table[0x70] = {jnz, 2, relative};
  table[0x80] = {sjmp, 2, relative};
  table[0x90] = {mov, 2, dptr, data16};
  table[0xA0] = {orl, 2, carry, not_bit};
  table[0xB0] = {anl, 2, carry, not_bit};
  table[0xC0] = {push, 2, direct};
  table[0xD0] = {pop, 2, direct};
  table[0xE0] = {movx, 2, a, at_dptr};
  table[0xF0] = {movx, 2, at_dptr, a};

  table[0x02] = {ljmp, 2, address16};
  table[0x12] = {lcall, 2, address16};
  table[0x22] = {ret, 2};
  table[0x32] = {reti, 2};
  table[0x72] = {orl, 2, carry, bit};
  table[0x82] = {anl, 2, carry, bit};
  table[0x92] = {mov, 2, bit, carry};
  table[0xA2] = {mov, 1, carry, bit};
  table[0xB2] = {cpl, 1, bit};
  table[0xC2] = {clr, 1, bit};
  table[0xD2] = {setb, 1, bit};
  table[0xE2] = table[0xE3] = {movx, 2, a, far_ri};
  table[0xF2] = table[0xF3] = {movx, 2, far_ri, a};

  table[0x03] = {rr, 1, a};
  table[0x13] = {rrc, 1, a};
  table[0x23] = {rl, 1, a};
  table[0x33] = {rlc, 1, a};
  table[0x73] = {jmp, 2, a_dptr};
  table[0x83] = {movc, 2, a, a_pc};
  table[0x93] = {movc, 2, a, a_dptr};
  table[0xA3] = {inc, 2, dptr};
  table[0xB3] = {cpl, 1, carry};
  table[0xC3] = {clr, 1, carry};
  table[0xD3] = {setb, 1, carry};

  table[0x74] = {mov, 1, a, data};
  table[0x84] = {div, 4, ab};
  table[0xA4] = {mul, 4, ab};
  table[0xB4] = {cjne, 2, a, data, relative};
  table[0xC4] = {swap, 1, a};
  table[0xD4] = {da, 1, a};
  table[0xE4] = {clr, 1, a};
  table[0xF4] = {cpl, 1, a};

  table[0x75] = {mov, 2, direct, data};
  table[0x85] = {mov, 2, direct, direct};
  table[0xB5] = {cjne, 2, a, direct, relative};
  table[0xC5] = {xch, 1, a, direct};
  table[0xD5] = {djnz, 2, direct, relative};
  table[0xE5] = {mov, 1, a, direct};
  table[0xF5] = {mov, 1, direct, a};
  return table;
}();

constexpr std::uint16_t vector_of(unsigned interrupt) {
  return static_cast<std::uint16_t>(8 * interrupt + 3);
}

/// The direct address of the byte that holds a bit.
constexpr unsigned byte_of_bit(unsigned bit) { return bit < 0x80 ? 0x20 + (bit >> 3) : bit & 0xF8; }

constexpr unsigned relative_target(unsigned next, unsigned offset) {
  return (next + (offset ^ 0x80) - 0x80) & 0xFFFF;
}

constexpr unsigned page_target(unsigned next, unsigned opcode, unsigned low) {
  return (next & 0xF800) | (opcode & 0xE0) << 3 | low;
}

}  // namespace tvsim::mcs51
