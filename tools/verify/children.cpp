#include "tools/verify/children.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <deque>
#include <system_error>
#include <thread>

#include "support/descriptors.h"

namespace tvsim::verify {
namespace {

struct Child {
  pid_t id;
  int pipe;
};

Child start_child(const std::function<std::string()>& work) {
  std::array<int, 2> ends{};
  const pid_t id = pipe(ends.data()) == 0 ? fork() : -1;
  if (id < 0) throw std::system_error(errno, std::generic_category(), "cannot start a scenario");
  close(ends[id == 0 ? 0 : 1]);
  if (id != 0) return {id, ends[0]};
  // The child must never unwind into its parent's code, or flush its parent's output.
  try {
    _exit(write_all(ends[1], work()) ? 0 : 1);
  } catch (...) {
    _exit(1);
  }
}

std::string finish_child(const Child& child) {
  std::string bytes;
  while (const std::optional<std::string> more = read_some(child.pipe)) bytes += *more;
  close(child.pipe);
  int status = 0;
  while (waitpid(child.id, &status, 0) < 0 && errno == EINTR) {
  }
  return status == 0 ? bytes : "";
}

}  // namespace

void run_in_children(std::size_t count, const std::function<std::string(std::size_t)>& work,
                     const std::function<void(std::size_t, std::string_view)>& collect) {
  // Twice the cores, because a child that is done waits for its turn to be read.
  const std::size_t most =
      std::size_t{2} * std::clamp(std::thread::hardware_concurrency(), 1U, 32U);
  std::deque<Child> running;
  for (std::size_t done = 0; done < count; ++done) {
    while (running.size() < std::min(most, count - done)) {
      running.push_back(start_child([&] { return work(done + running.size()); }));
    }
    collect(done, finish_child(running.front()));
    running.pop_front();
  }
}

}  // namespace tvsim::verify
