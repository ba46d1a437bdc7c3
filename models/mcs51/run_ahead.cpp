// The CPU's fast path: instructions that touch only its registers and its own memories.
#include <tvsim/mcs51/cpu.h>

#include <algorithm>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/mcs51/debuggee.h"
#include "models/mcs51/interpreter.h"

namespace tvsim::mcs51 {
namespace {

constexpr Cycles kJumpCycles{2};  // As calls and returns take.

/// It has nothing to report, and can only count a diagnostic that step() has raised there before.
struct DirectBus {
  static constexpr bool kTimed = false;

  const std::uint8_t* rom;
  std::uint8_t* bytes;
  Permits& permits;
  const std::uint8_t* written;
  std::optional<std::uint8_t>* steady_sfrs;
  QuietLatch* const* quiet_sfrs;
  unsigned rom_size;
  unsigned ram_size;
  Repeats& repeats;
  Profiler* profiler;
  Cycles limit;
  /// Counts up, and the run ends when it is no longer negative.
  std::int64_t cycle;
  /// What a RETI has added to `cycle`, to end the run.
  std::int64_t cut_short = 0;

  std::int64_t moment() const { return limit.count + cycle; }
  bool has_code(unsigned address) const { return address < rom_size; }
  bool can_write(unsigned address) const { return (permits.ram[address] & Permits::kWrite) != 0; }
  bool can_read(unsigned address, unsigned pc) const {
    if (permits.ram[address] != 0) [[likely]]
      return true;
    return address < ram_size && written[address] == 0 && permits.unwatched[address] != 0 &&
           repeats.count(pc, Repeats::kUnwrittenRam, moment());
  }
  bool tolerates(const Misuse& misuse, unsigned pc) const {
    return repeats.count(pc, &misuse, moment());
  }
  bool steady(unsigned address) const { return steady_sfrs[address].has_value(); }
  bool quiet(unsigned address) const { return quiet_sfrs[address] != nullptr; }

  unsigned read_sfr(unsigned address) const { return steady_sfrs[address].value_or(0); }
  unsigned read_latch(unsigned address) const { return quiet_sfrs[address]->value; }
  void write_sfr(unsigned address, unsigned value) const {
    QuietLatch& latch = *quiet_sfrs[address];
    latch.write(value);
    steady_sfrs[address] = latch.read();
  }
  unsigned code(unsigned address) const { return rom[address]; }
  unsigned ram(unsigned address) const { return bytes[address]; }
  void set_ram(unsigned address, unsigned value) const { bytes[address] = value; }
  void push(unsigned address, unsigned value) const { set_ram(address, value); }
  void skip_next_poll() { cut_short = -std::exchange(cycle, 0); }
  FlowObserver observer() const {
    return {permits.stack_notes, profiler, limit + Cycles{cycle} + kJumpCycles};
  }
};

}  // namespace

// Runs up to `limit`, or through a RETI. False if it stopped at something that needs step().
template <bool kCounts>
[[gnu::flatten, gnu::noinline]] bool Cpu::run_unpolled(Cycles limit) {
  Profiler* const profiler = kCounts ? debug().profiler() : nullptr;
  [[maybe_unused]] Profiler::Tally* tallies = nullptr;
  if constexpr (kCounts) tallies = profiler->counts().at.data();
  DirectBus bus{rom_,
                ram_memory_->storage().data(),
                debugged_->permits,
                ram_memory_->written().data(),
                steady_sfrs_.data(),
                quiet_sfrs_.data(),
                sizes_.code,
                sizes_.ram,
                debug().repeats(),
                profiler,
                limit,
                (cycle_ - limit).count};
  Interpreter<DirectBus> interpreter{state_, bus};
  do {
    const unsigned pc = interpreter.pc();
    if (bus.permits.needs_step[pc]) [[unlikely]]
      break;
    const unsigned cycles = interpreter.execute(bus.code(pc));
    if (cycles == 0) [[unlikely]] {
      bus.repeats.take_back(pc, bus.moment());
      break;
    }
    bus.cycle += cycles;
    if constexpr (kCounts) {
      ++tallies[pc].executions;
      tallies[pc].cycles += cycles;
    }
  } while (bus.cycle < 0);
  interpreter.commit();
  cycle_ = limit + Cycles{bus.cycle - bus.cut_short};
  if (bus.cut_short != 0) state_.unpolled_cycle = cycle_;
  return bus.cycle >= 0;
}

void Cpu::run_ahead(Cycles limit) {
  if (!memories_known_ || rom_ == nullptr || ram_memory_ == nullptr || outside_code_) return;
  for (const SteadyRegister& steady : steady_registers())
    steady_sfrs_[steady.address] = steady.data;
  for (QuietLatch& latch : quiet_latches()) quiet_sfrs_[latch.address] = &latch;
  const Cycles first = first_cycle();
  while (cycle_ < limit && interrupts_due() == 0) {
    const Cycles next_poll = flags_.quiet_until(first + cycle_, enabled_) - first;
    const Cycles end = state_.in_service ? limit : std::min(limit, next_poll);
    if (!(debug().profiler() != nullptr ? run_unpolled<true>(end) : run_unpolled<false>(end)))
      break;
  }
  for (const SteadyRegister& steady : steady_registers()) steady_sfrs_[steady.address].reset();
  for (const QuietLatch& latch : quiet_latches()) quiet_sfrs_[latch.address] = nullptr;
}

}  // namespace tvsim::mcs51
