#include "tools/debug/run_process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <system_error>
#include <utility>

#include "support/descriptors.h"

namespace tvsim::debug {
namespace {

constexpr std::size_t kLongestPrintedLine = 64 * 1024;
constexpr int kBrokenRun = 2;

void require_of_system(bool done) {
  if (!done) throw std::system_error(errno, std::generic_category(), "cannot start the run");
}

// It must never unwind into its parent's code.
[[noreturn]] void be_the_run(const std::function<int(int)>& work, int channel, int printed) {
  // Emacs kills the adapter's whole group, and the run has yet to finish its files.
  setpgid(0, 0);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(printed, STDOUT_FILENO);
  dup2(printed, STDERR_FILENO);
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  int status = kBrokenRun;
  try {
    status = work(channel);
  } catch (const std::exception& error) {
    std::cerr << "tvsim: " << error.what() << '\n';
  }
  std::cout.flush();
  std::fflush(nullptr);
  _exit(status);
}

}  // namespace

RunProcess::RunProcess(const std::function<int(int)>& work, std::function<void(Json)> listener)
    : listener_(std::move(listener)) {
  std::array<int, 2> channel{};
  std::array<int, 2> printed{};
  require_of_system(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel.data()) == 0 &&
                    pipe2(printed.data(), O_CLOEXEC) == 0);
  id_ = fork();
  require_of_system(id_ >= 0);
  for (const auto& ends : {channel, printed}) close(ends[id_ == 0 ? 0 : 1]);
  if (id_ == 0) be_the_run(work, channel[1], printed[1]);
  for (const auto& ends : {channel, printed}) fcntl(ends[0], F_SETFL, O_NONBLOCK);
  channel_ = channel[0];
  printed_ = printed[0];
}

RunProcess::~RunProcess() {
  close(channel_);
  close(printed_);
}

void RunProcess::send(const Json& message) { unsent_ += framed(message); }

std::vector<pollfd> RunProcess::waits() const {
  const auto wanted = static_cast<short>(unsent_.empty() ? POLLIN : POLLIN | POLLOUT);
  return {{channel_, wanted}, {printed_, POLLIN}};
}

std::optional<int> RunProcess::serve() {
  if (!unsent_.empty()) {
    const ssize_t count = ::send(channel_, unsent_.data(), unsent_.size(), MSG_NOSIGNAL);
    if (count > 0) unsent_.erase(0, count);
  }
  const std::optional<std::string> bytes = read_some(channel_);
  // What was printed before a message is passed on before it.
  pass_on_printed(false);
  if (!bytes) return reap();
  reader_.feed(*bytes);
  while (const std::optional<std::string> body = reader_.next()) listener_(Json::parse(*body));
  return std::nullopt;
}

int RunProcess::end(std::chrono::milliseconds patience) {
  using WallClock = std::chrono::steady_clock;
  constexpr std::chrono::seconds kBetweenInterrupts{3};
  constexpr int kLookMilliseconds = 100;
  unsent_.clear();
  shutdown(channel_, SHUT_WR);
  for (WallClock::time_point due = WallClock::now() + patience;;) {
    if (const std::optional<int> status = serve()) return *status;
    if (WallClock::now() >= due) {
      kill(id_, SIGTERM);
      due = WallClock::now() + kBetweenInterrupts;
    }
    std::vector<pollfd> ready = waits();
    poll(ready.data(), ready.size(), kLookMilliseconds);
  }
}

void RunProcess::pass_on_printed(bool last) {
  std::string& text = unfinished_line_ += read_some(printed_).value_or("");
  const bool all = last || text.size() > kLongestPrintedLine;
  const std::size_t whole = all ? text.size() : text.rfind('\n') + 1;
  if (whole != 0) listener_(output_event("console", text.substr(0, whole)));
  text.erase(0, whole);
}

int RunProcess::reap() {
  int status = 0;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
  pass_on_printed(true);
  if (WIFEXITED(status)) return WEXITSTATUS(status);
  listener_(output_event("stderr", fmt::format("tvsim: the run was ended by a signal: {}\n",
                                               strsignal(WTERMSIG(status)))));
  return 128 + WTERMSIG(status);
}

}  // namespace tvsim::debug
