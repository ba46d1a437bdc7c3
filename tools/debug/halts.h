// Stopping the whole board, and remembering why.
#pragma once

#include <tvsim/core/alarm.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/debug/core.h"

namespace tvsim::debug {

struct Halt {
  std::string reason;  ///< As the protocol's `stopped` event has it
  Core* core = nullptr;
  std::string text;  ///< What the user would not see from the call stack
  std::vector<std::int64_t> breakpoints;
  std::optional<std::size_t> diagnostic;  ///< Its index
};

class Halts {
 public:
  explicit Halts(run::Control& control);

  /// Of several in one moment, a step gives way to any other, and the rest add to the first.
  void now(Halt halt);
  /// Lets its CPU finish the instruction in hand. One that does not come to the end of an
  /// instruction within `patience`, as in sleep or reset, is not waited for.
  void soon(Halt halt, Time patience);
  /// For when the board has paused. Empty if the debugger was not the cause.
  std::optional<Halt> take();

 private:
  void stop_waiting();

  run::Control& control_;
  std::optional<Halt> halt_;
  std::optional<Halt> awaited_;
  Alarm out_of_patience_{[this] { stop_waiting(); }};
};

}  // namespace tvsim::debug
