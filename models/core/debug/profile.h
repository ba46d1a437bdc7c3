// What a CPU has counted of the firmware that it ran.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace tvsim {

struct Profile {
  struct Instruction {
    std::uint16_t address;
    std::uint64_t executions;
    std::uint64_t cycles;  ///< An interrupt's entry counts towards its handler's first instruction.
    std::uint64_t taken;   ///< Of a conditional branch
  };
  /// A call or a tail call. Its cycles run from its own end to that of the return, less interrupts.
  struct Call {
    std::uint16_t site;
    std::uint16_t entry;
    std::uint64_t count;
    std::uint64_t cycles;
  };
  /// Its cycles include the entry, but no interrupt within it.
  struct Handler {
    std::uint16_t vector;
    std::uint16_t entry;
    std::uint64_t count;
    std::uint64_t cycles;
  };

  std::vector<Instruction> instructions;  ///< Those that ran, by address
  std::vector<Call> calls;
  std::vector<Handler> handlers;
};

/// High-water marks. A stack that was never used has none.
struct StackUse {
  struct Mark {
    unsigned bytes;
    std::uint16_t deepest;  ///< An address
  };

  std::optional<Mark> hardware;
  std::optional<Mark> software;
  std::optional<Mark> handlers_software;  ///< If interrupt handlers have a C stack of their own
};

}  // namespace tvsim
