#include "tools/debug/session.h"

#include <fmt/format.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <csignal>
#include <map>
#include <thread>
#include <utility>

#include "support/descriptors.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/debug/breakpoints.h"
#include "tools/debug/console.h"
#include "tools/debug/inspector.h"
#include "tools/debug/protocol/breakpoint_book.h"
#include "tools/debug/stepping.h"
#include "tools/run/findings.h"
#include "tools/run/options.h"
#include "tools/run/perform.h"

namespace tvsim::debug {
namespace {

constexpr const char* kDiagnosticFilter = "diagnostic";
/// Longer than any instruction, also on the 32 kHz clock.
constexpr Time kLongestInstructionTime = 2ms;

class Session {
 public:
  Session(run::Control& control, const Launch& launch, const Editor& editor, int channel);

  /// Answers the request that began the run, and takes others from then on.
  void open(const Request& launch_request);

 private:
  void listen();
  void answer(const Request& request);
  Json obey(const Request& request);
  Json look(const Request& request);
  void start();
  void step(Step kind, const Members& arguments);
  void pause(const Members& arguments);
  Json exception_info() const;

  void print_diagnostic(std::size_t index, const Core* core);
  void hear_diagnostic(std::size_t index);
  void tell_pause(const run::Pause& why);
  void tell_go();
  void cancel_stops();
  run::Finding finding(std::size_t index) const;
  void send(const Json& message);

  run::Control& control_;
  const Launch& launch_;
  const Editor& editor_;
  int channel_;
  Cores cores_{control_.scene()};
  Sources sources_{editor_};
  Halts halts_{control_};
  Breakpoints breakpoints_{control_, cores_, sources_, halts_,
                           [this](const Json& made) { send(made); }};
  Inspector inspector_{control_.scene().board, cores_, sources_};
  Console console_{control_};

  bool started_ = false;
  bool stop_on_diagnostic_ = false;
  int diagnostics_printed_ = 0;
  std::optional<Halt> halt_;  ///< While the editor knows that the board stands still
  /// The events that a request causes, which follow its response.
  std::optional<std::vector<Json>> held_events_;
};

Session::Session(run::Control& control, const Launch& launch, const Editor& editor, int channel)
    : control_(control), launch_(launch), editor_(editor), channel_(channel) {
  control.pause();
  control.on_pause([this](const run::Pause& why) { tell_pause(why); });
  control.on_go([this] { tell_go(); });
  on_diagnostic(
      [this](const Diagnostic& /*raised*/) { hear_diagnostic(diagnostics().size() - 1); });
}

void Session::open(const Request& launch_request) {
  // Nothing can be looked at until SystemC has bound the sockets.
  run::perform_now([] {});
  send(launch_request.success());
  listen();
}

// The thread ends with the process. What it posts after the run has ended is never called.
void Session::listen() {
  std::thread{[this, mailbox = control_.mailbox(), channel = channel_] {
    // Signals are for the run's thread, whose waits they must break.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
    MessageReader reader{std::numeric_limits<std::size_t>::max()};
    while (const std::optional<std::string> bytes = read_some(channel)) {
      reader.feed(*bytes);
      while (const std::optional<std::string> body = reader.next()) {
        mailbox->post([this, request = *parse_request(*body)] { answer(request); });
      }
    }
    mailbox->post([this] { control_.finish(run::Stop::quit); });
  }}.detach();
}

void Session::answer(const Request& request) {
  held_events_.emplace();
  Json response;
  try {
    response = request.success(obey(request));
  } catch (const InputError& error) {
    response = request.failure(error.what());
  }
  const std::vector<Json> events = *std::exchange(held_events_, std::nullopt);
  send(response);
  for (const Json& held : events) send(held);
}

Json Session::obey(const Request& request) {
  const Members arguments{request.arguments};
  const std::string& command = request.command;
  if (command == "setExceptionBreakpoints") {
    stop_on_diagnostic_ = std::ranges::count(arguments.texts("filters"), kDiagnosticFilter) != 0;
  } else if (BreakpointBook::is_about(request)) {
    if (launch_.no_debug) return BreakpointBook::unbound(request)["body"];
    return {{"breakpoints", breakpoints_.set(request)}};
  } else if (command == "configurationDone") {
    start();
  } else if (command == "continue") {
    started_ = true;
    control_.go();
    return {{"allThreadsContinued", true}};
  } else if (command == "next" || command == "stepIn" || command == "stepOut") {
    step(command == "next" ? Step::over : command == "stepIn" ? Step::in : Step::out, arguments);
  } else if (command == "pause") {
    pause(arguments);
  } else if (command == "exceptionInfo") {
    return exception_info();
  } else {
    return look(request);
  }
  return Json::object();
}

Json Session::look(const Request& request) {
  static const std::map<std::string_view, Json (Inspector::*)(const Members&)> kRequests{
      {"dataBreakpointInfo", &Inspector::data_breakpoint_info},
      {"disassemble", &Inspector::disassemble},
      {"evaluate", &Inspector::evaluate},
      {"readMemory", &Inspector::read_memory},
      {"scopes", &Inspector::scopes},
      {"setExpression", &Inspector::set_expression},
      {"setVariable", &Inspector::set_variable},
      {"stackTrace", &Inspector::stack_trace},
      {"threads", &Inspector::threads},
      {"variables", &Inspector::variables},
      {"writeMemory", &Inspector::write_memory}};
  const Members arguments{request.arguments};
  if (request.command == "source") throw InputError("that source file was not found");
  const auto found = kRequests.find(request.command);
  if (found == kRequests.end()) throw InputError("tvsim has no request " + quote(request.command));

  const bool typed = request.command == "evaluate" && arguments.text("context", "repl") == "repl";
  if (typed) {
    if (const std::optional<std::string> text = console_.obey(arguments.text("expression")))
      return {{"result", *text}, {"variablesReference", 0}};
  }
  Json body = (inspector_.*found->second)(arguments);
  // One value shows in many places: a port in its fields and its pins, the PC in the call stack.
  const bool set = request.command.starts_with("set") || request.command == "writeMemory" ||
                   (typed && arguments.text("expression").find('=') != std::string::npos);
  if (set && editor_.takes_invalidated) send(event("invalidated"));
  return body;
}

void Session::start() {
  if (std::exchange(started_, true)) return;
  control_.go();
  for (std::size_t index = 0, before = diagnostics().size(); index < before; ++index) {
    hear_diagnostic(index);
  }
  if (launch_.stop_on_entry && !launch_.no_debug) halts_.soon({"entry", cores_.first()}, kNever);
}

void Session::step(Step kind, const Members& arguments) {
  Core& core = cores_.thread(arguments.integer("threadId"));
  if (core.unit.in_reset()) {
    halts_.soon({"step", &core}, kNever);
  } else {
    begin_step(core, kind, arguments.text("granularity", "line") == "instruction", [this, &core] {
      halts_.now({"step", &core});
    });
  }
  started_ = true;
  control_.go();
}

void Session::pause(const Members& arguments) {
  Core* core = cores_.first();
  for (Core& each : cores_) {
    if (each.id == arguments.integer("threadId", 0)) core = &each;
  }
  if (!control_.paused()) return halts_.soon({"pause", core}, kLongestInstructionTime);
  // The editor waits for an event, even if the board has only just stopped for another reason.
  if (halt_ || !std::exchange(started_, true)) tell_pause(*control_.paused());
}

Json Session::exception_info() const {
  if (!halt_ || !halt_->diagnostic) throw InputError("the board has not stopped on a diagnostic");
  const run::Finding raised = finding(*halt_->diagnostic);
  return {{"exceptionId", raised.diagnostic.id},
          {"description", raised.text()},
          {"breakMode", "always"}};
}

// Firmware that has run wild raises thousands, and the end of the run lists them all.
void Session::print_diagnostic(std::size_t index, const Core* core) {
  constexpr int kMostPrinted = 100;
  if (++diagnostics_printed_ > kMostPrinted) return;
  Json printed = output_event("console", finding(index).text() + '\n');
  const std::optional<std::uint32_t> pc = diagnostics()[index].pc;
  if (const SourceLine* line = core != nullptr && pc ? core->symbols.line_at(*pc) : nullptr)
    sources_.describe(printed["body"], *line);
  send(printed);
  if (diagnostics_printed_ == kMostPrinted)
    send(output_event("console", "Any more diagnostics are listed when the run ends.\n"));
}

void Session::hear_diagnostic(std::size_t index) {
  const Diagnostic& raised = diagnostics()[index];
  if (!started_ || control_.scene().allowed.contains(raised.id)) return;
  Core* core = cores_.named(raised.part);
  print_diagnostic(index, core);

  const bool wanted = stop_on_diagnostic_ || control_.scene().options.stop_on_diagnostic;
  if (!wanted || launch_.no_debug || halt_) return;
  Halt halt{.reason = "exception",
            .core = core,
            .text = raised.id + ": " + raised.message,
            .diagnostic = index};
  if (core != nullptr && core->processor.executing()) {
    halts_.soon(std::move(halt), kLongestInstructionTime);
  } else {
    halts_.now(std::move(halt));
  }
}

void Session::tell_pause(const run::Pause& why) {
  if (!started_) return;
  std::optional<Halt> halt = halts_.take();
  cancel_stops();
  halt_ = halt ? *std::move(halt) : Halt{"pause", cores_.named(why.part), why.text};
  if (halt_->core != nullptr) inspector_.focus(halt_->core);
  Json body{{"reason", halt_->reason},
            {"description", fmt::format("Paused at {}", format_time(now()))},
            {"threadId", inspector_.focused_thread()},
            {"allThreadsStopped", true}};
  if (!halt_->breakpoints.empty()) body["hitBreakpointIds"] = halt_->breakpoints;
  if (!halt_->text.empty()) body["text"] = halt_->text;
  if (!halt_->text.empty() && !halt_->diagnostic) send(output_event("console", halt_->text + '\n'));
  send(event("stopped", std::move(body)));
}

void Session::tell_go() {
  inspector_.forget_references();
  if (!std::exchange(halt_, std::nullopt)) return;
  send(event("continued",
             {{"threadId", inspector_.focused_thread()}, {"allThreadsContinued", true}}));
}

void Session::cancel_stops() {
  for (Core& core : cores_) core.unit.cancel_stop();
  breakpoints_.renew_stops();
}

run::Finding Session::finding(std::size_t index) const {
  const run::Scene& scene = control_.scene();
  return run::findings(scene.allowed, scene.files).at(index);
}

void Session::send(const Json& message) {
  if (held_events_) {
    held_events_->push_back(message);
  } else if (!write_all(channel_, framed(message))) {
    control_.finish(run::Stop::quit);
  }
}

}  // namespace

Json capabilities() {
  Json body{{"exceptionBreakpointFilters",
             {{{"filter", kDiagnosticFilter},
               {"label", "Diagnostics"},
               {"description", "Anything that a datasheet forbids, once for each place"},
               {"default", true}}}}};
  for (const char* feature :
       {"ConditionalBreakpoints", "ConfigurationDoneRequest", "DataBreakpointBytes",
        "DataBreakpoints", "DisassembleRequest", "EvaluateForHovers", "ExceptionInfoRequest",
        "FunctionBreakpoints", "HitConditionalBreakpoints", "InstructionBreakpoints", "LogPoints",
        "ReadMemoryRequest", "RestartRequest", "SetExpression", "SetVariable",
        "SteppingGranularity", "TerminateRequest", "ValueFormattingOptions",
        "WriteMemoryRequest"}) {
    body[std::string{"supports"} + feature] = true;
  }
  return body;
}

int run_session(const Runner& runner, const Request& request, const Launch& launch,
                const Editor& editor, int channel) {
  // It is never destroyed: its listeners stay with the board, and its thread with the process.
  static Session* session = nullptr;
  bool opened = false;
  try {
    std::error_code error;
    if (!launch.folder.empty()) std::filesystem::current_path(launch.folder, error);
    if (error) throw InputError(launch.folder, "cannot be 'cwd': " + error.message());
    const int status = runner(launch.run_arguments, [&](run::Control& control) {
      session = new Session{control, launch, editor, channel};
      // Any other attendant has yet to come.
      control.mailbox()->post([&] {
        session->open(request);
        opened = true;
      });
    });
    if (!opened) throw InputError("these arguments start no run");
    return status;
  } catch (const std::exception& error) {
    if (!opened) {
      Json response = request.failure(error.what());
      response["body"]["error"] = {{"id", 1},
                                   {"format", "{cause}"},
                                   {"variables", {{"cause", error.what()}}},
                                   {"showUser", true}};
      write_all(channel, framed(response));
    }
    throw;
  }
}

}  // namespace tvsim::debug
