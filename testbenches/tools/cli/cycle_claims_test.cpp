// Expectations on a net's frequency and duty.
#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

/// CLOCK runs at 1 kHz and 25%, at 2 kHz from 10 ms, and stops at 20 ms. UNEVEN has cycles of 1 ms
/// that are high for 0.2 and 0.6 of it, and a pulse of no width.
Outcome run_claiming(const std::string& claim) {
  write_file("b.toml", "format = 1\nfor = '30ms'\nexpect = [" + claim + R"(]
events = [{ at = '10ms', do = 'clock.set 2kHz' }, { at = '20ms', do = 'clock.set 0Hz' },
          { at = '1ms', do = 'v.set 5' }, { at = '1.2ms', do = 'v.set 0' },
          { at = '2ms', do = 'v.set 5' }, { at = '2.6ms', do = 'v.set 0' },
          { at = '2.8ms', do = 'v.set 5' }, { at = '2.8ms', do = 'v.set 0' },
          { at = '3ms', do = 'v.set 5' }]
parts.clock = { type = 'clock', frequency = '1kHz', duty = 0.25 }
parts.v.type = 'voltage'
nets = { CLOCK = ['clock.OUT'], UNEVEN = ['v.OUT'] }
)");
  return command("run b.toml");
}

TEST(CycleClaims, ThatHoldPass) {
  const Outcome outcome = run_claiming(R"(
      { at = '5ms', net = 'CLOCK', frequency = '1kHz', tolerance = '0Hz' },
      { at = '5ms', net = 'CLOCK', frequency = '1009Hz' },
      { at = '5ms', net = 'CLOCK', frequency = '1.1kHz', tolerance = '10 %' },
      { by = '15ms', net = 'CLOCK', frequency = '2kHz' },
      { from = '3ms', throughout = '9ms', net = 'CLOCK', duty = '25%', tolerance = 0 },
      { at = '3.5ms', net = 'UNEVEN', duty = 0.6 },
      { at = '3.5ms', net = 'UNEVEN', duty = '40%', cycles = 2 })");
  EXPECT_THAT(outcome, prints("pass  CLOCK runs within 20 Hz of 2 kHz by 15 ms\n"));
  EXPECT_THAT(outcome, prints("pass  UNEVEN has a duty within 1% of 40% at 3.5 ms\n"));
}

TEST(CycleClaims, ThatDoNotHoldSayWhatWasSeen) {
  for (const auto& [claim, seen] : std::map<std::string, std::string>{
           {"at = '5ms', net = 'CLOCK', frequency = '1011Hz'", "1000 Hz, with a duty of 25%"},
           {"at = '5ms', net = 'CLOCK', duty = '26.1%'", "a duty of 25%"},
           {"at = '25ms', net = 'CLOCK', frequency = '2kHz'", "it has not risen since"},
           {"at = '0.5ms', net = 'UNEVEN', duty = 0.5, tolerance = 0.4", "it has never risen"},
           {"at = '3.5ms', net = 'UNEVEN', duty = 0.4, cycles = 3", "2 whole cycles of the 3"},
           {"from = '3ms', throughout = '15ms', net = 'CLOCK', frequency = '1kHz'", "at 10."},
           {"from = '2.1ms', throughout = '9ms', net = 'UNEVEN', frequency = '1kHz'",
            "at 4.0101"}}) {
    const Outcome outcome = run_claiming("{" + claim + "}");
    EXPECT_THAT(outcome, exits(1)) << claim;
    EXPECT_THAT(outcome.out, testing::HasSubstr(seen));
  }
}

TEST(CycleClaims, BreakAsSoonAsADeadClockIsOverdue) {
  const auto run = [](const std::string& claim, const std::string& fault, const std::string& end) {
    write_file("b.toml", "format = 1\nfor = '" + end + "'\nevents = [" + fault +
                             "]\nexpect = [{ from = '6ms', throughout = '" + end +
                             "', net = 'CLOCK', " + claim + R"( }]
parts.clock = { type = 'clock', frequency = '1kHz', duty = 0.25 }
nets.CLOCK = ['clock.OUT'])");
    return command("run b.toml");
  };
  // It rises at each millisecond.
  for (const std::string claim : {"duty = '25%'", "duty = '25%', cycles = 4", "frequency = '1kHz'",
                                  "frequency = '1kHz', tolerance = '0Hz', cycles = 4"}) {
    EXPECT_THAT(run(claim, "", "12ms"), exits(0)) << claim;
    for (const char* fault : {"{ at = '10.5ms', do = 'CLOCK.force low' }",
                              "{ at = '10.1ms', do = 'CLOCK.force high' }"}) {
      EXPECT_THAT(run(claim, fault, "10.99ms"), exits(0)) << claim << fault;
      const Outcome outcome = run(claim, fault, "11.2ms");
      EXPECT_THAT(outcome, exits(1)) << claim << fault;
      EXPECT_THAT(outcome.out, testing::HasSubstr("it has not risen since 10 ms"));
    }
  }
  EXPECT_THAT(run("frequency = '1kHz', tolerance = '30%'",
                  "{ at = '10ms', do = 'clock.set 750Hz' }", "20ms"),
              exits(0));
}

TEST(CycleClaims, AreNotMetByANetThatLacksItsPullUp) {
  write_file("b.toml", R"(format = 1
for = '4ms'
events = [{ at = '1ms', do = 'b.press 0.5ms' }, { at = '2ms', do = 'b.press 0.5ms' },
          { at = '3ms', do = 'b.press 0.5ms' }]
expect = [{ at = '3.7ms', net = 'OUT', duty = 0.5 }]
parts.b.type = 'button'
nets.OUT = ['b.OUT'])");
  EXPECT_THAT(command("run b.toml --set OUT.pull=up"), exits(0));
  const Outcome outcome = command("run b.toml");
  EXPECT_THAT(outcome, exits(1));
  EXPECT_THAT(outcome.out, testing::HasSubstr("it floated at 3.5 ms"));
}

TEST(CycleClaims, ThatMakeNoSenseAreRefused) {
  for (const auto& [keys, reason] : std::map<std::string, std::string>{
           {"duty = 25", "such as \"25%\" or 0.25"},
           {"duty = '100%'", "use 'level'"},
           {"frequency = '0Hz'", "use 'level'"},
           {"frequency = '1kHz', duty = 0.5", "cannot go with"},
           {"frequency = '1kHz', tolerance = '1V'", "b.toml:3: tolerance"},
           {"duty = '25%', tolerance = 1", "any duty would meet a tolerance of 100%"},
           {"duty = '30%', tolerance = '70%'", "any duty would meet"},
           {"frequency = '1kHz', tolerance = '100%'", "any slower clock"},
           {"frequency = '1kHz', tolerance = '2kHz'", "any slower clock"},
           {"duty = 0.5, cycles = 0", "cycles"},
           {"level = 1, cycles = 2", "cannot go with"}}) {
    EXPECT_THAT(run_claiming("{ at = '5ms', net = 'CLOCK', " + keys + "}"), exits(2, reason));
  }
}

}  // namespace
}  // namespace tvsim::test
