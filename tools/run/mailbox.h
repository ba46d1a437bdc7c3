// How other threads reach a run, which only its own thread may look at or change.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>

namespace tvsim::run {

class Mailbox {
 public:
  using WallClock = std::chrono::steady_clock;

  /// From any thread. The run's thread calls each task in turn, while the board stands still.
  void post(std::function<void()> task);
  /// Waits until there is a task or the time has come, and then calls those that are there.
  void serve(WallClock::time_point at_latest);

 private:
  std::mutex mutex_;
  std::condition_variable posted_;
  std::deque<std::function<void()>> tasks_;
};

}  // namespace tvsim::run
