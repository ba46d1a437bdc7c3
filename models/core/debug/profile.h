// What a CPU has counted of the firmware that it ran.
#pragma once

#include <tvsim/core/units.h>

#include <cstdint>
#include <optional>
#include <string>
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

/// A request that still waits, or a handler that still runs, counts up to now.
struct InterruptTimes {
  std::uint16_t vector;
  std::string name;
  std::uint64_t count = 0;
  std::optional<Time> worst_latency;   ///< From being both requested and enabled, to the entry
  std::optional<Time> worst_duration;  ///< From the start of the entry to the end of the return
};

}  // namespace tvsim
