#include "models/core/debug/interrupt_timer.h"

#include <tvsim/core/simulation.h>

#include <utility>

namespace tvsim {
namespace {

void keep_if_worst(InterruptTimes& times, const InterruptInterval& interval) {
  auto& worst = interval.is_latency ? times.worst_latency : times.worst_duration;
  if (!worst || interval.length() > worst->length()) worst = interval;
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
    finish({vector, true, *source.waiting_since, time});
    source.waiting_since.reset();
  }
}

void InterruptTimer::leave(std::uint16_t vector) {
  Source& source = sources_[vector];
  if (source.entries.empty()) return;
  finish({vector, false, source.entries.back(), now()});
  source.entries.pop_back();
  // A level that outlasts its handler asks again from here.
  if (source.requested && !source.waiting_since) source.waiting_since = now();
}

void InterruptTimer::finish(const InterruptInterval& interval) {
  keep_if_worst(sources_[interval.vector].times, interval);
  listeners_(interval);
}

std::vector<InterruptInterval> InterruptTimer::unfinished() const {
  std::vector<InterruptInterval> all;
  for (const auto& [vector, source] : sources_) {
    if (source.requested && source.waiting_since) {
      all.push_back({vector, true, *source.waiting_since, now(), true});
    }
    for (const Time entry : source.entries) all.push_back({vector, false, entry, now(), true});
  }
  return all;
}

std::vector<InterruptTimes> InterruptTimer::times() const {
  const std::vector<InterruptInterval> open = unfinished();
  std::vector<InterruptTimes> all;
  for (const auto& [vector, source] : sources_) {
    InterruptTimes times = source.times;
    times.vector = vector;
    for (const InterruptInterval& interval : open) {
      if (interval.vector == vector) keep_if_worst(times, interval);
    }
    if (times.count != 0 || times.worst_latency) all.push_back(times);
  }
  return all;
}

}  // namespace tvsim
