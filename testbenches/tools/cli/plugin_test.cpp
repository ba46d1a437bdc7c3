#include <gmock/gmock.h>
#include <tvsim/version.h>

#include "testbenches/harness/files.h"

namespace tvsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::filesystem::path watchdog_plugin() {
  return build_dir() / "testbenches/tools/cli/watchdog.so";
}
std::filesystem::path watchdog_board() {
  return source_dir() / "testbenches/consumer/plugin/watchdog.toml";
}

std::string plugin_refusal(const std::string& bytes) {
  write_file("mine.so", bytes);
  const Outcome outcome = run_tvsim({"run", watchdog_board(), "--plugin", "mine.so"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("mine.so: "));
  return outcome.err;
}

TEST(Plugin, ItsPartRunsOnTheProgramsTimelineInBothModes) {
  write_file("here.so", read_file(watchdog_plugin()));
  const Outcome fast =
      run_tvsim({"run", watchdog_board(), "--plugin", "here.so", "--strict", "--vcd", "-"});
  const Outcome slow = run_tvsim(
      {"run", watchdog_board(), "--plugin", "here.so", "--strict", "--vcd", "-", "--lockstep"});
  EXPECT_EQ(fast.status, 0) << fast.err;
  EXPECT_THAT(fast.out, HasSubstr("#800000000\n0"));
  EXPECT_EQ(fast.out, slow.out);
}

TEST(Plugin, ItsListenerFindsTheKernelAtTheTrueTime) {
  write_file("b.toml",
             "format = 1\nfor = '1ms'\nparts.delay.type = 'delay'\n"
             "parts.clock = { type = 'clock', frequency = '10kHz' }\n"
             "nets = { IN = ['clock.OUT', 'delay.IN'], OUT = ['delay.OUT'] }\n");
  const Outcome outcome =
      run_tvsim({"run", "b.toml", "--plugin", watchdog_plugin().replace_filename("delay.so"),
                 "--vcd", "-", "--pins", "OUT", "--timescale", "1us"});
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("#453\n"), HasSubstr("#503\n"), HasSubstr("#953\n")));
}

TEST(Plugin, OneThatLinksTheLibraryStillUsesThePrograms) {
  const Outcome outcome = run_tvsim({"run", watchdog_board(), "--plugin",
                                     watchdog_plugin().replace_filename("libwatchdog_linked.so")});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST(Plugin, ItsDiagnosticFailsAStrictRun) {
  write_file("b.toml", "format = 1\nfor = '2ms'\nparts.dog.type = 'watchdog'\n");
  const Outcome outcome = run_tvsim({"run", "b.toml", "--plugin", watchdog_plugin(), "--strict"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("board.watchdog"), HasSubstr("KICK has stopped"),
                                 testing::Not(HasSubstr("SystemC"))));
}

TEST(Plugin, InfoListsAndDescribesItsPart) {
  EXPECT_THAT(run_tvsim({"info", "parts", "--plugin", watchdog_plugin()}).out,
              HasSubstr("Pulls ALERT low"));
  EXPECT_THAT(run_tvsim({"info", "watchdog", "--plugin", watchdog_plugin()}).out,
              AllOf(HasSubstr("KICK "), HasSubstr("timeout"), HasSubstr("Releases ALERT")));
}

TEST(Plugin, ABoardFileLoadsNoCodeByItself) {
  write_file("watchdog.so", read_file(watchdog_plugin()));
  write_file("b.toml", read_file(watchdog_board()));
  EXPECT_EQ(run_tvsim({"run", "b.toml"}).status, 2);
}

TEST(Plugin, OneForAnotherVersionIsRefused) {
  std::string bytes = read_file(watchdog_plugin());
  const std::string_view version = TVSIM_VERSION;
  const std::size_t words = bytes.find("for version " TVSIM_VERSION);
  bytes.replace(bytes.find(version, words), version.size(), version.size(), '9');
  EXPECT_THAT(plugin_refusal(bytes), AllOf(HasSubstr("built for tvsim '99"), HasSubstr(version)));
}

TEST(Plugin, AFileThatIsNoneIsRefused) {
  const std::string whole = read_file(watchdog_plugin());
  EXPECT_THAT(plugin_refusal(""), HasSubstr("not a shared object"));
  EXPECT_THAT(plugin_refusal(read_file(watchdog_board())), HasSubstr("not a shared object"));
  EXPECT_THAT(plugin_refusal(whole.substr(0, whole.size() / 2)), HasSubstr("cut short"));
  EXPECT_THAT(plugin_refusal(read_file(build_dir() / "tvsim")), HasSubstr("not a tvsim plug-in"));
}

TEST(Plugin, ANameThatIsTakenIsRefused) {
  const Outcome outcome =
      run_tvsim({"info", "--plugin", watchdog_plugin(), "--plugin", watchdog_plugin()});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("watchdog.so: part type 'watchdog' exists already"));
}

}  // namespace
}  // namespace tvsim::test
