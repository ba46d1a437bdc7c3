#include "support/child_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

#include "support/descriptors.h"

namespace tvsim {

ChildProcess::ChildProcess(std::vector<std::string> arguments, Pipe pipe) {
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  const bool feeding = pipe == Pipe::to_it;
  if (feeding) std::swap(ends[0], ends[1]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], feeding ? STDIN_FILENO : STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, feeding ? STDOUT_FILENO : STDIN_FILENO, "/dev/null",
                                   O_RDWR, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  // Ctrl-C must not reach one that is fed: it still has to finish what we write on the way out.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (feeding) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int error =
      posix_spawnp(&id_, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (error != 0) {
    close(ends[0]);
    throw std::system_error(error, std::generic_category());
  }
  pipe_ = ends[0];
}

ChildProcess::~ChildProcess() {
  if (id_ != 0) kill(id_, SIGKILL);
  succeeds();
}

int ChildProcess::take_output() { return std::exchange(pipe_, -1); }

bool ChildProcess::feed(std::string_view bytes) const { return write_all(pipe_, bytes); }

bool ChildProcess::succeeds() {
  if (pipe_ >= 0) close(std::exchange(pipe_, -1));
  while (id_ != 0 && waitpid(id_, &status_, 0) < 0 && errno == EINTR) continue;
  id_ = 0;
  return status_ == 0;
}

}  // namespace tvsim
