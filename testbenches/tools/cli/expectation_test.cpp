// A board file as a regression test.
#include <fmt/format.h>

#include "testbenches/harness/trace.h"
#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

using testing::HasSubstr;

/// Shows "HI" from about 50 ms, until a reset from 100 to 120 ms. LEVEL is 1 V, and 3 V from 60 ms.
Outcome run_expecting(const std::string& expectations, const std::string& options = {}) {
  greeting_rom();
  write_file("tv/b.toml", "format = 1\nfor = '130ms'\nexpect = [" + expectations + R"(]
events = [{ at = '100ms', do = 'reset.press 20ms' }, { at = '60ms', do = 'supply.set 3V' },
          { at = '70ms', do = 'supply.set 5V' }, { at = '70ms', do = 'supply.set 3V' }]
[parts]
mcu = { type = '83c054', rom = '../8051.hex' }
reset = { type = 'reset', active = 'high' }
video.type = 'video'
supply = { type = 'voltage', volts = '1V' }
[nets]
RST = ['reset.RESET', 'mcu.RST']
HSYNC = ['video.HSYNC', 'mcu.HSYNC']
VSYNC = ['video.VSYNC', 'mcu.VSYNC']
LEVEL = ['supply.OUT']
)");
  return command("run tv/b.toml --junit r.xml " + options);
}

TEST(Expectations, ThatHoldPassInBothModes) {
  for (const char* mode : {"", "--lockstep"}) {
    const Outcome outcome = run_expecting(R"(
        { at = '1ms', not_on_screen = 'HI' }, { by = '90ms', on_screen = 'HI', chip = 'mcu' },
        { at = '90ms', not_on_screen = 'HO' }, { at = '100ms', net = 'RST', level = 'high' },
        { from = '1ms', by = '130ms', net = 'mcu.RST', level = 'high' },
        { at = '130ms', net = 'RST', level = 0 }, { at = '1ms', net = 'P2.0', level = 'floating' },
        { at = '59ms', net = 'LEVEL', volts = '1.1V', tolerance = '100mV' },
        { by = '60ms', net = 'LEVEL', volts = 3, name = '<set>' })",
                                          mode);
    EXPECT_THAT(outcome, prints("pass  'HI' is on screen by 90 ms\n"));
    EXPECT_THAT(outcome.out, testing::Not(HasSubstr("skip")));
    EXPECT_THAT(read_file("r.xml"),
                testing::AllOf(HasSubstr("&lt;set&gt;"), testing::Not(HasSubstr("<failure"))));
  }
}

TEST(Expectations, ThatDoNotHoldFailAndSayWhatWasSeen) {
  const std::map<std::string, std::string> failures{
      {"{ at = '90ms', on_screen = 'HO' }", "the screen shows 'HI'"},
      {"{ by = '10ms', on_screen = 'HI' }", "the screen is empty"},
      {"{ at = '90ms', not_on_screen = 'H' }", "the screen shows 'HI'"},
      {"{ from = '1ms', by = '99ms', net = 'RST', level = 'high' }", "it is low"},
      {"{ at = '1ms', net = 'P2.0', level = 'low' }", "it is floating"},
      {"{ at = '59ms', net = 'LEVEL', volts = '1.11V', tolerance = '0.1V' }", "at 1.000 V"},
      {"{ by = '130ms', net = 'LEVEL', volts = '5V' }", "at 3.000 V"},  // A pulse of no width
  };
  for (const auto& [expectation, seen] : failures) {
    const Outcome outcome = run_expecting(expectation);
    EXPECT_THAT(outcome, exits(1)) << expectation;
    EXPECT_THAT(outcome.out,
                testing::AllOf(HasSubstr("FAIL"), HasSubstr("tv/b.toml:3: "), HasSubstr(seen)));
    EXPECT_THAT(read_file("r.xml"), HasSubstr("<failure"));
  }
}

TEST(Expectations, ThroughoutHoldAtEveryMomentOrSayWhenTheyBroke) {
  EXPECT_THAT(run_expecting(R"(
      { from = '60ms', throughout = '130ms', net = 'LEVEL', volts = 3 },
      { throughout = '130ms', not_on_screen = 'HO' },
      { from = '80ms', throughout = '100ms', on_screen = 'HI' })"),
              prints("pass  'HI' is on screen from 80 ms to 100 ms\n"));
  const std::map<std::string, std::string> failures{
      {"{ from = '1ms', throughout = '130ms', net = 'RST', level = 0 }", "at 100 ms it is high"},
      {"{ throughout = '60ms', net = 'LEVEL', volts = 1 }", "at 60 ms it is high, at 3.000 V"},
      {"{ throughout = '90ms', on_screen = 'HI' }", "at 0 s the screen is empty"},
      {"{ throughout = '130ms', not_on_screen = 'HI' }", "ms the screen shows 'HI'"},
  };
  for (const auto& [expectation, seen] : failures) {
    const Outcome outcome = run_expecting(expectation);
    EXPECT_THAT(outcome, exits(1)) << expectation;
    EXPECT_THAT(outcome.out, HasSubstr(seen));
  }
  EXPECT_THAT(run_expecting("{ throughout = '50ms', net = 'LEVEL', volts = 1 }", "--for 10ms"),
              prints("skip"));
  EXPECT_THAT(run_expecting("{ throughout = '1ms', net = 'video.CVBS', volts = 1 }"),
              exits(2, "tv/b.toml:3: 'video.CVBS' carries video"));
}

TEST(Expectations, SaySoIfAByClaimWasAlreadyTrue) {
  const Outcome outcome = run_expecting("{ from = '80ms', by = '90ms', on_screen = 'HI' }");
  EXPECT_THAT(outcome,
              exits(0, "tv/b.toml:3: 'HI' is on screen by 90 ms: it was already true at 80 ms"));
  EXPECT_THAT(read_file("r.xml"), HasSubstr("already true"));
  EXPECT_THAT(
      run_expecting("{ by = '90ms', on_screen = 'HI' }, { at = '90ms', on_screen = 'HI' }").err,
      testing::Not(HasSubstr("already")));
}

TEST(Expectations, AboutWhatGoesWithTheVideoAreSkipped) {
  write_file("b.toml", R"(format = 1
for = '1ms'
parts = { m.type = 'monitor', s.type = 'video', v.type = 'voltage' }
nets = { SYNC = ['s.HSYNC', 'm.HSYNC'], V = ['v.OUT', 'm.G'] }
events = [{ at = '0.5ms', do = 'sync.cut' }, { at = '0.5ms', do = 'V.short m.B' },
          { at = '0.5ms', do = 'V.short', to = 'SYNC' }]
expect = [{ at = '1ms', net = 'm.R', level = 'high' }, { at = '1ms', net = 'SYNC', duty = 0.5 },
          { at = '0.1ms', net = 'V', level = 'low' }])");
  EXPECT_THAT(command("run b.toml"), exits(1));
  EXPECT_THAT(command("run b.toml --no-video"),
              prints("skip  m.R is high at 1 ms (--no-video leaves out what it is about)\n"
                     "skip  SYNC has a duty within 1% of 50% at 1 ms (--no-video leaves out what "
                     "it is about)\npass  V is low"));
}

/// An MB88313 that is sent a blinking "1" and a steady "2". Its VSYNC stops at 1.5 s.
Outcome run_blinking(const std::string& expectations) {
  std::vector<int> commands{0x20, 0xC4, 0x01, 0xC0, 0x02};
  commands.insert(commands.end(), 14, 0x0F);
  commands.insert(commands.end(), {0x43, 0x61, 0xB1});
  std::string vcd =
      "$timescale 1us $end $var wire 1 c CS $end $var wire 1 k SCLK $end "
      "$var wire 1 d SI $end $enddefinitions $end\n#0 1c 1k 0d\n#50 0c\n";
  int time = 100;
  for (const int byte : commands) {
    for (int bit = 0; bit < 8; ++bit, time += 10) {
      vcd += fmt::format("#{} 0k {}d\n#{} 1k\n", time, byte >> bit & 1, time + 5);
    }
  }
  write_file("s.vcd", vcd);
  write_file("b.toml", "format = 1\nfor = '1.7s'\nexpect = [" + expectations + R"(]
events = [{ at = '1.5s', do = 'v.set 0Hz' }]
[parts]
tvdc.type = 'mb88313'
h = { type = 'clock', frequency = '15kHz', duty = 0.9 }
v = { type = 'clock', frequency = '60Hz', duty = 0.95 }
[nets]
HSYNC = ['h.OUT', 'tvdc.HSYNC']
VSYNC = ['v.OUT', 'tvdc.VSYNC']
)");
  return command("run b.toml --stimulus s.vcd --screen-log s.log");
}

TEST(ScreenClaims, FollowTheBlinkingAndTheSyncWhileTheLogIgnoresBlinks) {
  EXPECT_THAT(run_blinking(R"(
      { at = '0.3s', on_screen = '12' }, { at = '0.8s', not_on_screen = '1' },
      { at = '0.8s', on_screen = '2' }, { from = '0.8s', by = '1.2s', on_screen = '12' },
      { at = '1.6s', not_on_screen = '2' })"),
              exits(0));
  EXPECT_THAT(read_file("s.log"),
              testing::MatchesRegex("[^\n]*\\[\"12\"\\]}\n[^\n]*:15[0-9]{8},\"rows\":\\[\\]}\n"));
}

TEST(Expectations, AreSkippedWhenTheRunIsCutShort) {
  EXPECT_THAT(run_expecting("{ at = '90ms', on_screen = 'HO' }", "--for 10ms"), prints("skip"));
  EXPECT_THAT(read_file("r.xml"), HasSubstr("<skipped"));
}

TEST(Expectations, MustNameSomethingOnTheBoard) {
  EXPECT_THAT(run_expecting("{ at = '1ms', net = 'LEVL', volts = 1 }"),
              exits(2, "tv/b.toml:3: unknown net or pin 'LEVL'; did you mean 'LEVEL'"));
  EXPECT_THAT(run_expecting("{ at = '1ms', chip = 'video', on_screen = 'A' }"),
              exits(2, "not a chip"));
  EXPECT_FALSE(file_exists("r.xml"));
}

TEST(BoardOptions, CanRemoveTheVideoAndChangeAType) {
  const std::string shown = "{ by = '90ms', on_screen = 'HI' }";
  EXPECT_THAT(run_expecting(shown, "--set mcu.type=P83C053BBP"), exits(0));
  EXPECT_THAT(run_expecting(shown, "--set mcu.type=reset"), exits(2, "unknown key 'rom'"));
  EXPECT_THAT(run_expecting(shown, "--no-video"), exits(1));
}

TEST(BoardOptions, ARuleFileFindsNetsByNameAndKeepsItsOwnClock) {
  // The 20 ms press is 20 periods of the file's clock.
  for (const int clocks : {20, 21}) {
    write_file("r.toml",
               "format = 1\nroles = ['RST']\nclock.frequency = '1kHz'\n[[rule]]\n"
               "symbol = 'tW'\nkind = 'width'\nsignal = 'RST'\nlevel = 'high'\nmin = '" +
                   std::to_string(clocks) + " clocks'\n");
    EXPECT_THAT(run_expecting("", "--check r.toml"), exits(clocks == 20 ? 0 : 1));
  }
}

TEST(BoardTrace, ShowsNetsUnderTheirNamesAndAnalogOnesInVolts) {
  ASSERT_THAT(run_expecting("", "--vcd t.vcd --timescale 1ms --for 80ms"), exits(0));
  EXPECT_EQ(read_trace("t.vcd").at("LEVEL"), (Changes{{0, "1"}, {60, "3"}}));
}

TEST(Silence, OfAnI2cBusThatIsStuckFailsAStrictRun) {
  const auto run = [](const std::string& scl, const std::string& sda, const std::string& length) {
    write_file("b.toml", R"(format = 1
events = [{ at = '1ms', do = 'master.transfer', address = 0x50, read = 20 }]
parts = { master.type = 'i2c-master', rom.type = '24c02', ground.type = 'voltage' }
nets.SCL = { pins = ['master.SCL', 'rom.SCL')" +
                             scl + " }\nnets.SDA = { pins = ['master.SDA', 'rom.SDA'" + sda + " }");
    return command("run b.toml --strict --for " + length);
  };
  const std::string sound = "], pull = 'up'";
  const std::string shorted = ", 'ground.OUT'" + sound;
  EXPECT_THAT(run(sound, sound, "5ms"), exits(0));
  EXPECT_THAT(run(sound, sound, "2.5ms"), exits(0)) << "it is only cut off";
  EXPECT_THAT(run(shorted, sound, "5ms"), exits(1, "50h never ended; SCL is low"));
  EXPECT_THAT(run(sound, shorted, "5ms"), exits(1, "board.i2c-stalled"));
  EXPECT_THAT(run("]", sound, "5ms"), exits(1, "net SCL has no pull-up"));
  EXPECT_THAT(run(sound, "]", "5ms"), exits(1, "net SDA has no pull-up"));
}

TEST(Silence, OfAChipThatStaysInResetIsPointedOut) {
  EXPECT_THAT(run_expecting("", "--set reset.active=low"),
              exits(0, "mcu is held in reset as the run ends: its RST is high"));
  EXPECT_THAT(command("run --chip mb88313 --for 1ms --set reset.width=1s"),
              exits(0, "its RESET is low"));
  EXPECT_THAT(run_expecting("").err, testing::Not(HasSubstr("held in reset")));
}

}  // namespace
}  // namespace tvsim::test
