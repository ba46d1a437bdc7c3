// Each interrupt's count, latencies and durations.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/units.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tvsim {

/// A latency runs from being both requested and enabled to the start of the entry, and a duration
/// from there to the end of the return.
struct InterruptInterval {
  std::uint16_t vector;
  bool is_latency;
  Time from;
  Time to;
  bool unfinished = false;

  Time length() const { return to - from; }
};

struct InterruptTimes {
  std::uint16_t vector;
  std::string name;
  std::uint64_t count = 0;
  std::optional<InterruptInterval> worst_latency;
  std::optional<InterruptInterval> worst_duration;
};

/// Each call is made at its event's own time.
class InterruptTimer {
 public:
  /// Whether the source is both requested and enabled. It may be told what it already knows.
  void set_request(std::uint16_t vector, bool requested);
  void enter(std::uint16_t vector, Time time);
  void leave(std::uint16_t vector);

  /// Called as each ends.
  void on_interval(std::function<void(const InterruptInterval&)> listener) {
    listeners_.add(std::move(listener));
  }
  /// Of the requests that still wait and the handlers that still run, up to now.
  std::vector<InterruptInterval> unfinished() const;
  /// By vector, without names. Unfinished intervals count too.
  std::vector<InterruptTimes> times() const;

 private:
  struct Source {
    InterruptTimes times{};
    bool requested = false;
    std::optional<Time> waiting_since;
    std::vector<Time> entries;  ///< Of handlers that have not returned
  };

  void finish(const InterruptInterval& interval);

  std::map<std::uint16_t, Source> sources_;
  Listeners<const InterruptInterval&> listeners_;
};

}  // namespace tvsim
