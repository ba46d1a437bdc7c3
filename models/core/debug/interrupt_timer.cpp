#include "models/core/debug/interrupt_timer.h"

#include <tvsim/core/simulation.h>

#include <algorithm>
#include <utility>

namespace tvsim {
namespace {

void keep_longest(std::optional<Time>& longest, Time time) {
  longest = std::max(longest.value_or(time), time);
}

}  // namespace

// The entry itself takes the request away, so the wait is kept until then.
void InterruptTimer::set_request(std::uint16_t vector, bool requested) {
  Source& source = sources_[vector];
  if (!std::exchange(source.requested, requested) && requested) source.waiting_since = now();
}

void InterruptTimer::enter(std::uint16_t vector, Time time) {
  Source& source = sources_[vector];
  ++source.times.count;
  source.entries.push_back(time);
  if (source.waiting_since && *source.waiting_since <= time) {
    keep_longest(source.times.worst_latency, time - *source.waiting_since);
    source.waiting_since.reset();
  }
}

void InterruptTimer::leave(std::uint16_t vector) {
  Source& source = sources_[vector];
  if (source.entries.empty()) return;
  keep_longest(source.times.worst_duration, now() - source.entries.back());
  source.entries.pop_back();
  // A level that outlasts its handler asks again from here.
  if (source.requested && !source.waiting_since) source.waiting_since = now();
}

std::vector<InterruptTimes> InterruptTimer::times() const {
  std::vector<InterruptTimes> all;
  for (const auto& [vector, source] : sources_) {
    InterruptTimes times = source.times;
    times.vector = vector;
    if (source.requested && source.waiting_since) {
      keep_longest(times.worst_latency, now() - *source.waiting_since);
    }
    if (!source.entries.empty()) keep_longest(times.worst_duration, now() - source.entries.front());
    if (times.count != 0 || times.worst_latency) all.push_back(times);
  }
  return all;
}

}  // namespace tvsim
