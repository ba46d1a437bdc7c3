#include "models/core/debug/profiler.h"

#include <algorithm>
#include <optional>

namespace tvsim {

void Profiler::add_function(AddressRange range) {
  if (range.first >= kAddresses) return;
  function_sizes_[range.first] =
      static_cast<std::uint16_t>(std::min<std::size_t>(range.size(), kAddresses - 1));
}

void Profiler::commit(Cycles coming) {
  graph_.follow({journal_.data(), journal_end_});
  // No call, return or jump is shorter than two cycles, and the last may overrun.
  const auto room = static_cast<std::size_t>(std::max<std::int64_t>(coming.count, 0) / 2 + 1);
  if (journal_.size() < room) journal_.resize(room);
  discard();
}

void Profiler::swap_counts() { counts_.swap(undone_); }

void Profiler::restart(Cycles cycle) {
  commit();
  graph_.leave_all(cycle);
}

Profile Profiler::profile(Cycles cycle) const {
  Profile profile;
  for (std::size_t address = 0; address < kAddresses; ++address) {
    const Profile::Instruction counted{
        static_cast<std::uint16_t>(address),
        counts_->at[address].executions - undone_->at[address].executions,
        counts_->at[address].cycles - undone_->at[address].cycles,
        counts_->taken[address] - undone_->taken[address]};
    if (counted.executions != 0 || counted.cycles != 0) profile.instructions.push_back(counted);
  }
  CallGraph ended = graph_;
  ended.leave_all(cycle);
  ended.add_edges_to(profile);
  return profile;
}

StackUse Profiler::stack_use(std::uint16_t stack_base) const {
  std::optional<unsigned> bottom;
  unsigned top = 0;
  for (unsigned height = 0; height < StackNotes::kSlots; ++height) {
    const unsigned slot = notes_.height(height);
    if (counts_->pushed[slot] != undone_->pushed[slot]) {
      bottom = bottom.value_or(height);
      top = height;
    } else if (bottom && counts_->pointed_at[slot] != undone_->pointed_at[slot]) {
      // Room was made for locals. The 740 points at a free byte, and the 80C51 at a full one.
      top = notes_.grows_down() ? height - 1 : height;
    }
  }
  StackUse use;
  if (bottom) {
    use.hardware = {top - *bottom + 1, static_cast<std::uint16_t>(stack_base + notes_.height(top))};
  }
  graph_.add_software_stacks_to(use);
  return use;
}

}  // namespace tvsim
