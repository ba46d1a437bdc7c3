// A pin's electrical side, kept apart because a logic level needs none of it. Internal to the core.
#pragma once

#include <tvsim/core/pad_spec.h>
#include <tvsim/core/pin.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "models/core/ratings.h"

namespace tvsim {

struct Pin::Pad {
  /// For an end of a Switch. Its drive only shows what is driven beyond the switch.
  struct Link {
    Pin* far_end = nullptr;
    Ohms resistance;
    std::uint64_t order = 0;  ///< Of construction
    bool closed = false;
  };

  std::optional<Volts> supply;
  std::optional<Thresholds> thresholds;
  Ohms low;
  Ohms high;
  std::optional<Thevenin> pull;
  std::optional<Volts> initial;
  bool forces = false;
  bool follows_curve = false;
  std::vector<Volts> noticed;
  Link link;
  std::unique_ptr<Ratings> ratings;  ///< A chip's pins have them.
};

inline bool Pin::is_switch_end() const { return pad_ && pad_->link.far_end != nullptr; }

}  // namespace tvsim
