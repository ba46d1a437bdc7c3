// How CPUs that run ahead on copies of their registers get past each other's turns.
//
// A copy is good until the next alarm, or the next bus access of a CPU that is wired to its chip.
// Both are known before they happen, and whichever is new takes its time off the copies.
#include <tvsim/core/part.h>

#include "models/core/timeline.h"
#include "models/core/wiring.h"

namespace tvsim {

Turn::Turn(const sc_core::sc_object& processor, std::function<void(Time)> on_expiry)
    : owner(processor), expire_copies(std::move(on_expiry)), timeline(Timeline::instance()) {
  timeline.turns_.push_back(this);
}

Turn::~Turn() {
  std::erase(timeline.turns_, this);
  for (Turn* other : timeline.turns_) {
    std::erase(other->affects, this);
    std::erase(other->affected_by, this);
  }
}

void Timeline::learn_wiring() {
  wiring_known_ = true;
  for (Turn* from : turns_) {
    const Part* part = Part::enclosing(&from->owner);
    const auto reached = part != nullptr ? parts_reached_from(*part) : std::nullopt;
    for (Turn* to : turns_) {
      const Part* other = Part::enclosing(&to->owner);
      if (to == from || (reached && other != nullptr && !reached->contains(other))) continue;
      from->affects.push_back(to);
      to->affected_by.push_back(from);
    }
  }
}

Time Timeline::horizon_for_copies(const Turn& turn, Time horizon) {
  if (!closed_ || horizon == Time{} || queue_.empty() || queue_.back()->due_ != horizon ||
      queue_.back()->phase_ != Alarm::Phase::processor) {
    return horizon;
  }
  if (!wiring_known_) learn_wiring();
  const auto next_alarm = std::find_if(queue_.rbegin(), queue_.rend(), [](const Alarm* alarm) {
    return alarm->phase_ != Alarm::Phase::processor;
  });
  Time end = next_alarm != queue_.rend() ? (*next_alarm)->due_ : kNever;
  for (const Turn* other : turn.affected_by) {
    if (other->awaits_bus) end = std::min(end, other->alarm.due_);
  }
  end = while_kernel_is_quiet(end);
  copies_until_ = std::max(copies_until_, end);
  return end;
}

void Timeline::expire_all_copies(Time time) {
  copies_until_ = time;
  for (const Turn* turn : turns_) turn->expire_copies(time);
}

void Timeline::schedule_overdue(Turn& turn) { enqueue(turn.alarm, now() - Time{1}); }

}  // namespace tvsim
