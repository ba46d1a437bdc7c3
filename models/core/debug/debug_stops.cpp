// The unit's breakpoints, watches and stepping.
#include <tvsim/core/processor.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "models/core/debug/debug_unit.h"

namespace tvsim {

DebugUnit::Id DebugUnit::add_breakpoint(std::uint16_t address, Decide decide) {
  breakpoints_.emplace(++last_id_,
                       Breakpoint{address, std::make_shared<Decide>(std::move(decide))});
  breakpoints_at_.emplace(address, last_id_);
  review_breakpoint(address);
  return last_id_;
}

void DebugUnit::review_breakpoint(std::uint32_t address) {
  processor_.settle();
  if (address >= has_breakpoint_.size()) return;
  has_breakpoint_[address] = breakpoints_at_.contains(static_cast<std::uint16_t>(address));
  if (debuggee_) debuggee_->review(Space::code, {address, address});
  update_flags();
}

bool DebugUnit::breaks_at(std::uint32_t address) const {
  return has_breakpoint_[address] || processor_.breakpoint_ == address;
}

DebugUnit::Id DebugUnit::add_watch(const Watch& watch, HitListener listener) {
  if (!debuggee_ || watch.range.first > watch.range.last) {
    throw std::invalid_argument("there is nothing to watch");
  }
  const Space space = debuggee_->watchable(watch.space, watch.range);
  processor_.settle();
  processor_.drop_copies();
  watches_.emplace(++last_id_,
                   Watcher{watch, space, std::make_shared<HitListener>(std::move(listener))});
  debuggee_->review(space, watch.range);
  return last_id_;
}

bool DebugUnit::watches(Space space, std::uint32_t address, bool write) const {
  return std::ranges::any_of(
      watches_, [&](const auto& entry) { return entry.second.sees(space, address, write); });
}

void DebugUnit::remove(Id id) {
  processor_.settle();
  if (const auto watcher = watches_.extract(id)) {
    debuggee_->review(watcher.mapped().cpu_space, watcher.mapped().watch.range);
  } else if (const auto breakpoint = breakpoints_.extract(id)) {
    const std::uint16_t address = breakpoint.mapped().address;
    const auto [first, end] = breakpoints_at_.equal_range(address);
    breakpoints_at_.erase(
        std::find_if(first, end, [id](const auto& entry) { return entry.second == id; }));
    review_breakpoint(address);
  }
}

bool DebugUnit::watches_register(std::uint32_t address) const {
  return std::ranges::any_of(
      watches_, [&](const auto& entry) { return entry.second.watch.range.contains(address); });
}

void DebugUnit::accessed(Space space, unsigned address, unsigned data, bool write, Cycles edge) {
  if (!watches(space, address, write)) return;
  // Each read of a watched register must come over the bus.
  if (!write) processor_.drop_copies();
  const Hit access{static_cast<std::uint16_t>(processor_.instruction_address_), space,
                   static_cast<std::uint16_t>(address), static_cast<std::uint8_t>(data), write};
  tell_at(edge, [this, access, newest = last_id_] {
    for (auto next = watches_.begin(); next != watches_.end() && next->first <= newest;) {
      const Id id = next->first;
      if (next->second.sees(access.space, access.address, access.write)) {
        const std::shared_ptr<HitListener> listener = next->second.listener;
        Hit hit = access;
        hit.space = next->second.watch.space;
        if (!*listener || (*listener)(hit)) request_stop();
      }
      next = watches_.upper_bound(id);
    }
  });
}

void DebugUnit::request_stop() {
  processor_.settle();
  stop_requested_ = true;
  update_flags();
}

void DebugUnit::step(Depth deepest, Decide decide) {
  processor_.settle();
  stepping_ = {deepest, std::make_shared<Decide>(std::move(decide)), processor_.in_step_};
  update_flags();
}

void DebugUnit::cancel_stop() {
  stop_requested_ = false;
  stepping_.reset();
  update_flags();
}

bool DebugUnit::must_stop(bool resuming) {
  const auto pc = static_cast<std::uint16_t>(processor_.program_counter());
  if (!single_steps_ && !stopped_ && !has_breakpoint_[pc]) return false;
  stopped_ = false;
  bool stop = ask_stepping(resuming);
  const bool instruction = !processor_.interrupt_due();
  const Place here{pc, debuggee_ ? stack_pointer() : std::uint8_t{}};
  const bool again = instruction && (resuming || stopped_before_ == here);
  if (again) stopped_before_.reset();
  if (instruction && !again && has_breakpoint_[pc]) stop = ask_breakpoints(pc) || stop;
  stopped_ = std::exchange(stop_requested_, false) || stop;
  if (stopped_ && instruction) stopped_before_ = here;
  update_flags();
  return stopped_;
}

bool DebugUnit::ask_breakpoints(std::uint16_t address) {
  std::vector<Id> ids;
  for (auto [entry, end] = breakpoints_at_.equal_range(address); entry != end; ++entry) {
    ids.push_back(entry->second);
  }
  bool stop = false;
  for (const Id id : ids) {
    const auto found = breakpoints_.find(id);
    if (found == breakpoints_.end()) continue;
    const std::shared_ptr<Decide> decide = found->second.decide;
    stop = !*decide || (*decide)() || stop;
  }
  return stop;
}

bool DebugUnit::ask_stepping(bool resuming) {
  if (!stepping_) return false;
  const Depth here = depth();
  Depth& deepest = stepping_->deepest;
  if (deepest.interrupts != kAnyDepth) {
    deepest.interrupts = std::min(deepest.interrupts, here.interrupts);
  }
  if (here.interrupts > deepest.interrupts) return false;
  if (processor_.interrupt_due()) {
    stepping_->begun = stepping_->begun || here.interrupts < deepest.interrupts;
    return false;
  }
  if (!std::exchange(stepping_->begun, true) || resuming || here.frames > deepest.frames) {
    return false;
  }
  const std::shared_ptr<Decide> decide = stepping_->decide;
  if (*decide && !(*decide)()) return false;
  if (stepping_ && stepping_->decide == decide) stepping_.reset();
  return true;
}

}  // namespace tvsim
