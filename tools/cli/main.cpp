#include <fmt/format.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/support/input_error.h>
#include <tvsim/version.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <new>
#include <systemc>

#include "support/file_guard.h"
#include "support/name_list.h"
#include "tools/cli/command.h"
#include "tools/run/interrupts.h"

namespace tvsim::cli {

namespace {

std::vector<Command> all_commands() {
  return {check_command(), compare_command(), debug_command(), disasm_command(), font_command(),
          info_command(),  plot_command(),    run_command(),   verify_command()};
}

void print_overview(std::ostream& out, const std::vector<Command>& commands) {
  out << "Simulates TV control chips at their pins.\n\n  tvsim COMMAND [options]\n\nCommands:\n";
  for (const Command& command : commands) {
    out << fmt::format("  {:9}{}\n", command.name, command.summary);
  }
  out << "\n'tvsim COMMAND --help' lists a command's options.\n";
}

ExitStatus dispatch(std::vector<std::string> arguments) {
  const std::vector<Command> commands = all_commands();
  if (arguments.empty()) {
    print_overview(std::cerr, commands);
    return ExitStatus::bad_input;
  }
  if (arguments.size() == 2 && arguments[0] == "help") arguments = {arguments[1], "--help"};
  const std::string& name = arguments.front();
  if (name == "--help" || name == "-h" || name == "help") {
    print_overview(std::cout, commands);
    return ExitStatus::fine;
  }
  if (name == "--version") {
    std::cout << "tvsim " TVSIM_VERSION "\n";
    return ExitStatus::fine;
  }
  std::vector<std::string> known;
  for (const Command& command : commands) {
    if (command.name == name) {
      return run_with_arguments(command, {arguments.begin() + 1, arguments.end()});
    }
    known.push_back(command.name);
  }
  if (name.ends_with(".toml") || name == "--chip") {
    throw InputError(
        fmt::format("the command is missing; write tvsim run {}", fmt::join(arguments, " ")));
  }
  throw InputError(unknown_name_message("command", name, known));
}

/// SystemC's own handler prints to standard output, which is for results.
void report_to_standard_error(const sc_core::sc_report& report,
                              const sc_core::sc_actions& actions) {
  if (is_diagnostic(report)) return;  // The run's results list those.
  if (report.get_severity() == sc_core::SC_WARNING || report.get_severity() == sc_core::SC_FATAL) {
    std::cerr << "tvsim: SystemC: " << report.what() << '\n';
  }
  sc_core::sc_report_handler::default_handler(report, actions & ~sc_core::SC_DISPLAY);
}

/// Thrown in place of the plain one, so that whoever catches it has a sentence to print.
struct OutOfMemory : std::bad_alloc {
  const char* what() const noexcept override {
    return "ran out of memory; raise any limit on it, such as ulimit -v, or use smaller inputs or "
           "fewer parts";
  }
};

void flush_results() {
  std::cout.flush();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0 || !std::cout) {
    throw InputError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

}  // namespace
}  // namespace tvsim::cli

// The SystemC library needs this symbol, although our own main() never calls it.
int sc_main(int /*argc*/, char* /*argv*/[]) { return 0; }

int main(int argc, char* argv[]) {
  // A closed pipe and a file-size limit then show as failed writes, which are reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  sc_core::sc_report_handler::set_handler(tvsim::cli::report_to_standard_error);
  std::set_new_handler([] { throw tvsim::cli::OutOfMemory{}; });
  try {
    const tvsim::FileGuard guard;
    const tvsim::cli::ExitStatus status = tvsim::cli::dispatch({argv + 1, argv + argc});
    // A stalled standard output has been given up on, which is no second fault.
    if (!tvsim::run::interrupted_twice()) tvsim::cli::flush_results();
    return static_cast<int>(status);
  } catch (const std::bad_alloc&) {
    std::cerr << "tvsim: " << tvsim::cli::OutOfMemory{}.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "tvsim: " << error.what() << '\n';
  }
  return static_cast<int>(tvsim::cli::ExitStatus::bad_input);
}
