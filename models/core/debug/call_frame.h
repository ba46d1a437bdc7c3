// Where a CPU is, and how it got there.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tvsim {

struct CallFrame {
  std::uint16_t site;                   ///< The call, or the instruction that an interrupt put off
  std::uint16_t entry;                  ///< Where it led. A tail call may have gone on from there.
  std::uint8_t stack_pointer;           ///< Before the call
  std::optional<std::uint16_t> vector;  ///< Of an interrupt
  std::string interrupt;                ///< Its name
  /// cc65's `sp` as the function that now runs in this frame was entered. Only while recording.
  std::optional<std::uint16_t> software_sp;
};

/// Innermost first.
using Backtrace = std::vector<CallFrame>;

}  // namespace tvsim
