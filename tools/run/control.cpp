#include "tools/run/control.h"

#include <tvsim/core/simulation.h>

#include <algorithm>
#include <systemc>
#include <utility>

#include "platforms/loader/board.h"
#include "tools/run/interrupts.h"

namespace tvsim::run {
namespace {

// Short enough to answer promptly in lockstep, long enough to cost nothing at full speed.
constexpr Time kBusyStretch = 10ms;
// A board that has fallen silent must not reach the end of time at once.
constexpr Time kLongestEndlessStretch = 1s;
// A signal's handler cannot wake the mailbox.
constexpr std::chrono::milliseconds kLongestWait{50};
// A run that is further behind its pace does not hurry to catch up.
constexpr std::chrono::milliseconds kLongestLag{100};

}  // namespace

void Control::go(Time until) {
  until_ = until;
  pause_.reset();
  restart_pace();
  if (simulating_) stop_run();
  if (std::exchange(pause_told_, false)) resumed_();
}

void Control::pause(Pause why) {
  if (!pause_) pause_ = std::move(why);
  if (simulating_) stop_run();
}

void Control::finish(Stop why) {
  if (!stop_) stop_ = why;
  if (simulating_) stop_run();
}

void Control::set_speed(std::optional<double> speed) {
  speed_ = speed;
  restart_pace();
}

// Some of the present moment's alarms may have rung, so a replay could not put it in the same
// place.
Time Control::act(TimedEvent event) {
  event.at = std::max<Time>(event.at, std::chrono::floor<std::chrono::microseconds>(now()) + 1us);
  scene_.board.add_event(event);
  return acts_.emplace_back(std::move(event)).at;
}

Stop Control::run() {
  resume_calls_after_interrupts();
  restart_pace();
  try {
    while (!stop_) {
      take_turn();
      if (now() >= scene_.end) finish(Stop::time);
      if (interrupted()) finish(Stop::interrupted);
    }
  } catch (...) {
    simulating_ = false;
    ended_();
    throw;
  }
  ended_();
  return *stop_;
}

void Control::take_turn() {
  if (now() >= until_) pause({.cause = Pause::Cause::time});
  if (pause_) {
    // A copy, since a listener may go on.
    if (!std::exchange(pause_told_, true)) paused_(Pause{*pause_});
    if (pause_) mailbox_->serve(WallClock::now() + kLongestWait);
    return;
  }
  const WallClock::time_point due = due_by_pace();
  mailbox_->serve(std::min(due, WallClock::now() + kLongestWait));
  if (pause_ || stop_ || now() >= until_ || WallClock::now() < due) return;

  simulating_ = true;
  run_for(next_stretch());
  simulating_ = false;
  progressed_();
}

Time Control::next_stretch() const {
  Time remaining = std::min(scene_.end, until_) - now();
  if (speed_) {
    const auto paced = std::chrono::duration_cast<Time>(kBusyStretch * std::min(*speed_, 1.0));
    return std::min(std::max(paced, Time{1}), remaining);
  }
  if (now() == Time{}) return std::min(kBusyStretch, remaining);
  if (scene_.end == kEndless) remaining = std::min(remaining, kLongestEndlessStretch);
  // Time in which nothing is due costs nothing, so it does not count.
  const double idle =
      std::min(sc_core::sc_time_to_pending_activity().to_seconds(), seconds(remaining));
  const auto whole_stretches = static_cast<std::int64_t>(idle / seconds(kBusyStretch));
  return std::min(kBusyStretch * (whole_stretches + 1), remaining);
}

void Control::restart_pace() {
  paced_from_ = now();
  paced_since_ = WallClock::now();
}

Control::WallClock::time_point Control::due_by_pace() {
  if (!speed_) return {};
  const std::chrono::duration<double> elapsed{seconds(now() - paced_from_) / *speed_};
  const auto due = paced_since_ + std::chrono::duration_cast<WallClock::duration>(elapsed);
  if (WallClock::now() > due + kLongestLag) restart_pace();
  return due;
}

}  // namespace tvsim::run
