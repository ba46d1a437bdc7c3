// A run in a process of its own. SystemC builds one board in a process, so a restart needs a new
// one; and whatever the run prints, or however it ends, the editor's stream stays whole.
#pragma once

#include <poll.h>
#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/debug/protocol/message.h"

namespace tvsim::debug {

class RunProcess {
 public:
  /// The new process calls `work` with its end of the channel, and exits with what that returns.
  /// `listener` gets the messages from that channel, and what the process prints as output events.
  RunProcess(const std::function<int(int channel)>& work, std::function<void(Json)> listener);
  ~RunProcess();
  RunProcess(const RunProcess&) = delete;
  RunProcess& operator=(const RunProcess&) = delete;

  void send(const Json& message);
  /// When poll() says that any of these is ready, serve() has work.
  std::vector<pollfd> waits() const;
  /// Never waits for a process that is running. Returns its exit status once it has ended.
  std::optional<int> serve();
  /// Closes the channel, and waits while the run finishes its files. One that takes longer than
  /// `patience` is interrupted, as by Ctrl-C, which frees it from a pipe that nobody reads.
  int end(std::chrono::milliseconds patience);

 private:
  void pass_on_printed(bool last);
  int reap();

  std::function<void(Json)> listener_;
  pid_t id_ = 0;
  int channel_ = -1;
  std::string unsent_;
  MessageReader reader_{std::numeric_limits<std::size_t>::max()};
  int printed_ = -1;  ///< One pipe for both its outputs, which keeps their order
  std::string unfinished_line_;
};

}  // namespace tvsim::debug
