// The queue behind every Alarm, and its link to the SystemC kernel. Internal to the core.
//
// An alarm or a CPU's turn comes at the kernel's own time, alone in a delta cycle. So whatever a
// user's callback asks of the kernel takes effect before the models do anything more. Only a
// closed simulation, which has no such callbacks, leaves the kernel's clock behind.
#pragma once

#include <tvsim/core/alarm.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <systemc>
#include <vector>

#include "models/core/kernel_extras.h"

namespace tvsim {

/// For our threads. The kernel's default is too small for what a listener may do, such as writing
/// a picture.
inline constexpr std::size_t kStackBytes = 1 << 20;

/// Where a CPU's thread waits for its turn.
struct Turn {
  /// `on_expiry` is called with a time, no earlier than now, from which the CPU's copies of
  /// registers may be wrong.
  Turn(const sc_core::sc_object& processor, std::function<void(Time)> on_expiry);
  ~Turn();

  const sc_core::sc_object& owner;
  std::function<void(Time)> expire_copies;
  Timeline& timeline;
  /// The other CPUs whose chips this one's pins can reach, and those whose pins can reach its own.
  std::vector<Turn*> affects;
  std::vector<Turn*> affected_by;
  /// The turn is for a bus access that may move a pin.
  bool awaits_bus = false;

  sc_core::sc_event resume;
  Alarm alarm{[this] { resume.notify(); }, Alarm::Phase::processor};
  bool waiting = false;

  /// The last horizon that the CPU saw. It rarely moves, and converting it takes two divisions.
  struct Horizon {
    Time time{};
    Cycles first_edge;
    Cycles cycle;
  } horizon;
  /// Whether nothing but running ahead has happened since.
  bool horizon_holds = false;
};

class Timeline {
 public:
  /// That of the current sc_simcontext.
  static Timeline& instance() {
    return current_ != nullptr && current_->active_ ? *current_ : find_or_make();
  }
  /// Changes whenever the program has gone on to another sc_simcontext.
  static unsigned simulation_number();

  /// Promises, for the whole program, that no callback or host thread uses the kernel, and that
  /// only nets join the parts. Under run_for(), alarms then ring ahead of its clock for as long as
  /// it has nothing to do. Diagnostics bypass it too.
  static void close() { closed_ = true; }
  /// Takes that back, before any part is built.
  static void open() { closed_ = false; }
  static bool closed() { return closed_; }

  Time now() const { return active_ ? now_ : std::max(now_, kernel_time()); }
  /// False while a user's process, or a target that a CPU has called, is in control.
  bool active() const { return active_; }
  void schedule(Alarm& alarm, Time due);

  /// Before this time, nothing happens unless the running CPU causes it. Zero if that is unknown.
  /// SystemC does not tell of a pending sc_pause() or sc_stop(), so unless the simulation is
  /// closed this holds only after a turn that called no user's code.
  Time horizon() const;
  /// As `horizon`, which horizon() has just given. But in a closed simulation it looks past other
  /// CPUs' turns, and Turn::expire_copies then tells of anything that comes sooner.
  Time horizon_for_copies(const Turn& turn, Time horizon);
  /// For a CPU that has gone back to before now: its turn comes before all else, even a stop.
  void schedule_overdue(Turn& turn);
  /// For user's code that any turn may call: there is no horizon in this delta cycle.
  void doubt_horizon() { doubted_delta_ = sc_core::sc_delta_count(); }
  /// In a closed simulation, gives the running CPU its turn at `due`, if before the horizon.
  bool advance(Turn& turn, Time due);
  /// Blocks the calling thread until its turn, ringing earlier alarms on the way.
  void await(Turn& turn);
  /// Whether the present moment has already gone past this CPU's place in the order.
  bool passed(const Turn& turn) const;

  /// Brings a target to the time of a transaction, waiting out the delay if it must.
  void synchronise(sc_core::sc_time& delay);
  /// Waits for `delay` and clears it, if the caller is a thread and so can wait.
  static void wait_out(sc_core::sc_time& delay);
  /// Call before a CPU enters a user's target, which may wait or look at the kernel's clock.
  void hand_to_kernel(sc_core::sc_time& delay);
  /// How far the models are ahead of the kernel: not at all, unless the simulation is closed.
  sc_core::sc_time lead() const { return to_kernel(now() - kernel_time()); }
  /// Notifies `event` for now(), which the kernel may have yet to reach.
  void notify_now(sc_core::sc_event& event);
  /// What to put on a transaction. A CPU's needs none, as hand_to_kernel() waits out the lead.
  sc_core::sc_time delay() const { return active_ && !ringing_ ? sc_core::SC_ZERO_TIME : lead(); }
  /// Rounds down, so that an alarm rings after the processes of its tick and before any later.
  sc_core::sc_time to_kernel(Time time) const;
  Time from_kernel(const sc_core::sc_time& time) const { return from_ticks(time.value()); }

  bool run_for(Time duration);
  void stop();
  /// From a catch block. Under run_for() the exception leaves that call as it is, where the kernel
  /// would have turned it into an sc_report.
  void fail();

 private:
  friend struct Turn;

  Timeline();

  static Timeline& find_or_make();
  bool in_current_context() const;
  Time from_ticks(std::uint64_t ticks) const;
  Time kernel_time() const { return from_ticks(kernel_extras::ticks(context_)); }
  Time while_kernel_is_quiet(Time end) const;
  void enqueue(Alarm& alarm, Time due);
  bool overdue() const { return !queue_.empty() && queue_.back()->due_ < now_; }
  void learn_wiring();
  void expire_all_copies(Time time);
  bool reachable(Time due);
  bool must_let_kernel_settle();
  void activate();
  void move_to(Time due, const Alarm& alarm);
  Alarm& take_next();
  void ring(Alarm& alarm);
  void pause_when_settled();
  bool dispatch(const Turn* caller);
  void on_wake();
  void arm_wake();

  static inline Timeline* current_ = nullptr;
  static inline bool closed_ = false;

  std::vector<Alarm*> queue_;  // Latest first.
  std::vector<Turn*> turns_;
  bool wiring_known_ = false;
  Time copies_until_{};  // No CPU counts on a copy from then on, past another's turn.
  sc_core::sc_event wake_;
  const kernel_extras::Context& context_;
  std::string process_name_;
  // At least one of these two is 1.
  std::int64_t ticks_per_picosecond_;
  std::int64_t picoseconds_per_tick_;
  Time now_{};
  Time end_{};
  mutable std::optional<Time> kernel_quiet_until_;  // Kept only if closed, and while active.
  std::uint64_t furthest_order_ = 0;                // Among those that rang at now_.
  int deltas_waited_ = 0;
  std::optional<std::uint64_t> quiet_delta_;  // The last that left the kernel nothing to do.
  std::optional<std::uint64_t> doubted_delta_;
  bool wake_armed_ = false;
  bool active_ = false;  // An alarm or a CPU is running, and will look at the queue next.
  bool ringing_ = false;
  bool stopping_ = false;
  bool stopped_ = false;
  std::exception_ptr failure_;
};

}  // namespace tvsim
