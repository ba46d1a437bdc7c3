#include <tvsim/core/bus_master.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/core/timeline.h"

namespace tvsim {
namespace {

// A slice grows while it goes undisturbed, and shrinks when it has to be replayed.
constexpr Cycles kShortestSlice{64};
constexpr Cycles kLongestSlice{4096};
constexpr Cycles kLongestQuantum{1 << 20};

std::int64_t divide_rounding_up(std::int64_t dividend, std::int64_t divisor) {
  return dividend > 0 ? (dividend + divisor - 1) / divisor : dividend / divisor;
}

}  // namespace

Processor::Processor(const sc_core::sc_module_name& name, const Clock& clock, int clocks_per_cycle)
    : sc_module(name),
      clock_(clock),
      clocks_per_cycle_(clocks_per_cycle),
      turn_(std::make_unique<Turn>(*this, [this](Time time) { expire_copies(time); })),
      debug_(std::make_unique<DebugUnit>(*this)),
      slice_(kShortestSlice),
      shortest_slice_(kShortestSlice),
      longest_slice_(kLongestSlice) {
  clock.before_retune([this] { settle(); });
  clock.after_retune([this] {
    turn_->horizon = {};
    retarget();
  });
  sc_core::sc_spawn_options options;
  options.set_stack_size(kStackBytes);
  sc_core::sc_spawn([this] { run(); }, "run", &options);
}

Processor::~Processor() = default;

void Processor::hold_in_reset() {
  settle();
  drop_copies();
  recent_latches_.clear();
  overdue_before_ = {};
  mode_ = Mode::in_reset;
  aborted_ = true;
  debug_->hold_in_reset();
  retarget();
}

void Processor::start() {
  hold_in_reset();
  mode_ = Mode::starting;
  start_edge_ = next_cycle_edge();
  retarget();
}

void Processor::sleep() {
  if (mode_ != Mode::running) return;
  mode_ = Mode::asleep;
  debug_->fall_asleep();
}

void Processor::wake() {
  if (mode_ != Mode::asleep) return;
  debug_->stop_sleeping();
  mode_ = Mode::running;
  first_edge_ += std::max(Cycles{}, next_cycle_edge() - edge_of(cycle_));
  retarget();
}

void Processor::own(Memory& memory) {
  owned_.push_back(&memory);
  memory.before_access([this] { settle(); });
  if (!memory.is_ram()) return;
  ram_.push_back(memory.storage());
  saved_ram_.resize(saved_ram_.size() + memory.storage().size());
}

Memory* Processor::owner_of(const unsigned char* dmi_pointer) const {
  for (Memory* memory : owned_) {
    const std::span<const std::uint8_t> bytes = memory->storage();
    if (!std::less{}(dmi_pointer, bytes.data()) &&
        std::less{}(dmi_pointer, bytes.data() + bytes.size())) {
      return memory;
    }
  }
  return nullptr;
}

void Processor::settle() {
  if (!ahead_) return;
  expire_copies(now());
  ahead_ = false;
  if (const Cycles limit = cycle_from(present()); std::min(cycle_, slice_limit_) > limit) {
    replay(limit);
  }
}

// What this CPU does before this time has happened.
Time Processor::present() const {
  const Timeline& timeline = Timeline::instance();
  return timeline.now() + Time{timeline.passed(*turn_) ? 1 : 0};
}

void Processor::replay(Cycles limit) {
  if (Profiler* profiler = debug_->profiler()) {
    rewind();
    profiler->swap_counts();
    run_slice(slice_limit_);
    profiler->swap_counts();
  }
  rewind();
  slice_limit_ = limit;
  if (cycle_ < limit) run_slice(limit);
  slice_ = std::max(Cycles{slice_.count / 2}, shortest_slice_);
  retarget();
}

void Processor::rewind() {
  const std::uint8_t* saved = saved_ram_.data();
  for (const std::span<std::uint8_t> ram : ram_) {
    std::memcpy(ram.data(), saved, ram.size());
    saved += ram.size();
  }
  restore();
  debug_->restore();
  cycle_ = saved_cycle_;
}

void Processor::run_slice(Cycles limit) {
  debug_->commit(limit - cycle_);
  run_ahead(limit);
}

void Processor::go_ahead() {
  if (mode_ != Mode::running || settings().lockstep || debug_->forbids_running_ahead() ||
      (!instruction_listeners_.empty() && now() < listened_until_)) {
    return drop_copies();
  }
  Turn::Horizon& horizon = turn_->horizon;
  // An access that gives a copy calls no user's code. Any other step may have.
  const Time time =
      Timeline::closed() || !steady_.empty() ? Timeline::instance().horizon() : Time{};
  if (time != horizon.time || first_edge_ != horizon.first_edge) {
    horizon = {time, first_edge_, time > now() ? cycle_from(time) : Cycles{}};
  }
  turn_->horizon_holds = true;

  if (!recent_latches_.empty() && (latches_.empty() || now() >= steady_until_)) renew_latches();
  if (!steady_.empty() && run_on_copies(time)) return;
  if (horizon.cycle > cycle_) {
    run_slice(std::min(horizon.cycle, cycle_ + longest_slice_));
    if (cycle_ < horizon.cycle) return;
  }
  speculate(cycle_ + slice_);
}

void Processor::speculate(Cycles furthest) {
  Time foreseen = kNever;
  for (const Alarm* alarm : foreseen_) foreseen = std::min(foreseen, alarm->due());
  const Cycles slice_end = std::min(cycle_ + slice_, furthest);
  const Cycles limit = foreseen == kNever ? slice_end : std::min(slice_end, cycle_from(foreseen));
  if (limit <= cycle_) return;

  std::uint8_t* saved = saved_ram_.data();
  for (const std::span<std::uint8_t> ram : ram_) {
    std::memcpy(saved, ram.data(), ram.size());
    saved += ram.size();
  }
  save();
  debug_->save();
  saved_cycle_ = cycle_;
  slice_limit_ = limit;
  run_slice(limit);
  ahead_ = cycle_ != saved_cycle_;
}

void Processor::break_at(std::uint32_t address) {
  settle();
  const std::optional<std::uint32_t> earlier = std::exchange(breakpoint_, address);
  if (earlier) debug_->review_breakpoint(*earlier);
  debug_->review_breakpoint(address);
}

void Processor::on_instruction(std::function<void()> listener, Time until) {
  settle();
  if (!listener) return;
  listened_until_ = std::max(listened_until_, until);
  instruction_listeners_.add([listener = std::move(listener), until] {
    if (now() < until) listener();
  });
}

std::uint32_t Processor::pc() {
  settle();
  return program_counter();
}

std::vector<Processor::RegisterValue> Processor::registers() {
  settle();
  return register_values();
}

Cycles Processor::cycles() {
  settle();
  return cycle_;
}

std::optional<std::uint32_t> Processor::executing() const {
  return in_step_ && !turn_->waiting ? std::optional{instruction_address_} : std::nullopt;
}

bool Processor::reach(Cycles cycle, Cycles clocks) {
  return await_access(edge_of(cycle) + clocks, true);
}

bool Processor::await_access(Cycles edge, bool may_move_pins) {
  ++accesses_;
  // A copy that this step has made is not yet bounded by what may come before the next access.
  if (copied_accesses_ != 0) drop_copies();
  if (aborted_) return false;
  access_edge_ = edge + absorb_stall(edge);
  if (may_move_pins) {
    for (const Turn* other : turn_->affects) other->expire_copies(goal());
  }
  turn_->awaits_bus = may_move_pins;
  await_goal();
  turn_->awaits_bus = false;
  return !aborted_;
}

void Processor::run() {
  adopt_quantum();
  try {
    for (;;) execute();
  } catch (const sc_core::sc_unwind_exception&) {
    throw;
  } catch (...) {
    Timeline::instance().fail();
  }
}

void Processor::execute() {
  await_goal();
  if (ahead_ && cycle_ - saved_cycle_ >= slice_) slice_ = std::min(slice_ * 2, longest_slice_);
  ahead_ = false;
  if (mode_ == Mode::starting) {
    mode_ = Mode::running;
    first_edge_ = start_edge_;
    debug_->restart();
    cycle_ = {};
    restart();
    if (!Timeline::instance().active()) {
      absorb_stall(first_edge_);
      return;
    }
  }
  if (stop_at_breakpoint()) return;

  aborted_ = false;
  instruction_address_ = program_counter();
  if (!instruction_listeners_.empty() && !interrupt_due()) {
    instruction_listeners_();
  }
  accesses_ = copied_accesses_ = 0;
  // Entering an interrupt clears its request.
  if (!steady_.empty() && interrupt_due()) drop_copies();
  in_step_ = true;
  debug_->observes_steps() ? debug_->observe_step() : step();
  in_step_ = false;
  // Any other access may have changed a register.
  if (copied_accesses_ != accesses_ || (accesses_ == 0 && !Timeline::closed())) drop_copies();
  absorb_stall(edge_of(cycle_));
  go_ahead();
}

bool Processor::stop_at_breakpoint() {
  if (!breakpoint_ && !debug_->may_stop()) return false;
  const bool resuming = at_breakpoint_ || debug_->stopped();
  at_breakpoint_ = !resuming && breakpoint_ == program_counter() && !interrupt_due();
  if (!debug_->must_stop(resuming) && !at_breakpoint_) return false;
  drop_copies();
  stop_run();
  return true;
}

Time Processor::goal() const {
  if (in_step_) return aborted_ ? now() : clock_.time_of(access_edge_);
  if (mode_ == Mode::running) return clock_.time_of(edge_of(cycle_));
  return mode_ == Mode::starting ? clock_.time_of(start_edge_) : kNever;
}

void Processor::await_goal() {
  Timeline& timeline = Timeline::instance();
  const Time due = goal();
  if (due < overdue_before_) {
    turn_->horizon_holds = false;
    return;
  }
  if (timeline.advance(*turn_, due)) return;
  do {
    turn_->waiting = true;
    retarget();
    timeline.await(*turn_);
  } while (settings().lockstep && goal() > timeline.now());
}

void Processor::retarget() {
  if (!turn_->waiting) return;
  Time due = goal();
  if (due < overdue_before_) return turn_->timeline.schedule_overdue(*turn_);
  if (settings().lockstep && due != kNever) {
    due = std::min(due, clock_.time_of(edge_of(cycle_from(now() + Time{1}))));
  }
  turn_->alarm.set(due);
}

// A user's target has waited, so the rest of the program runs that many whole cycles later.
Cycles Processor::absorb_stall(Cycles edge) {
  if (Timeline::instance().active() || !clock_.running()) return {};
  const Cycles late = std::max(Cycles{}, clock_.edge_from(now()) - edge);
  const Cycles stall =
      Cycles{divide_rounding_up(late.count, clocks_per_cycle_)} * clocks_per_cycle_;
  first_edge_ += stall;
  return stall;
}

// The global quantum only fixes the length of a slice. It never changes a result.
void Processor::adopt_quantum() {
  const Time quantum = Timeline::instance().from_kernel(tlm::tlm_global_quantum::instance().get());
  if (quantum == Time{}) return;
  const double cycles =
      seconds(quantum) * clock_.frequency().hertz() / static_cast<double>(clocks_per_cycle_);
  slice_ = shortest_slice_ = longest_slice_ =
      std::clamp(Cycles{static_cast<std::int64_t>(cycles)}, Cycles{1}, kLongestQuantum);
}

Cycles Processor::next_cycle_edge() const {
  return Cycles{divide_rounding_up(clock_.edge_from(now()).count, clocks_per_cycle_)} *
         clocks_per_cycle_;
}

// The first cycle that begins at or after `time`.
Cycles Processor::cycle_from(Time time) const {
  return {divide_rounding_up((clock_.edge_from(time) - first_edge_).count, clocks_per_cycle_)};
}

}  // namespace tvsim
