// Every example board and every type of part runs alike in both modes.
#include <gtest/gtest.h>

#include <set>

#include "platforms/loader/board_spec.h"
#include "platforms/loader/catalogue.h"
#include "testbenches/harness/boards.h"
#include "testbenches/harness/files.h"

namespace tvsim::test {
namespace {

/// What no example has: two types of part, a large EEPROM, and faults on nets.
constexpr std::string_view kOtherParts = R"(format = 1
events = [
  { at = "1ms", do = "master.transfer 0x50", write = "1F FF 2A" },
  { at = "2ms", do = "clock.OUT.cut" },
  { at = "3ms", do = "CLOCK.force high" },
  { at = "4ms", do = "CLOCK.restore" },
  { at = "5ms", do = "LEVEL.short gate.A" },
]
expect = [{ at = "20ms", part = "eeprom", address = 0x1FFF, value = 0x2A }]
[parts]
master.type = "i2c-master"
eeprom = { type = "24c02", size = 8192 }
clock = { type = "clock", frequency = "7kHz" }
filter = { type = "rc-filter", time_constant = "1ms" }
gate.type = "gate"
[nets]
SCL = { pins = ["master.SCL", "eeprom.SCL"], pull = "up" }
SDA = { pins = ["master.SDA", "eeprom.SDA"], pull = "up" }
CLOCK = { pins = ["clock.OUT", "filter.IN"], pull = "down" }
LEVEL = ["filter.OUT"]
GATED = ["gate.Y"]
)";

TEST(EveryExampleBoard, WritesTheSameTraceAndStateInBothRunModes) {
  std::vector<std::filesystem::path> boards{write_file("others.toml", kOtherParts)};
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(source_dir() / "platforms/boards")) {
    if (file.path().extension() == ".toml") boards.push_back(file);
  }
  std::set<std::string> types;
  for (const std::filesystem::path& board : boards) {
    SCOPED_TRACE(board);
    for (const PartSpec& part : read_board_file(board).parts) types.insert(part.type.text);
    const auto state = [&](std::vector<std::string> options) {
      options.insert(options.end(), {board, "--for", "220ms", "--seed", "7", "--state", "-"});
      return run_strictly(options);
    };
    const std::string reference = state({"--lockstep", "--vcd", "lockstep.vcd"});
    EXPECT_EQ(state({"--vcd", "normal.vcd"}), reference);
    EXPECT_TRUE(read_file("normal.vcd") == read_file("lockstep.vcd"));
    EXPECT_EQ(state({}), reference) << "with no pin watched";
  }
  for (const PartType& type : built_in_parts().types()) {
    EXPECT_TRUE(type.chip != nullptr || types.contains(type.name)) << type.name;
  }
}

}  // namespace
}  // namespace tvsim::test
