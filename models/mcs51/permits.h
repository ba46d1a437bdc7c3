// What the 80C51 may do while it runs ahead. One pointer reaches all that its loop looks up.
#pragma once

#include <array>
#include <cstdint>

#include "models/core/debug/stack_notes.h"

namespace tvsim::mcs51 {

struct Permits {
  static constexpr std::uint8_t kRead = 1;
  static constexpr std::uint8_t kWrite = 2;  ///< Only with kRead

  /// step() has found the byte there, and written.
  void grant(unsigned address) { ram[address] = unwatched[address]; }

  std::array<std::uint8_t, 256> ram{};
  std::array<std::uint8_t, 256> unwatched{};
  StackNotes stack_notes{StackNotes::Growth::up};
  /// A breakpoint, or too near the end of the ROM.
  std::array<bool, 0x10000> needs_step{};
};

}  // namespace tvsim::mcs51
