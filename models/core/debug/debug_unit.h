// What a CPU offers a debugger. Every call is right at now(), between runs or from a callback, and
// only poke() and set_register() change a result.
#pragma once

#include <tvsim/core/address_range.h>
#include <tvsim/core/alarm.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/units.h>

#include <array>
#include <bitset>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "models/core/debug/call_frame.h"
#include "models/core/debug/debuggee.h"
#include "models/core/debug/interrupt_timer.h"
#include "models/core/debug/profiler.h"
#include "models/core/debug/repeats.h"

namespace tvsim {

class Processor;

class DebugUnit {
 public:
  using Id = unsigned;
  /// True stops the run. It may add and remove anything, itself included.
  using Decide = std::function<bool()>;

  struct Depth {
    unsigned frames;  ///< Interrupts included
    unsigned interrupts;
  };
  static constexpr unsigned kAnyDepth = ~0U;

  struct Watch {
    Space space;
    AddressRange range;
    bool writes = true;
    bool reads = false;
  };
  struct Hit {
    std::uint16_t pc;
    Space space;
    std::uint16_t address;
    std::uint8_t data;
    bool write;
  };
  using HitListener = std::function<bool(const Hit&)>;

  struct Program {
    /// A jump to the start of one, from outside it, is a tail call.
    std::vector<AddressRange> functions;
    std::optional<std::uint16_t> software_sp;  ///< The address of cc65's `sp`
  };

  struct InterruptEvent {
    bool entry;
    std::uint16_t vector;
    std::string_view name;
    std::uint16_t pc;  ///< The instruction that is put off, or returned to
  };

  explicit DebugUnit(Processor& processor);

  // Each stop is a stop_run() between two instructions, from which the next run goes on.

  Id add_breakpoint(std::uint16_t address, Decide decide = {});
  /// The listener hears of each byte that the CPU moves, at the access's own time. True is a
  /// request_stop(). Throws std::invalid_argument for what cannot be watched.
  Id add_watch(const Watch& watch, HitListener listener);
  void remove(Id id);
  /// Before the next instruction or interrupt entry.
  void request_stop();
  /// Lets the instruction at the PC run, and then asks `decide` before each that is no deeper than
  /// `deepest`. Having left a handler, it does not stop in the next.
  void step(Depth deepest, Decide decide = {});
  /// Takes back request_stop() and step().
  void cancel_stop();
  bool stopped() const { return stopped_; }
  bool in_reset() const;

  Depth depth();
  Backtrace backtrace();
  /// The same, in storage that can be used again.
  void backtrace_into(Backtrace& frames);

  // These two need the sockets to be bound, so the simulation must have started.
  std::optional<std::uint8_t> peek(Space space, std::uint32_t address);
  bool poke(Space space, std::uint32_t address, std::uint8_t data);
  /// "pc", or one of Processor::registers(). It fails in reset, and while an instruction waits for
  /// the bus.
  bool set_register(std::string_view name, std::uint32_t value);

  /// Starts counting for profile(), stack_use() and CallFrame::software_sp. Calls add up.
  void record(const Program& program);
  Profile profile();
  StackUse stack_use();
  Time time_asleep() const;
  double percent_asleep() const;

  /// Called as an entry begins and as a return ends. Until `until`, handlers do not run ahead.
  void on_interrupt(std::function<void(const InterruptEvent&)> listener, Time until = kNever);
  /// Call it before the run.
  void time_interrupts();
  std::vector<InterruptTimes> interrupt_times() const;

  // For the chip.

  void name_interrupt(std::uint16_t vector, std::string name) { names_[vector] = std::move(name); }
  const std::map<std::uint16_t, std::string>& interrupt_names() const { return names_; }
  /// Null unless interrupts are timed. It must then be told of their requests.
  InterruptTimer* interrupt_timer() { return timer_ ? &*timer_ : nullptr; }

  // For the CPU.

  void attach(std::unique_ptr<Debuggee> debuggee);
  bool breaks_at(std::uint32_t address) const;
  bool watches(Space space, std::uint32_t address, bool write) const;
  bool watching() const { return !watches_.empty(); }
  /// An access that belongs on a clock edge. Owned memory is accessed before its edge.
  void accessed(Space space, unsigned address, unsigned data, bool write, Cycles edge);
  Profiler* profiler() const { return profiler_.get(); }
  Repeats& repeats() { return repeats_; }
  /// From the step that enters an interrupt, once the return address is pushed.
  void interrupted(unsigned frame, unsigned site, unsigned entry, std::uint16_t vector);

 private:
  friend class Processor;

  // Callbacks are shared, so that one which removes itself lives until it returns.
  struct Breakpoint {
    std::uint16_t address;
    std::shared_ptr<Decide> decide;
  };
  struct Watcher {
    Watch watch;
    Space cpu_space;
    std::shared_ptr<HitListener> listener;

    bool sees(Space space, std::uint32_t address, bool write) const {
      return space == cpu_space && watch.range.contains(address) &&
             (write ? watch.writes : watch.reads);
    }
  };
  struct Stepping {
    Depth deepest;
    std::shared_ptr<Decide> decide;
    bool begun;
  };
  using Place = std::pair<std::uint16_t, std::uint8_t>;  // The PC and the stack pointer.
  struct Handler {
    unsigned frame;
    std::uint16_t vector;
  };

  // For Processor, which calls most of these only if the flag before them is set.

  bool watches_register(std::uint32_t address) const;
  bool may_stop() const { return may_stop_; }
  bool must_stop(bool resuming);
  bool observes_steps() const { return observes_steps_; }
  void observe_step();
  bool forbids_running_ahead() const { return single_steps_; }
  /// All that has run so far stands, and `coming` cycles more are to run.
  void commit(Cycles coming = {}) {
    if (profiler_) profiler_->commit(coming);
    if (repeats_.pending()) repeats_.commit();
  }
  void save() {
    if (notes_ != nullptr) saved_notes_ = *notes_;
  }
  void restore();
  void restart();
  void hold_in_reset();
  void fall_asleep();
  void stop_sleeping();
  void review_breakpoint(std::uint32_t address);

  void settle();
  void update_flags();
  bool ask_breakpoints(std::uint16_t address);
  bool ask_stepping(bool resuming);
  std::uint8_t stack_pointer() const;
  std::string name_of(std::uint16_t vector) const;
  void follow_handlers(Time until);
  void announce(bool entry, std::uint16_t vector, std::uint16_t pc, Time began);
  void tell_at(Cycles edge, std::function<void()> tell);
  void tell_due();

  Processor& processor_;
  bool may_stop_ = false;
  bool observes_steps_ = false;
  bool single_steps_ = false;
  bool stop_requested_ = false;
  bool stopped_ = false;
  StackNotes* notes_ = nullptr;  // Null for a user's own kind of CPU, as is the next.
  std::unique_ptr<Debuggee> debuggee_;
  std::unique_ptr<Profiler> profiler_;

  Id last_id_ = 0;
  std::map<Id, Watcher> watches_;
  std::map<Id, Breakpoint> breakpoints_;
  std::multimap<std::uint16_t, Id> breakpoints_at_;
  std::optional<Stepping> stepping_;
  /// Until that instruction runs, which an interrupt may put off, its breakpoints are done with.
  std::optional<Place> stopped_before_;

  std::multimap<Cycles, std::function<void()>> untold_;  // By clock edge.
  std::optional<ClockAlarm> teller_;

  std::map<std::uint16_t, std::string> names_;
  Listeners<const InterruptEvent&> interrupt_listeners_;
  std::optional<InterruptTimer> timer_;
  Time handlers_followed_until_{};
  std::vector<Handler> handlers_;  // Those that are followed, innermost last.
  std::optional<Handler> entered_;

  Time slept_{};
  std::optional<Time> asleep_since_;

  StackNotes saved_notes_{StackNotes::Growth::up};
  std::array<std::uint16_t, StackNotes::kSlots> vectors_{};  // Of interrupts' frames.
  std::bitset<0x10000> has_breakpoint_;
  Repeats repeats_;
};

}  // namespace tvsim
