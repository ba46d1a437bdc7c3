// Running ahead on copies of registers: reads of steady ones, and writes to quiet latches.
#include <tvsim/core/bus_master.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <algorithm>

#include "models/core/debug/debug_unit.h"
#include "models/core/timeline.h"

namespace tvsim {

bool Processor::reach_to_read(std::uint32_t address, Cycles cycle, Cycles clocks) {
  const bool moves_no_pin =
      !turn_->affects.empty() && std::ranges::count(once_steady_, address) > 0;
  return await_access(edge_of(cycle) + clocks, !moves_no_pin);
}

std::uint8_t Processor::read_register(BusMaster& bus, std::uint32_t address, Cycles latest) {
  const std::uint8_t data = bus.read(address);
  if (bus.steady_until() <= now()) return data;
  ++copied_accesses_;
  keep_copy({address, data}, bus.steady_until(), latest);
  if (!turn_->affects.empty() && std::ranges::count(once_steady_, address) == 0) {
    once_steady_.push_back(address);
  }
  return data;
}

void Processor::write_register(BusMaster& bus, std::uint32_t address, std::uint8_t data,
                               bool after_read, Cycles latest) {
  bus.write(address, data,
            after_read ? BusMaster::Access::read_modify_write : BusMaster::Access::plain);
  if (latch_bus_ == nullptr) latch_bus_ = &bus;
  latest_write_ = latest;
  if (latch_bus_ != &bus || !copy_latch(address)) return;
  copied_accesses_ += after_read ? 2 : 1;
  if (std::ranges::count(recent_latches_, address) == 0) recent_latches_.push_back(address);
  idle_renewals_ = 0;
}

bool Processor::copy_latch(std::uint32_t address) {
  const std::optional<QuietLatch> latch = latch_bus_->quiet_latch(address);
  if (!latch || debug_->watches_register(address)) return false;
  keep_copy({address, latch->read()}, kNever, latest_write_);
  std::erase_if(latches_, [&](const QuietLatch& known) { return known.address == address; });
  latches_.push_back(*latch);
  return true;
}

// After an alarm or an interrupt, asking again is cheaper than stepping through the next write.
void Processor::renew_latches() {
  constexpr int kMostIdleRenewals = 4;
  if (turn_->horizon.cycle <= cycle_ + latest_write_) return;
  if (++idle_renewals_ > kMostIdleRenewals) return recent_latches_.clear();
  std::erase_if(recent_latches_, [this](std::uint32_t address) { return !copy_latch(address); });
}

void Processor::keep_copy(SteadyRegister copy, Time until, Cycles latest) {
  if (now() >= steady_until_) drop_copies();
  steady_until_ = std::min(steady_.empty() ? kNever : steady_until_, until);
  latest_access_ = std::max(steady_.empty() ? Cycles{} : latest_access_, latest);
  const auto known = std::ranges::find(steady_, copy.address, &SteadyRegister::address);
  (known != steady_.end() ? *known : steady_.emplace_back()) = copy;
}

// An instruction that begins before this cycle makes all its accesses before `time`.
Cycles Processor::limit_for_copies(Time time) const {
  return (time == turn_->horizon.time && turn_->horizon_holds ? turn_->horizon.cycle
                                                              : cycle_from(time)) -
         latest_access_;
}

// False once the copies have run out, and the CPU can go on without them.
bool Processor::run_on_copies(Time horizon) {
  steady_until_ = std::min(steady_until_, turn_->timeline.horizon_for_copies(*turn_, horizon));
  if (const Time certain = std::min(steady_until_, horizon); certain > now()) {
    const Cycles limit = limit_for_copies(certain);
    if (cycle_ < limit) run_with_latches(std::min(limit, cycle_ + longest_slice_));
    if (cycle_ < limit) return true;
  }
  if (steady_until_ > std::max(horizon, now())) {
    const Cycles limit = limit_for_copies(steady_until_);
    if (cycle_ < limit) {
      speculate(limit);
      return true;
    }
  }
  drop_copies();
  return false;
}

// Nothing looks before the slice ends, so a latch needs only its last value, and can have it now.
void Processor::run_with_latches(Cycles limit) {
  if (latches_.empty()) return run_slice(limit);
  lent_latches_ = latches_;
  run_slice(limit);
  for (std::size_t index = 0; index < latches_.size(); ++index) {
    const QuietLatch& latch = lent_latches_[index];
    if (std::exchange(latches_[index].value, latch.value) == latch.value) continue;
    latch_bus_->write(latch.address, latch.value);
    idle_renewals_ = 0;
    std::ranges::find(steady_, latch.address, &SteadyRegister::address)->data = latch.read();
  }
  lent_latches_.clear();
}

// Going back may leave the CPU a few cycles before now. Nothing that it can read has changed yet,
// so it catches up over the bus.
void Processor::expire_copies(Time time) {
  if (steady_.empty() || time >= steady_until_) return;
  steady_until_ = time;
  if (!ahead_) return;
  const Cycles limit = cycle_from(time) - latest_access_;
  if (std::min(cycle_, slice_limit_) <= limit) return;
  overdue_before_ = present();
  replay(limit);
}

}  // namespace tvsim
