// Each interrupt's count, worst latency and worst duration.
#pragma once

#include <tvsim/core/units.h>

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "models/core/debug/profile.h"

namespace tvsim {

/// Each call is made at its event's own time.
class InterruptTimer {
 public:
  /// Whether the source is both requested and enabled. It may be told what it already knows.
  void set_request(std::uint16_t vector, bool requested);
  void enter(std::uint16_t vector, Time time);
  void leave(std::uint16_t vector);

  /// By vector, without names.
  std::vector<InterruptTimes> times() const;

 private:
  struct Source {
    InterruptTimes times{};
    bool requested = false;
    std::optional<Time> waiting_since;
    std::vector<Time> entries;  ///< Of handlers that have not returned
  };

  std::map<std::uint16_t, Source> sources_;
};

}  // namespace tvsim
