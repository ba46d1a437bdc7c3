// Looking at the CPU, and the unit's part in each step and slice.
#include "models/core/debug/debug_unit.h"

#include <fmt/core.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <utility>

namespace tvsim {

DebugUnit::DebugUnit(Processor& processor)
    : processor_(processor), repeats_([&processor] { processor.settle(); }) {}

void DebugUnit::attach(std::unique_ptr<Debuggee> debuggee) {
  debuggee_ = std::move(debuggee);
  notes_ = &debuggee_->stack_notes();
}

void DebugUnit::settle() {
  processor_.settle();
  // A step has been given its room in the journal, which holds nothing else.
  if (!processor_.in_step_) commit();
}

void DebugUnit::update_flags() {
  may_stop_ = stopped_ || stop_requested_ || stepping_ || !breakpoints_.empty();
  observes_steps_ = profiler_ || now() < handlers_followed_until_ || !handlers_.empty();
  single_steps_ = stop_requested_ || stepping_ || !handlers_.empty();
}

bool DebugUnit::in_reset() const {
  return processor_.mode_ == Processor::Mode::in_reset ||
         processor_.mode_ == Processor::Mode::starting;
}

std::uint8_t DebugUnit::stack_pointer() const {
  return debuggee_->stack_pointer(processor_.in_step_);
}

DebugUnit::Depth DebugUnit::depth() {
  processor_.settle();
  Depth depth{};
  if (notes_ == nullptr || in_reset()) return depth;
  notes_->for_each_frame(stack_pointer(), [&](unsigned frame) {
    ++depth.frames;
    if (notes_->kind(frame) == StackNotes::Kind::interrupt) ++depth.interrupts;
  });
  return depth;
}

Backtrace DebugUnit::backtrace() {
  Backtrace frames;
  backtrace_into(frames);
  return frames;
}

void DebugUnit::backtrace_into(Backtrace& frames) {
  settle();
  frames.clear();
  if (notes_ == nullptr || in_reset()) return;
  notes_->for_each_frame(stack_pointer(), [&](unsigned frame) {
    CallFrame& added = frames.emplace_back(
        CallFrame{notes_->site(frame), notes_->entry(frame), notes_->pointer_before(frame)});
    if (notes_->kind(frame) == StackNotes::Kind::interrupt) {
      added.vector = vectors_[frame];
      added.interrupt = name_of(vectors_[frame]);
    }
    if (profiler_)
      added.software_sp = profiler_->call_graph().software_sp_at(notes_->height(frame));
  });
}

std::string DebugUnit::name_of(std::uint16_t vector) const {
  const auto known = names_.find(vector);
  return known != names_.end() ? known->second : fmt::format("{:04X}h", vector);
}

std::optional<std::uint8_t> DebugUnit::peek(Space space, std::uint32_t address) {
  processor_.settle();
  return debuggee_ ? debuggee_->peek(space, address) : std::nullopt;
}

bool DebugUnit::poke(Space space, std::uint32_t address, std::uint8_t data) {
  processor_.settle();
  processor_.drop_copies();
  return debuggee_ && debuggee_->poke(space, address, data);
}

bool DebugUnit::set_register(std::string_view name, std::uint32_t value) {
  processor_.settle();
  return debuggee_ && !in_reset() && !processor_.in_step_ && debuggee_->set_register(name, value);
}

void DebugUnit::record(const Program& program) {
  if (notes_ == nullptr) return;
  settle();
  if (!profiler_) {
    profiler_ = std::make_unique<Profiler>(*notes_);
    profiler_->commit();
  }
  for (const AddressRange& function : program.functions) profiler_->add_function(function);
  for (Memory* memory : processor_.owned_) {
    const AddressRange range = memory->range();
    if (program.software_sp && memory->is_ram() && range.contains(*program.software_sp) &&
        range.contains(*program.software_sp + 1U)) {
      profiler_->follow_software_sp(&memory->storage()[*program.software_sp - range.first]);
    }
  }
  update_flags();
}

Profile DebugUnit::profile() {
  settle();
  return profiler_ ? profiler_->profile(processor_.cycle_) : Profile{};
}

StackUse DebugUnit::stack_use() {
  settle();
  return profiler_ ? profiler_->stack_use(debuggee_->stack_base()) : StackUse{};
}

Time DebugUnit::time_asleep() const { return slept_ + (now() - asleep_since_.value_or(now())); }

double DebugUnit::percent_asleep() const {
  return now() == Time{} ? 0 : 100 * seconds(time_asleep()) / seconds(now());
}

void DebugUnit::fall_asleep() { asleep_since_ = now(); }

void DebugUnit::stop_sleeping() {
  if (asleep_since_) slept_ += now() - *std::exchange(asleep_since_, std::nullopt);
}

void DebugUnit::restore() {
  if (notes_ != nullptr) *notes_ = saved_notes_;
  if (profiler_) profiler_->discard();
  if (repeats_.pending()) repeats_.discard();
}

void DebugUnit::restart() {
  if (notes_ != nullptr) notes_->clear();
  if (profiler_) profiler_->restart(processor_.cycle_);
}

void DebugUnit::observe_step() {
  commit();
  const Time began = now();
  const Cycles first = processor_.cycle_;
  const auto pc = static_cast<std::uint16_t>(processor_.instruction_address_);
  const bool instruction = !processor_.interrupt_due();
  if (profiler_ && instruction) ++profiler_->counts().at[pc].executions;
  entered_.reset();
  processor_.step();
  processor_.in_step_ = false;

  const auto next_pc = static_cast<std::uint16_t>(processor_.program_counter());
  if (profiler_) {
    profiler_->counts().at[instruction ? pc : next_pc].cycles += (processor_.cycle_ - first).count;
  }
  if (processor_.aborted_) return;
  // Whatever takes the frame off the stack, or writes over it, ends a handler.
  for (; !handlers_.empty(); handlers_.pop_back()) {
    const auto [frame, vector] = handlers_.back();
    if (notes_->kind(frame) == StackNotes::Kind::interrupt &&
        notes_->in_use(frame, stack_pointer())) {
      break;
    }
    tell_at(processor_.edge_of(processor_.cycle_),
            [this, next_pc, left = vector] { announce(false, left, next_pc, {}); });
  }
  if (entered_ && began < handlers_followed_until_) {
    handlers_.push_back(*entered_);
    announce(true, entered_->vector, pc, began);
  }
  update_flags();
}

void DebugUnit::interrupted(unsigned frame, unsigned site, unsigned entry, std::uint16_t vector) {
  FlowObserver{*notes_, profiler_.get(), processor_.cycle_}.interrupted(frame, site, entry, vector);
  vectors_[frame] = vector;
  entered_ = {frame, vector};
}

void DebugUnit::on_interrupt(std::function<void(const InterruptEvent&)> listener, Time until) {
  interrupt_listeners_.add([listener = std::move(listener), until](const InterruptEvent& event) {
    if (now() < until) listener(event);
  });
  follow_handlers(until);
}

void DebugUnit::time_interrupts() {
  if (!timer_) timer_.emplace();
  follow_handlers(kNever);
}

std::vector<InterruptTimes> DebugUnit::interrupt_times() const {
  std::vector<InterruptTimes> all = timer_ ? timer_->times() : std::vector<InterruptTimes>{};
  for (InterruptTimes& times : all) times.name = name_of(times.vector);
  return all;
}

void DebugUnit::follow_handlers(Time until) {
  if (notes_ == nullptr) return;
  processor_.settle();
  handlers_followed_until_ = std::max(handlers_followed_until_, until);
  if (handlers_.empty() && !in_reset()) {
    notes_->for_each_frame(stack_pointer(), [this](unsigned frame) {
      if (notes_->kind(frame) != StackNotes::Kind::interrupt) return;
      handlers_.insert(handlers_.begin(), {frame, vectors_[frame]});
    });
  }
  update_flags();
}

void DebugUnit::announce(bool entry, std::uint16_t vector, std::uint16_t pc, Time began) {
  if (timer_) entry ? timer_->enter(vector, began) : timer_->leave(vector);
  if (!interrupt_listeners_.empty()) interrupt_listeners_({entry, vector, name_of(vector), pc});
}

void DebugUnit::hold_in_reset() {
  stop_sleeping();
  for (; !handlers_.empty(); handlers_.pop_back()) {
    if (timer_) timer_->leave(handlers_.back().vector);
  }
  stopped_ = false;
  stopped_before_.reset();
  update_flags();
}

void DebugUnit::tell_at(Cycles edge, std::function<void()> tell) {
  untold_.emplace(edge, std::move(tell));
  tell_due();
}

void DebugUnit::tell_due() {
  const Clock& clock = processor_.clock_;
  while (!untold_.empty() && untold_.begin()->first <= clock.edge_at(now())) {
    untold_.extract(untold_.begin()).mapped()();
  }
  if (untold_.empty()) return;
  if (!teller_) teller_.emplace(clock, [this] { tell_due(); });
  teller_->set(untold_.begin()->first);
}

}  // namespace tvsim
