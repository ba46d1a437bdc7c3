#include <unistd.h>

#include "tools/cli/command.h"
#include "tools/debug/adapter.h"
#include "tools/run/notice.h"

namespace tvsim::cli {
namespace {

ExitStatus debug_from(const CommandLine& /*line*/) {
  if (isatty(STDIN_FILENO) != 0)
    run::notice("an editor starts this command and speaks to it; see docs/debugging.md");
  debug::serve_editor([](const std::vector<std::string>& arguments, const auto& attendant) {
    return static_cast<int>(run_with_arguments(run_command(attendant), arguments));
  });
  return ExitStatus::fine;
}

}  // namespace

Command debug_command() {
  return {.name = "debug",
          .summary = "Debug firmware from an editor, by the Debug Adapter Protocol",
          .usage = {"(an editor starts it, and names the board)"},
          .run = debug_from};
}

}  // namespace tvsim::cli
