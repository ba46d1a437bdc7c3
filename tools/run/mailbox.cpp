#include "tools/run/mailbox.h"

#include <utility>

namespace tvsim::run {

void Mailbox::post(std::function<void()> task) {
  const std::scoped_lock lock{mutex_};
  tasks_.push_back(std::move(task));
  posted_.notify_one();
}

void Mailbox::serve(WallClock::time_point at_latest) {
  std::unique_lock lock{mutex_};
  if (at_latest > WallClock::now()) {
    posted_.wait_until(lock, at_latest, [this] { return !tasks_.empty(); });
  }
  // Only these, so that a busy sender cannot hold up the run.
  for (std::size_t count = tasks_.size(); count > 0; --count) {
    const std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    task();
    lock.lock();
  }
}

}  // namespace tvsim::run
