// The example boards' checks can fail: each fault that would break a real set turns the run red.
#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "platforms/loader/board_spec.h"
#include "testbenches/harness/boards.h"
#include "testbenches/harness/files.h"

namespace tvsim::test {
namespace {

struct MutatedBoard {
  std::string folder;
  std::string file;
  /// Settings that each stop a clock, or halve the video.
  std::vector<std::string> faulty_settings;
  /// Wiring faults that leave the set working: shorts to the level that a pin always has.
  std::set<std::string> harmless;

  friend void PrintTo(const MutatedBoard& board, std::ostream* out) {
    *out << board.folder << '/' << board.file;
  }
};

class PlantedFault : public testing::TestWithParam<MutatedBoard> {
 protected:
  PlantedFault() {
    for (const auto& entry : std::filesystem::directory_iterator(path_.parent_path())) {
      std::filesystem::create_symlink(entry, scratch_dir() / entry.path().filename());
    }
  }

  /// Most faults show early, so shorter runs are tried first.
  bool turns_red(const std::string& board, const std::vector<std::string>& options = {}) const {
    const std::string file = write_file("mutant.toml", board);
    for (const Time length : {Time{45ms}, Time{900ms}, kNever}) {
      const Time run = std::min(length, spec_.duration.value_or(length));
      std::vector<std::string> arguments{"run", "--strict", file, "--for",
                                         std::to_string(run / 1ns) + "ns"};
      arguments.insert(arguments.end(), options.begin(), options.end());
      const Outcome outcome = run_tvsim(arguments);
      EXPECT_LE(outcome.status, 1) << outcome.err;
      if (outcome.status != 0 || run == spec_.duration) return outcome.status == 1;
    }
    return false;
  }

  /// The board with a part named "fault", and with `pins` on a net in place of `pin`.
  std::string rewired(const Reference& pin, const std::string& pins,
                      const std::string& part) const {
    std::string board = text_;
    const std::string quoted = '"' + pin.text + '"';
    board.replace(board.find(quoted, board.find("\n[nets]")), quoted.size(), pins);
    return board + "\n[parts.fault]\n" + part + '\n';
  }

  void expect_red(const std::string& fault, const std::string& board) {
    EXPECT_EQ(turns_red(board), !GetParam().harmless.contains(fault)) << fault;
  }

  std::filesystem::path path_ = example_board(GetParam().folder, GetParam().file);
  std::string text_ = read_file(path_);
  BoardSpec spec_ = read_board_file(path_);
};

const std::string kHalfVideo = "video.gain=0.5";

// A crystal cannot be given as 0 Hz, so 1 Hz stands for one that has stopped.
const std::vector<MutatedBoard> kMutatedBoards{
    {"captions", "board.toml", {"mcu.xtal=1Hz", kHalfVideo}, {"OUT2 to 0V"}},
    {"captions", "m37271.toml", {"mcu.xtal=1Hz", kHalfVideo}, {"OUT2 to 0V"}},
    {"channel-clock", "board.toml", {"mcu.xtal=1Hz", "tvdc.clock=1Hz", kHalfVideo}},
    {"exosd", "board.toml", {"mcu.xtal=1Hz", "mcu.osc1=0Hz", kHalfVideo}},
    {"nec-remote", "board.toml", {"mcu.xtal=1Hz"}},
    {"no-cpu", "board.toml", {"tvdc.clock=1Hz", kHalfVideo}},
    {"osd-modes", "board.toml", {"mcu.xtal=1Hz", "mcu.osc1=0Hz", kHalfVideo}},
    {"tuner", "board.toml", {"mcu.xtal=1Hz", "mcu.vclk=1Hz", kHalfVideo}},
    {"tuner", "spice.toml", {"mcu.xtal=1Hz"}},
    {"tv-set", "board.toml", {"mcu.xtal=1Hz", kHalfVideo}},
    {"two-masters", "board.toml", {"first.xtal=1Hz", "second.xtal=1Hz"}, {"FIRST_LOST to 0V"}},
};

INSTANTIATE_TEST_SUITE_P(, PlantedFault, testing::ValuesIn(kMutatedBoards));

TEST(EveryExampleBoard, HasFaultsPlantedInIt) {
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(source_dir() / "platforms/boards")) {
    const auto is_it = [&](const MutatedBoard& board) {
      return file.path() == example_board(board.folder, board.file);
    };
    EXPECT_TRUE(file.path().extension() != ".toml" || std::ranges::any_of(kMutatedBoards, is_it))
        << file.path();
  }
}

TEST_P(PlantedFault, ANetCutAtAnyPin) {
  for (const NetSpec& net : spec_.nets) {
    if (net.pins.size() < 2) continue;
    for (const Reference& pin : net.pins) {
      expect_red("cut " + pin.text, rewired(pin, "'fault.A'", "type = 'gate'"));
    }
  }
}

TEST_P(PlantedFault, ANetShortedToEitherRail) {
  for (const NetSpec& net : spec_.nets) {
    const Reference& pin = net.pins.front();
    for (const std::string rail : {"0V", "5V"}) {
      expect_red(net.name + " to " + rail, rewired(pin, "'" + pin.text + "', 'fault.OUT'",
                                                   "type = 'voltage'\nvolts = '" + rail + "'"));
    }
  }
}

TEST_P(PlantedFault, AClockStoppedOrTheVideoHalved) {
  ASSERT_FALSE(turns_red(text_));
  for (const std::string& setting : GetParam().faulty_settings) {
    EXPECT_TRUE(turns_red(text_, {"--set", setting})) << setting;
  }
}

}  // namespace
}  // namespace tvsim::test
