#include "tools/live/line_scope.h"

#include <gmock/gmock.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include "testbenches/harness/files.h"
#include "tools/run/file_reader.h"

namespace tvsim::live {
namespace {

using testing::ElementsAre;

// PAL's lines are 64 us apart from time 0, so these fall 20 us into line 1350 of the run.
constexpr const char* kPulsedBoard = R"(format = 1
parts.video = { type = "video", standard = "pal", lead_in = "40ms" }
parts.monitor = { type = "monitor", out1_active = "low" }
parts.red = { type = "button", active = "high" }
parts.green = { type = "voltage" }
nets.SYNC = ["video.HSYNC", "monitor.HSYNC"]
nets.RED = { pins = ["red.OUT", "monitor.R"], pull = "down" }
wires = [
  ["video.VSYNC", "monitor.VSYNC"],
  ["video.CVBS", "monitor.CVBS"],
  ["green.OUT", "monitor.G"],
  { pins = "monitor.OUT1", pull = "down" },    # Blanks the picture
]
events = [
  { at = "86420us", do = "red.press 10us" },
  { at = "86420us", do = "green.set 1.5V" },
  { at = "86430us", do = "green.set 0V" },
]
)";

class PulsedLine : public testing::Test {
 protected:
  PulsedLine() {
    run_for(135ms);
    frame = monitor.last_frame().value();
    while (row < frame.picture.height && frame.picture.at(200, row).r != 255) ++row;
  }

  static std::vector<Time> changes_in(const plot::Lane& lane) {
    std::vector<Time> times;
    for (const plot::Wave::Cell& cell : lane.wave.cells()) {
      if (cell.first >= Time{}) times.push_back(cell.first);
    }
    return times;
  }

  run::FileReader files{1s};
  Board board{read_board_file(test::write_file("b.toml", kPulsedBoard)), built_in_parts(), files};
  Monitor& monitor = dynamic_cast<Monitor&>(*board.part("monitor").part);
  LineScope scope{board, monitor};
  Monitor::Frame frame;
  int row = 0;
};

TEST_F(PulsedLine, IsDrawnForTheRowThatShowsIt) {
  const plot::Diagram diagram = scope.diagram(frame, row);
  EXPECT_EQ(diagram.title, "From HSYNC at 86.4 ms");
  std::vector<std::string> names;
  names.reserve(diagram.lanes.size());
  for (const plot::Lane& lane : diagram.lanes) names.push_back(lane.name);
  ASSERT_THAT(names, ElementsAre("SYNC", "CVBS", "RED", "G"));
  EXPECT_THAT(changes_in(diagram.lanes[0]), ElementsAre(0us, 4700ns, 64us));
  EXPECT_THAT(changes_in(diagram.lanes[2]), ElementsAre(20us, 30us));
  EXPECT_FALSE(diagram.lanes[2].wave.analog());
  EXPECT_EQ(diagram.lanes[3].wave.cells().at(1).opening, SignalValue::volts(1.5_V));

  ASSERT_TRUE(diagram.lanes[1].wave.analog());
  for (const plot::Wave::Cell& sample : diagram.lanes[1].wave.cells()) {
    if (sample.first < 500ns || sample.first > 5200ns) continue;
    if (sample.first > 4us && sample.first < 5us) continue;
    EXPECT_NEAR(sample.opening.number, sample.first < 5us ? 0 : 0.6, 0.01) << "Sync, then porch";
  }
}

TEST_F(PulsedLine, IsNotInTheOtherField) {
  EXPECT_THAT(changes_in(scope.diagram(frame, row + 1).lanes.at(2)), ElementsAre());
  EXPECT_THROW(scope.diagram(frame, 576), InputError);
}

}  // namespace
}  // namespace tvsim::live
