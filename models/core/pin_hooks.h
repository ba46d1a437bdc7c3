// A pin's callbacks, kept apart because most pins have none. Internal to the core.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/pin.h>

#include <optional>

namespace tvsim {

struct Pin::Hooks {
  /// Until then the net does not tell this pin of its changes.
  void start_hearing(bool level) {
    if (!hears) last_level = level;
    hears = true;
  }

  bool last_level = false;
  bool resting = false;
  bool skips_in_lockstep = false;
  bool hears = false;
  bool listens = false;  // It hears, and makes the net watched.
  std::optional<bool> watching;
  Listeners<bool> edge;
  Listeners<> change;
  Listeners<> refresh;
  Listeners<> watch_change;
  Listeners<> pattern;
  std::function<std::optional<PulsePattern>()> foretell;
  std::optional<bool> has_rival;  // What has_other_driver() said, until the net grows.
};

}  // namespace tvsim
