// 80C51 machine code as text, in Intel's syntax, such as "MOV A,#3Fh". It needs no SystemC kernel.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "models/core/disassembly.h"

namespace tvsim {
class RegisterTable;
}

namespace tvsim::mcs51 {

/// What to print in place of numbers.
struct Names {
  std::function<std::string(std::uint16_t address)> label;  ///< For code; empty if it has none
  const RegisterTable* registers = nullptr;                 ///< For SFRs and their bits
  /// For a byte of RAM, or else one of its bits; empty if it has no name.
  std::function<std::string(std::uint8_t address, bool bit)> variable;
};

/// Decodes the instruction at the start of `bytes`, which lie at `address` and are not empty. An
/// undefined opcode, or an instruction that is cut short, gives one "DB".
Disassembly disassemble(std::span<const std::uint8_t> bytes, std::uint16_t address,
                        const Names& names = {});

}  // namespace tvsim::mcs51
