#include "models/core/timeline.h"

#include <tvsim/core/simulation.h>

#include <cmath>
#include <map>
#include <stdexcept>
#include <utility>

namespace tvsim {
namespace {

// A user's process may itself be waiting for the kernel to fall quiet.
constexpr int kMostDeltasToWait = 1000;

bool in_thread() {
  const sc_core::sc_process_handle process = sc_core::sc_get_current_process_handle();
  return sc_core::sc_is_running() && process.valid() &&
         process.proc_kind() == sc_core::SC_THREAD_PROC_;
}

}  // namespace

unsigned Timeline::simulation_number() {
  static unsigned number = 0;
  if (current_ != nullptr && !current_->in_current_context()) {
    current_ = nullptr;
    ++number;
  }
  return number;
}

Timeline& Timeline::find_or_make() {
  simulation_number();
  if (current_ != nullptr) return *current_;
  // Never destroyed, as alarms in static objects may outlive them.
  static auto* const all = new std::map<const kernel_extras::Context*, Timeline*>;
  Timeline*& known = (*all)[kernel_extras::current_context()];
  if (known == nullptr || !known->in_current_context()) known = new Timeline;
  current_ = known;
  return *current_;
}

// A new context may lie at the address of one that was deleted, but it lacks our process.
bool Timeline::in_current_context() const {
  return &context_ == kernel_extras::current_context() &&
         (sc_core::sc_get_status() != sc_core::SC_ELABORATION ||
          sc_core::sc_find_object(process_name_.c_str()) != nullptr);
}

Timeline::Timeline() : context_(*kernel_extras::current_context()) {
  const double tick = sc_core::sc_get_time_resolution().to_seconds() / seconds(Time{1});
  ticks_per_picosecond_ = std::max<std::int64_t>(std::llround(1 / tick), 1);
  picoseconds_per_tick_ = std::max<std::int64_t>(std::llround(tick), 1);
  if (Time{picoseconds_per_tick_} > 1ns) {
    throw std::runtime_error("tvsim needs a SystemC time resolution of 1 ns or finer");
  }
  sc_core::sc_spawn_options options;
  options.spawn_method();
  options.set_sensitivity(&wake_);
  process_name_ = sc_core::sc_spawn([this] { on_wake(); },
                                    sc_core::sc_gen_unique_name("tvsim_timeline"), &options)
                      .name();
}

sc_core::sc_time Timeline::to_kernel(Time time) const {
  if (time.count() < picoseconds_per_tick_) return sc_core::SC_ZERO_TIME;
  return sc_core::sc_time::from_value(picoseconds_per_tick_ == 1
                                          ? time.count() * ticks_per_picosecond_
                                          : time.count() / picoseconds_per_tick_);
}

Time Timeline::from_ticks(std::uint64_t ticks) const {
  if (ticks_per_picosecond_ != 1) ticks /= ticks_per_picosecond_;
  std::int64_t count = 0;
  return __builtin_mul_overflow(ticks, picoseconds_per_tick_, &count) ? kNever : Time{count};
}

void Timeline::schedule(Alarm& alarm, Time due) {
  due = std::max(due, now());
  enqueue(alarm, due);
  if (due < copies_until_ && alarm.phase_ != Alarm::Phase::processor) expire_all_copies(due);
}

void Timeline::enqueue(Alarm& alarm, Time due) {
  if (alarm.armed()) queue_.erase(std::find(queue_.rbegin(), queue_.rend(), &alarm).base() - 1);
  alarm.due_ = due;
  if (!alarm.armed()) return;
  alarm.timeline_ = this;

  queue_.push_back(&alarm);
  auto slot = queue_.end() - 1;
  for (; slot != queue_.begin(); --slot) {
    const Alarm& other = *slot[-1];
    if (std::pair{other.due_, other.order_} > std::pair{alarm.due_, alarm.order_}) break;
    *slot = slot[-1];
  }
  *slot = &alarm;
  if (!active_) arm_wake();
}

Time Timeline::horizon() const {
  if (!active_ || stopping_ || settings().lockstep) return {};
  if (!closed_ &&
      (kernel_extras::may_update_asynchronously() || doubted_delta_ == sc_core::sc_delta_count())) {
    return {};
  }
  return while_kernel_is_quiet(queue_.empty() ? kNever : queue_.back()->due_);
}

Time Timeline::while_kernel_is_quiet(Time end) const {
  if (!closed_ || !kernel_quiet_until_) {
    const Time kernel_now = kernel_time();
    const Time quiet = from_kernel(sc_core::sc_time_to_pending_activity());
    kernel_quiet_until_ = kernel_now + std::min(end_ - kernel_now, quiet);
  }
  return std::min(end, *kernel_quiet_until_);
}

void Timeline::notify_now(sc_core::sc_event& event) {
  event.notify(lead());
  kernel_quiet_until_.reset();
}

bool Timeline::advance(Turn& turn, Time due) {
  if (!closed_) return false;
  if (due >= (std::exchange(turn.horizon_holds, false) ? turn.horizon.time : horizon()))
    return false;
  move_to(due, turn.alarm);
  return true;
}

void Timeline::await(Turn& turn) {
  if (active_ && kernel_time() > now_) {
    throw std::logic_error("a callback has called wait(); let it notify a process instead");
  }
  turn.waiting = true;
  if (!dispatch(&turn)) {
    sc_core::wait(turn.resume);
    kernel_extras::write_as_nobody();
    active_ = true;
  }
  turn.waiting = false;
}

bool Timeline::passed(const Turn& turn) const {
  return now() == now_ && furthest_order_ > turn.alarm.order_;
}

void Timeline::synchronise(sc_core::sc_time& delay) {
  if (active_ || !sc_core::sc_start_of_simulation_invoked()) return;
  wait_out(delay);
  activate();
  try {
    while (!queue_.empty() && queue_.back()->due_ <= now_ &&
           queue_.back()->phase_ != Alarm::Phase::processor) {
      ring(take_next());
    }
  } catch (...) {
    active_ = ringing_ = false;
    arm_wake();
    throw;
  }
  active_ = false;
  arm_wake();
}

void Timeline::wait_out(sc_core::sc_time& delay) {
  if (delay != sc_core::SC_ZERO_TIME && in_thread()) {
    sc_core::wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
  }
}

void Timeline::hand_to_kernel(sc_core::sc_time& delay) {
  if (!active_ || ringing_) return;
  active_ = false;
  if (const sc_core::sc_time ahead = lead(); ahead != sc_core::SC_ZERO_TIME) sc_core::wait(ahead);
  delay = sc_core::SC_ZERO_TIME;
  arm_wake();
}

bool Timeline::run_for(Time duration) {
  const Time tick{picoseconds_per_tick_};
  if (duration < Time{} || duration > kNever / ticks_per_picosecond_ - now() - tick) {
    throw std::out_of_range("the run would end outside the range of simulated time");
  }
  if (duration == Time{} && sc_core::sc_start_of_simulation_invoked()) return true;
  const sc_core::sc_time length = to_kernel(duration + tick - Time{1});
  const Time end = kernel_time() + from_kernel(length);
  stopped_ = false;
  end_ = end;
  try {
    sc_core::sc_start(length);
  } catch (...) {
    end_ = {};
    throw;
  }
  end_ = {};
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  return !stopped_ && kernel_time() == end;
}

void Timeline::stop() {
  stopping_ = true;
  if (now() < copies_until_) expire_all_copies(now());
  if (!active_) arm_wake();
}

void Timeline::fail() {
  active_ = ringing_ = false;
  if (end_ == Time{}) throw;
  failure_ = std::current_exception();
  stop();
}

// Only after a quiet delta cycle is it sure that no process has run before us in this one, and
// perhaps asked the kernel to pause or stop.
bool Timeline::must_let_kernel_settle() {
  bool alone = !sc_core::sc_pending_activity_at_current_time();
  if (alone && !closed_) {
    const std::uint64_t delta = sc_core::sc_delta_count();
    alone = std::exchange(quiet_delta_, delta) == delta - 1;
  }
  if (!alone && ++deltas_waited_ < kMostDeltasToWait) return true;
  deltas_waited_ = 0;
  quiet_delta_.reset();
  return false;
}

bool Timeline::reachable(Time due) {
  const Time ahead = due - kernel_time();
  if (ahead.count() < picoseconds_per_tick_) return !must_let_kernel_settle();
  return closed_ && !settings().lockstep && due < while_kernel_is_quiet(kNever);
}

void Timeline::activate() {
  if (!active_) kernel_quiet_until_.reset();
  if (const Time present = now(); present != now_) {
    now_ = present;
    furthest_order_ = 0;
  }
  active_ = true;
}

void Timeline::move_to(Time due, const Alarm& alarm) {
  if (due < now_) return;
  if (due > now_) {
    now_ = due;
    furthest_order_ = 0;
  }
  furthest_order_ = std::max(furthest_order_, alarm.order_);
}

Alarm& Timeline::take_next() {
  Alarm& alarm = *queue_.back();
  queue_.pop_back();
  move_to(std::exchange(alarm.due_, kNever), alarm);
  return alarm;
}

void Timeline::ring(Alarm& alarm) {
  ringing_ = true;
  alarm.ring_();
  ringing_ = false;
}

// Returns true when the caller's own turn has come. Otherwise another CPU or the kernel carries on.
bool Timeline::dispatch(const Turn* caller) {
  activate();
  // Our own wake-up must not count as the kernel's next activity.
  if (std::exchange(wake_armed_, false)) wake_.cancel();

  while ((stopping_ ? overdue() : !queue_.empty()) && reachable(queue_.back()->due_)) {
    Alarm& alarm = take_next();
    if (caller != nullptr && &alarm == &caller->alarm) return true;
    ring(alarm);
    if (alarm.phase_ == Alarm::Phase::processor) {
      active_ = false;
      return false;
    }
  }
  active_ = false;
  if (stopping_) pause_when_settled();
  arm_wake();
  return false;
}

void Timeline::pause_when_settled() {
  if (overdue() || lead() != sc_core::SC_ZERO_TIME || must_let_kernel_settle()) return;
  stopping_ = false;
  stopped_ = true;
  sc_core::sc_pause();
}

void Timeline::on_wake() {
  kernel_extras::write_as_nobody();
  try {
    dispatch(nullptr);
  } catch (...) {
    fail();
  }
}

void Timeline::arm_wake() {
  // Until the simulation starts, on_wake() is due to run anyway.
  if ((!stopping_ && queue_.empty()) || !sc_core::sc_start_of_simulation_invoked()) return;
  const Time due = stopping_ ? now() : std::max(now(), queue_.back()->due_);
  wake_.notify(to_kernel(due - kernel_time()));
  wake_armed_ = true;
}

}  // namespace tvsim
