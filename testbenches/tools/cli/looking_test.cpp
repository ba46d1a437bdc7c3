// Traces, logs, checks and the run mode change no state, no diagnostic and no verdict.
#include <gmock/gmock.h>

#include <sstream>

#include "testbenches/tools/cli/programs.h"
#include "testbenches/tools/cli/random_board.h"

namespace tvsim::test {
namespace {

/// The expectations' verdicts, and the state with its diagnostics.
std::string results_of(const std::string& board, const std::string& options) {
  const Outcome outcome = command("run " + board + " --state state.json " + options);
  EXPECT_EQ(outcome.status, 1) << outcome.err << read_file(board);
  std::string results;
  std::istringstream lines{outcome.out};
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("FAIL  look")) results += line + '\n';
  }
  return results + read_file("state.json");
}

struct LookedAt {
  std::string chip;
  std::string logs_and_checks;
  friend void PrintTo(const LookedAt& looked_at, std::ostream* out) { *out << looked_at.chip; }
};

const std::string kCpuLogs = " --instruction-log i.log --register-log r.log";
// Apart from the logs, which keep the CPU from running ahead.
const std::string kCpuCounts = "--summary --watch 0x00:64 --vcd t.vcd";

class RandomBoards : public testing::TestWithParam<LookedAt> {};
INSTANTIATE_TEST_SUITE_P(, RandomBoards,
                         testing::Values(LookedAt{"m37280mf", "--check m37280" + kCpuLogs},
                                         LookedAt{"m37281mkh", "--check m37280" + kCpuLogs},
                                         LookedAt{"m37271mf", "--check m37271" + kCpuLogs},
                                         LookedAt{"83c053", "--check mtv" + kCpuLogs},
                                         LookedAt{"87c054", "--check mtv" + kCpuLogs},
                                         LookedAt{"mb88313", "--check mb88313"}));

TEST_P(RandomBoards, GiveTheSameResultsHoweverTheyAreLookedAt) {
  const auto& [chip, logs_and_checks] = GetParam();
  std::string all_results;
  for (unsigned seed = 1; seed <= random_board_count(); ++seed) {
    const std::string board = write_random_board(chip, seed);
    const std::string unwatched = results_of(board, "");
    for (const std::string& options : {std::string{"--vcd t.vcd"}, std::string{"--lockstep"},
                                       logs_and_checks + " --screen-log s.log"}) {
      ASSERT_EQ(results_of(board, options), unwatched)
          << "seed " << seed << " with " << options << '\n'
          << read_file(board);
    }
    if (chip != "mb88313") {
      ASSERT_EQ(results_of(board, kCpuCounts), unwatched) << "seed " << seed;
    }
    all_results += unwatched;
  }
  EXPECT_THAT(all_results, testing::HasSubstr("board.contention"));
  EXPECT_THAT(all_results, testing::HasSubstr("it is high"));
}

}  // namespace
}  // namespace tvsim::test
