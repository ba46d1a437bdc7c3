// Counts what a CPU executes, also while it runs ahead.
//
// A slice that is undone is first run once more into a second set of counts, which is subtracted.
// Calls and returns must be followed in order, so they wait in a journal until they are certain.
#pragma once

#include <tvsim/core/address_range.h>
#include <tvsim/core/units.h>

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "models/core/debug/call_graph.h"
#include "models/core/debug/profile.h"
#include "models/core/debug/stack_notes.h"

namespace tvsim {

class Profiler {
 public:
  static constexpr std::size_t kAddresses = 0x10000;

  struct Tally {
    std::uint64_t executions;
    std::uint64_t cycles;
  };
  struct Counts {
    std::array<Tally, kAddresses> at;
    std::array<std::uint64_t, kAddresses> taken;
    std::array<std::uint64_t, StackNotes::kSlots + 1> pushed;
    std::array<std::uint64_t, StackNotes::kSlots> pointed_at;
  };

  explicit Profiler(const StackNotes& notes) : notes_(notes) {}

  void add_function(AddressRange range);
  /// Two bytes, the low one first.
  void follow_software_sp(const std::uint8_t* bytes) { software_sp_ = bytes; }

  Counts& counts() { return *counts_; }
  void note(FlowEvent::Kind kind, unsigned slot, unsigned site, unsigned entry, Cycles cycle) {
    *journal_end_++ = {kind,
                       static_cast<std::uint8_t>(notes_.height(slot)),
                       static_cast<std::uint16_t>(site),
                       static_cast<std::uint16_t>(entry),
                       static_cast<std::uint16_t>(software_sp_[0] | software_sp_[1] << 8),
                       cycle};
  }
  bool is_tail_call(unsigned site, unsigned target) const {
    const unsigned size = function_sizes_[target];
    return size != 0 && site - target >= size;
  }

  /// All that has run so far stands. The journal gets room for `coming` cycles more.
  void commit(Cycles coming = {});
  void discard() { journal_end_ = journal_.data(); }
  /// Changes between the counts and those to subtract.
  void swap_counts();
  void restart(Cycles cycle);

  // These need a commit() first.
  Profile profile(Cycles cycle) const;
  StackUse stack_use(std::uint16_t stack_base) const;
  const CallGraph& call_graph() const { return graph_; }

 private:
  static constexpr std::array<std::uint8_t, 2> kNoSoftwareSp{};

  const StackNotes& notes_;
  std::unique_ptr<Counts> counts_ = std::make_unique<Counts>();
  std::unique_ptr<Counts> undone_ = std::make_unique<Counts>();
  std::vector<FlowEvent> journal_;
  FlowEvent* journal_end_ = nullptr;
  const std::uint8_t* software_sp_ = kNoSoftwareSp.data();
  CallGraph graph_;
  std::array<std::uint16_t, kAddresses> function_sizes_{};  // By first address.
};

/// What an interpreter tells of an instruction that ends at `end`. Without a profiler, and inlined,
/// it comes to the stores in the notes.
struct FlowObserver {
  StackNotes& notes;
  Profiler* profiler;
  Cycles end;

  void pushed(unsigned slot) const {
    notes.push(slot);
    if (profiler != nullptr) ++profiler->counts().pushed[slot];
  }
  void set_stack_pointer(unsigned value) const {
    if (profiler != nullptr) ++profiler->counts().pointed_at[value];
  }
  void called(unsigned frame, unsigned site, unsigned entry) const {
    notes.enter(StackNotes::Kind::call, frame, site, entry);
    if (profiler != nullptr) count_frame(FlowEvent::Kind::call, frame, site, entry);
  }
  /// Here `end` is where the entry begins.
  void interrupted(unsigned frame, unsigned site, unsigned entry, unsigned vector) const {
    notes.enter(StackNotes::Kind::interrupt, frame, site, entry);
    if (profiler != nullptr) count_frame(FlowEvent::Kind::interrupt, frame, vector, entry);
  }
  void returned(unsigned frame) const {
    notes.leave(frame);
    if (profiler != nullptr) profiler->note(FlowEvent::Kind::leave, frame, 0, 0, end);
  }
  void jumped(unsigned stack_pointer, unsigned site, unsigned target) const {
    if (profiler == nullptr || !profiler->is_tail_call(site, target)) return;
    profiler->note(FlowEvent::Kind::tail_call, stack_pointer, site, target, end);
  }
  void took_branch(unsigned site) const {
    if (profiler != nullptr) ++profiler->counts().taken[site];
  }

 private:
  void count_frame(FlowEvent::Kind kind, unsigned frame, unsigned site, unsigned entry) const {
    ++profiler->counts().pushed[frame];
    ++profiler->counts().pushed[frame + 1];
    profiler->note(kind, frame, site, entry, end);
  }
};

}  // namespace tvsim
