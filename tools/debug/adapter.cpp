#include "tools/debug/adapter.h"

#include <tvsim/support/input_error.h>
#include <unistd.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "support/descriptors.h"
#include "support/text.h"
#include "tools/debug/protocol/breakpoint_book.h"
#include "tools/debug/protocol/launch.h"
#include "tools/debug/run_process.h"
#include "tools/debug/session.h"
#include "tools/run/interrupts.h"

namespace tvsim::debug {
namespace {

/// Holds all that outlasts a run. A request about the board itself goes on to the run's Session.
class Adapter {
 public:
  explicit Adapter(const Runner& runner) : runner_(runner) {}
  ~Adapter() { end_run(); }

  void serve();

 private:
  void read_from_editor();
  void answer(Request& request);
  void answer_without_run(const Request& request);
  void start_run(const Request& request, const Json& arguments);
  std::optional<int> end_run();
  void forget_run();
  void announce_end(std::optional<int> status);
  void hear_from_run(Json message);
  void send(Json message);

  const Runner& runner_;
  MessageReader reader_;
  std::int64_t next_seq_ = 1;
  bool editor_gone_ = false;

  Editor editor_;
  Json launch_arguments_;
  BreakpointBook book_;
  bool initialized_sent_ = false;
  bool configured_ = false;

  std::optional<RunProcess> run_;
  enum class Launching : std::uint8_t { under_way, failed, done } launching_{};
  std::vector<Request> unanswered_;
};

void Adapter::serve() {
  // A signal that comes just before the wait does not end it.
  constexpr int kLongestWaitMilliseconds = 250;
  run::catch_interrupts();
  while (!editor_gone_ && !run::interrupted()) {
    std::vector<pollfd> waits = run_ ? run_->waits() : std::vector<pollfd>{};
    waits.push_back({STDIN_FILENO, POLLIN});
    if (poll(waits.data(), waits.size(), kLongestWaitMilliseconds) <= 0) continue;
    if (const std::optional<int> status = run_ ? run_->serve() : std::nullopt) {
      forget_run();
      announce_end(status);
    }
    if (waits.back().revents != 0) read_from_editor();
  }
}

void Adapter::read_from_editor() {
  const std::optional<std::string> bytes = read_some(STDIN_FILENO);
  editor_gone_ = editor_gone_ || !bytes;
  reader_.feed(bytes.value_or(""));
  while (!editor_gone_) {
    const std::optional<std::string> body = reader_.next();
    if (!body) return;
    std::optional<Request> request;
    try {
      request = parse_request(*body);
      if (request) answer(*request);
    } catch (const std::exception& error) {
      send(request ? request->failure(error.what())
                   : output_event("stderr", "tvsim: " + std::string{error.what()} + '\n'));
    }
  }
}

void Adapter::answer(Request& request) {
  const Members arguments{request.arguments};
  if (request.command == "initialize") {
    editor_ = read_editor(arguments);
    send(request.success(capabilities()));
  } else if (request.command == "launch") {
    if (run_ && launching_ != Launching::failed) throw InputError("a board is running already");
    start_run(request, request.arguments);
  } else if (request.command == "attach") {
    throw InputError("tvsim cannot attach to a run; use the request 'launch'");
  } else if (request.command == "restart") {
    if (launch_arguments_.is_null()) throw InputError("nothing has been launched");
    const Json& changed = arguments.object("arguments").json();
    start_run(request, changed.empty() ? launch_arguments_ : changed);
  } else if (request.command == "terminate") {
    const std::optional<int> status = end_run();
    send(request.success());
    announce_end(status);
  } else if (request.command == "disconnect") {
    if (run_) announce_end(end_run());
    send(request.success());
    editor_gone_ = true;
  } else {
    if (BreakpointBook::is_about(request)) book_.note(request);
    configured_ = configured_ || request.command == "configurationDone";
    if (!run_) return answer_without_run(request);
    run_->send(request.message());
    unanswered_.push_back(request);
  }
}

void Adapter::answer_without_run(const Request& request) {
  if (BreakpointBook::is_about(request)) {
    send(BreakpointBook::unbound(request));
  } else if (request.command == "configurationDone") {
    send(request.success());
  } else if (request.command == "threads") {
    send(request.success({{"threads", Json::array()}}));
  } else {
    send(
        request.failure("no board is running, so there is no answer to " + quote(request.command)));
  }
}

void Adapter::start_run(const Request& request, const Json& arguments) {
  const Launch launch = read_launch(Members{arguments});
  launch_arguments_ = arguments;
  end_run();
  launching_ = Launching::under_way;
  run_.emplace([&](int channel) { return run_session(runner_, request, launch, editor_, channel); },
               [this](Json message) { hear_from_run(std::move(message)); });
  unanswered_.push_back(request);
  for (const Request& earlier : book_.replay()) run_->send(earlier.message());
  if (configured_) run_->send(Request{BreakpointBook::kReplayed, "configurationDone"}.message());
}

std::optional<int> Adapter::end_run() {
  if (!run_) return std::nullopt;
  // Before the board is built, it does not yet listen to the channel.
  const int status = run_->end(std::chrono::seconds{launching_ == Launching::done ? 5 : 1});
  forget_run();
  return status;
}

void Adapter::forget_run() {
  run_.reset();
  for (const Request& request : std::exchange(unanswered_, {})) answer_without_run(request);
}

void Adapter::announce_end(std::optional<int> status) {
  // To an editor whose launch has failed, there never was a run.
  if (!initialized_sent_) return;
  if (status) send(event("exited", {{"exitCode", *status}}));
  send(event("terminated"));
}

void Adapter::hear_from_run(Json message) {
  if (message["type"] != "response") return send(std::move(message));
  if (message["request_seq"] == BreakpointBook::kReplayed) {
    for (const Json& bound : message["body"]["breakpoints"]) {
      if (bound.contains("id"))
        send(event("breakpoint", {{"reason", "changed"}, {"breakpoint", bound}}));
    }
    return;
  }
  const auto asked =
      std::ranges::find(unanswered_, message["request_seq"].get<std::int64_t>(), &Request::seq);
  if (asked != unanswered_.end()) unanswered_.erase(asked);
  const bool success = message["success"].get<bool>();
  send(std::move(message));
  if (launching_ != Launching::under_way) return;
  launching_ = success ? Launching::done : Launching::failed;
  if (!success) return;
  // Only now, so that each breakpoint can be bound as soon as it is set.
  if (!std::exchange(initialized_sent_, true)) {
    send(event("initialized"));
  } else {
    send(event("continued", {{"threadId", 1}, {"allThreadsContinued", true}}));
  }
}

void Adapter::send(Json message) {
  message["seq"] = next_seq_++;
  if (!editor_gone_) editor_gone_ = !write_all(STDOUT_FILENO, framed(message));
}

}  // namespace

void serve_editor(const Runner& runner) { Adapter{runner}.serve(); }

}  // namespace tvsim::debug
