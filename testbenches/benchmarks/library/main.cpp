// Runs a board file as a user's own program would, for scripts/bench to time.
#include <fmt/core.h>
#include <tvsim/tvsim.h>

#include <chrono>
#include <string>
#include <vector>

int sc_main(int argc, char* argv[]) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() != 3 || (words[0] != "run_for" && words[0] != "sc_start")) {
    fmt::print(stderr, "usage: board_in_program run_for|sc_start SECONDS BOARD\n");
    return 2;
  }
  const int seconds = std::stoi(words[1]);
  tvsim::BoardModule board{"board", words[2]};
  if (words[0] == "run_for") {
    tvsim::run_for(std::chrono::seconds{seconds});
  } else {
    sc_core::sc_start(seconds, sc_core::SC_SEC);
  }
  board.finish();
  return tvsim::diagnostics().empty() ? 0 : 1;
}
