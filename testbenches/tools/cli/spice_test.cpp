// SPICE netlists as board parts. The right values are closed forms.
#include <fmt/format.h>

#include <cmath>

#include "testbenches/harness/trace.h"
#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

using testing::HasSubstr;

const std::string kOnePole = "One pole\nR1 IN OUT 1k\nC1 OUT 0 1u\n";
const std::string kHalved = "{ at = '1ms', net = 'OUT', volts = 2.5, tolerance = '0.1mV' }";

struct SpiceBoard {
  std::string netlist = kOnePole;
  std::string expect;
  std::string source = "type = 'voltage', volts = 5";
  std::string keys;      ///< More of the part's, each after a comma
  std::string net_keys;  ///< Likewise, of its input's net
  std::string more;

  Outcome run(const std::string& options = {}) const {
    write_file("set/f.cir", netlist);
    write_file("set/b.toml", fmt::format(R"(format = 1
for = '5ms'
expect = [{}]
parts.source = {{ {} }}
parts.f = {{ type = 'spice', netlist = 'f.cir', inputs = ['IN'], outputs = ['OUT'] {} }}
nets.IN = {{ pins = ['source.OUT', 'f.IN'] {} }}
nets.OUT = ['f.OUT']
{})",
                                         expect, source, keys, net_keys, more));
    return command("run set/b.toml --strict " + options);
  }
};

std::string volts_claim(const std::string& at, double volts, const std::string& tolerance = "1mV") {
  return fmt::format("{{ at = '{}', net = 'OUT', volts = {:.6f}, tolerance = '{}' }},", at, volts,
                     tolerance);
}

TEST(Spice, AgreesWithOurRcFilterOnAPwmInBothModes) {
  const SpiceBoard board{
      .source = "type = 'clock', frequency = '977Hz', duty = 0.3",
      .more =
          "parts.rc = { type = 'rc-filter', time_constant = '1ms', step = '100us' }\n"
          "parts.twin = { type = 'clock', frequency = '977Hz', duty = 0.3 }\n"
          "nets.TWIN = ['twin.OUT', 'rc.IN']\nnets.RC = ['rc.OUT']"};
  ASSERT_THAT(board.run("--for 20ms --vcd a.vcd"), exits(0));
  ASSERT_THAT(board.run("--for 20ms --vcd b.vcd --lockstep"), exits(0));
  EXPECT_TRUE(read_file("a.vcd") == read_file("b.vcd"));
  ASSERT_THAT(board.run("--for 20ms --vcd c.vcd --pins OUT,RC"), exits(0));
  const auto trace = read_trace("c.vcd");
  const Changes& ours = trace.at("RC");
  const Changes& theirs = trace.at("OUT");
  ASSERT_EQ(ours.size(), 200);
  ASSERT_EQ(theirs.size(), 200);
  for (std::size_t index = 0; index < ours.size(); ++index) {
    EXPECT_EQ(ours[index].first, theirs[index].first);
    EXPECT_NEAR(std::stod(ours[index].second), std::stod(theirs[index].second), 1e-3) << index;
  }
}

TEST(Spice, TakesEachEdgeAtItsOwnTimeWhateverTheStep) {
  // An integrator of 1 V for each volt-microsecond, and a pulse of 5 V for 123 ns.
  for (const char* step : {"1us", "1ms"}) {
    const SpiceBoard board{
        .netlist = "Integrator\nG1 0 OUT IN 0 1m\nC1 OUT 0 1n\nR1 OUT 0 1e12\n",
        .expect = volts_claim("1ms", 0, "0V") + volts_claim("2ms", 0.615, "0.1mV"),
        .source = "type = 'voltage'",
        .keys = fmt::format(", step = '{}'", step),
        .more =
            "events = [{ at = '1234.567us', do = 'source.set 5V' },"
            "{ at = '1234.69us', do = 'source.set 0V' },"
            "{ at = '1.5ms', do = 'source.set 9V' }, { at = '1.5ms', do = 'source.set 0V' }]"};
    EXPECT_THAT(board.run("--for 2.1ms"), exits(0)) << step;
  }
}

TEST(Spice, FollowsAPoleThatIsMuchFasterThanItsStep) {
  const SpiceBoard board{.netlist = "Fast\nR1 IN OUT 1k\nC1 OUT 0 10p\n",
                         .expect = volts_claim("1ms", 5 * (1 - std::exp(-1.5)), "40mV") +
                                   volts_claim("1.1ms", 5, "40mV"),
                         .source = "type = 'voltage'",
                         .more = "events = [{ at = '999.985us', do = 'source.set 5V' }]"};
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, KeepsItsAccuracyWhenItLeapsFromEdgeToEdge) {
  for (const double pole : {1e-2, 1e-3}) {
    const SpiceBoard board{.netlist = fmt::format("t\nR1 IN OUT 1k\nC1 OUT 0 {}\n", pole / 1e3),
                           .source = "type = 'clock', frequency = '40kHz', duty = 0.3"};
    ASSERT_THAT(board.run("--for 8ms --vcd a.vcd --pins OUT"), exits(0));
    const Changes samples = read_trace("a.vcd").at("OUT");
    ASSERT_EQ(samples.size(), 80);
    double volts = 0;
    for (const auto& sample : samples) {
      EXPECT_NEAR(std::stod(sample.second), volts, 0.1e-3) << pole << " at " << sample.first;
      for (int cycle = 0; cycle < 4; ++cycle) {
        volts = (5 + (volts - 5) * std::exp(-7.5e-6 / pole)) * std::exp(-17.5e-6 / pole);
      }
    }
  }
}

TEST(Spice, NeverLeapsOverAPulseOfTheCircuitsOwn) {
  const SpiceBoard board{
      .netlist =
          "t\nR1 IN 0 1k\nI1 0 OUT PULSE(0 1m 4.014m 1n 1n 999n 1)\nC1 OUT 0 1n\nR2 OUT 0 1e12",
      .expect = volts_claim("4.5ms", 1, "2mV"),
      .source = "type = 'clock', frequency = '40kHz', duty = 0.3"};
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, TakesMoreEdgesInAStepThanAPipeHolds) {
  const SpiceBoard board{.expect = volts_claim("4.5ms", 2.5 * (1 - std::exp(-4)), "2mV"),
                         .source = "type = 'clock', frequency = '1MHz'",
                         .keys = ", step = '4ms'"};
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, StartsWithANodeThatHasNoPathToGround) {
  const SpiceBoard board{"Series\nR1 IN A 1k\nC1 A OUT 2u\nC2 OUT 0 2u\n",
                         volts_claim("1ms", 2.5 - 2.5 * std::exp(-1))};
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, SeesItsNetsResistanceAndCapacitanceAndThatItFloats) {
  SpiceBoard board{.netlist = "Divider\nR1 IN OUT 1k\nR2 OUT 0 1k\n",
                   .expect = volts_claim("1ms", 1) + volts_claim("3ms", 0),
                   .source = "type = 'button'",
                   .net_keys = ", pull = 'up', resistance = '3k'",
                   .more = "events = [{ at = '2ms', do = 'source.press' }]"};
  EXPECT_THAT(board.run(), exits(0));

  board.net_keys += ", capacitance = '1uF'";
  board.expect = volts_claim("1.2ms", 1 - std::exp(-1));  // 3k and 2k in parallel, times 1 uF
  board.expect += volts_claim("3ms", 0);
  EXPECT_THAT(board.run(), exits(0));

  board.netlist = "Pull-up\nV1 VCC 0 3\nR1 VCC OUT 1k\nR2 OUT IN 1k\n";
  board.net_keys = "";
  board.expect = volts_claim("1ms", 3) + volts_claim("3ms", 1.5);
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, StartsFromZeroVoltsOrSettledOrFromInitialConditions) {
  EXPECT_THAT((SpiceBoard{.expect = volts_claim("1ms", 5 - 5 * std::exp(-1))}.run()), exits(0));
  EXPECT_THAT((SpiceBoard{.expect = volts_claim("0s", 5), .keys = ", settled = true"}.run()),
              exits(0));
  EXPECT_THAT((SpiceBoard{"t\nR1 IN OUT 1k\nC1 OUT 0 1u ic=2\n.tran 1u 1m UIC",
                          volts_claim("1ms", 5 - 3 * std::exp(-1))}
                   .run()),
              exits(0));
}

TEST(Spice, ClosesALoopThroughFirmware) {
  // MOV C,P3.1; CPL C; MOV P3.5,C; SJMP back. The pin's threshold of 1.4 V is held on the
  // capacitor.
  rom_8051({0xA2, 0xB1, 0xB3, 0x92, 0xB5, 0x80, 0xF9});
  write_file("f.cir", "Slow\nR1 IN OUT 10k\nC1 OUT 0 100n\n");
  write_file("b.toml", R"(format = 1
for = '5ms'
expect = [{ from = '1ms', throughout = '5ms', net = 'OUT', volts = 1.4, tolerance = '60mV' }]
parts.mcu = { type = '83c054', rom = '8051.hex' }
parts.reset = { type = 'reset', active = 'high' }
parts.f = { type = 'spice', netlist = 'f.cir', inputs = 'IN', outputs = 'OUT', step = '5us' }
nets.RST = ['reset.RESET', 'mcu.RST']
nets.IN = { pins = ['mcu.P3.5', 'f.IN'], pull = 'up' }
nets.OUT = ['f.OUT', 'mcu.P3.1']
)");
  EXPECT_THAT(command("run b.toml --state a.json"), exits(0));
  EXPECT_THAT(command("run b.toml --state b.json --lockstep"), exits(0));
  EXPECT_EQ(read_file("a.json"), read_file("b.json"));
}

TEST(Spice, SeveralPartsWorkOnOneBoard) {
  write_file("set/g.cir", "Triple\nE1 OUT 0 IN 0 3\n");
  const SpiceBoard board{
      .netlist = "Half\nR1 IN MID 1k\nR2 MID 0 1k\nE1 OUT 0 MID 0 1\n",
      .expect = kHalved + ", { at = '1ms', net = 'g.OUT', volts = 6, tolerance = '0.1mV' }",
      .more =
          "parts.g = { type = 'spice', netlist = 'g.cir', inputs = 'IN', outputs = 'OUT' }\n"
          "parts.two = { type = 'voltage', volts = 2 }\nnets.TWO = ['two.OUT', 'g.IN']"};
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, TakesANetlistAsKiCadWritesIt) {
  write_file("set/my models/parts.lib", R"(* A library
.lib slow
.param ratio=0.1
.endl
.LIB Typical
.inc more.inc
.ENDL
)");
  write_file("set/my models/more.inc", R"(.param ratio=0.5 $ a comment
.subckt scale a b
E1 b 0 a 0 ; another
* and one between
+ {ratio}
.ends
.end
)");
  const Outcome outcome =
      SpiceBoard{
          ".title KiCad schematic\r\n.lib \"my models\\parts.lib\" typical\r\n.save all\r\n"
          ".probe alli\r\n.options reltol = 1e-4 interp\r\n.tran 1u 10m\r\nV1 /IN GND PULSE(0 1 "
          "0)\r\n"
          "R1 /IN Net-_R1-Pad2_ 1k\r\nXU1 Net-_R1-Pad2_ /OUT scale\r\n.end\r\n",
          kHalved}
          .run();
  EXPECT_THAT(outcome, exits(0, "set/f.cir:6: .tran is ignored"));
  EXPECT_THAT(outcome.err, HasSubstr("f.cir:5: option 'interp' is ignored"));
  EXPECT_THAT(outcome.err, HasSubstr("f.cir:7: 'v1' is left out"));
}

TEST(Spice, TakesAVendorsDialect) {
  const SpiceBoard board{.netlist = "t\nR1 IN 0 1k\nE1 OUT 0 VALUE={IF(V(IN)>2, 2.5, 1)}\n",
                         .expect = kHalved,
                         .keys = ", dialect = 'pspice'"};
  EXPECT_THAT(board.run(), exits(0));
}

TEST(Spice, ReadsWhatOtherToolsWrite) {
  write_file("set/half.lib", "C2 OUT 0 500n\n");
  for (const auto& [dialect, netlist] : std::vector<std::pair<std::string, std::string>>{
           {"ngspice", "R1 IN OUT 1k\nC1 OUT 0 1\u03BCF"},
           {"ngspice", "B1 X 0 V=2*v(IN,0)/2\nR1 X OUT 1k\nC1 OUT 0 1u"},
           {"ngspice", ".lib half.lib\nR1 IN OUT 1k\nC1 OUT 0 500n\n.lib big\nC3 OUT 0 1\n.endl"},
           {"ngspice", "R1 IN Net-(C1-Pad1) 500\nR2 Net-(C1-Pad1) OUT 500\nC1 OUT 0 1u"},
           {"ngspice", ".subckt spare a b\nR1 a b 4k7\n.ends\nR1 IN OUT 1k\nC1 OUT 0 1u"},
           {"pspice", "R_R1 IN $N_0001 500\nR_R2 $N_0001 OUT 500\nC_C1 OUT 0 1u"},
           {"ltspice", "R1 IN OUT 2k5\nC1 OUT 0 400n"}}) {
    const SpiceBoard board{.netlist = "t\n" + netlist,
                           .expect = volts_claim("1ms", 5 - 5 * std::exp(-1)),
                           .keys = ", dialect = '" + dialect + "'"};
    const Outcome outcome = board.run();
    EXPECT_THAT(outcome, exits(0)) << netlist;
    EXPECT_THAT(outcome.err, testing::Not(HasSubstr("f.cir"))) << netlist;
  }
}

TEST(Spice, SaysWhatItLeavesOutOrFindsLoose) {
  for (const auto& [netlist, notice] : std::map<std::string, std::string>{
           {kOnePole + "C2 OUT /GND 1u", "f.cir:4: nothing else is on node '/gnd'"},
           {kOnePole + ".end\nC2 OUT 0 1u", "f.cir:5: what comes after .end is left out"},
           {"Rload OUT 0 1k\nR1 IN OUT 1k", "f.cir:1: the first line is the title"}}) {
    EXPECT_THAT(SpiceBoard{netlist}.run(), exits(0, notice));
  }
}

TEST(Spice, NeverRunsACommand) {
  const std::string touch = "shell touch " + (scratch_dir() / "ran").string() + "\n";
  const std::string block = ".control\n" + touch + ".endc\n";
  write_file("set/block.inc", block);
  write_file("set/block.lib", ".lib a\n.include block.inc\n" + block + ".endl\n");
  for (const char* startup : {".spiceinit", "set/.spiceinit", "spinit", "spice.rc"}) {
    write_file(startup, touch);
  }
  setenv("SPICE_SCRIPTS", scratch_dir().c_str(), 1);
  setenv("SPICE_USERINIT_DIR", scratch_dir().c_str(), 1);

  const std::string half = "R1 IN OUT 1k\nR2 OUT 0 1k\n";
  for (const std::string& ignored : std::vector<std::string>{
           block, " \t.CoNtRoL ; x\npre_" + touch + "  .ENDC\n", "\f" + block, "*#" + touch,
           ".include block.inc\n", ".lib block.lib a\n", ".lib block.inc\n",
           ".subckt s a\n" + block + ".ends\n", "* x\r" + block, "* x \\\\\n" + block}) {
    EXPECT_THAT((SpiceBoard{"t\n" + ignored + half, kHalved}.run()),
                exits(0, "commands are not run"))
        << ignored;
  }
  EXPECT_THAT((SpiceBoard{block + half, kHalved}.run()), exits(0));
  EXPECT_THAT((SpiceBoard{"t\n" + half + ".end\n" + block, kHalved}.run()), exits(0));

  for (const auto& [refused, reason] : std::map<std::string, std::string>{
           {".control\n" + touch, "has no '.endc'"},
           {".controls\n" + touch + ".endc\n", "known dot card"},
           {".con\n+trol\n" + touch + ".endc\n", "known dot card"},
           {".includes block.inc\n", "known dot card"},
           {"*NG_SCRIPT\n" + touch, "script of ngspice commands"},
           {".options temp=`touch ran`\n", "backquote"},
           {".model m\n+ D_Process(process_file=\"touch\")\n", "files or programs"},
           {".model m filesource(file=\"b.toml\")\n", "files or programs"},
           {".model m {kind}\n", "a name and then a type"},
           {touch, "ngspice says"}}) {
    EXPECT_THAT((SpiceBoard{"t\n" + half + refused}.run()), exits(2, reason)) << refused;
  }
  EXPECT_FALSE(file_exists("ran"));
}

TEST(Spice, RefusesABadNetlistWithItsPlaceAndReason) {
  write_file("set/bad.inc", "* Parts\n\nQ1 OUT IN 0 missing\n");
  for (const auto& [line, reason] : std::map<std::string, std::string>{
           {"R2 OUT 0 {nothing}", "set/f.cir:4: ngspice says"},
           {".include bad.inc", "set/bad.inc:3: ngspice says"},
           {"R2", "set/f.cir:4: 'r2' needs two nodes and a value"},
           {"C2 OUT 0", "'c2' needs two nodes and a value"},
           {"R2 OUT 0 R_Small", "'r2' has no value"},
           {"R2 OUT 0 4k7", "would misread '4k7'"},
           {"C2 OUT 0 4,7n", "would misread '4,7n'"},
           {"D1", "'d1' needs its nodes"},
           {"TP1 __TP1", "KiCad has no model for 'tp1'"},
           {"X1 IN OUT nothing", "unknown subckt"},
           {"V1 OUT 0 1\nV2 OUT 0 2", "singular matrix"},
           {"V1 OUT 0 dc 0 external", "set/f.cir: ngspice crashed"},
           {".include none.inc", "set/f.cir:4: there is no file set/none.inc"},
           {".lib bad.inc fast", "has no section 'fast'"}}) {
    EXPECT_THAT(SpiceBoard{kOnePole + line}.run(), exits(2, reason)) << line;
  }
  EXPECT_THAT(SpiceBoard{"t\nV1 IN 0 1\nR1 INN OUT 1k"}.run(), exits(2, "'in' has nothing on it"));
  EXPECT_THAT(SpiceBoard{".include f.cir"}.run(), exits(2, "without end"));
  EXPECT_THAT(SpiceBoard{"t\nR1 INN OUT 1k"}.run(),
              exits(2, "set/b.toml:5: f: unknown node 'IN'; did you mean 'inn'?"));
  EXPECT_THAT(SpiceBoard{}.run("--set f.outputs=in"), exits(2, "'in' is a pin twice"));
}

TEST(Spice, KeepsTheOutputsWhenItFailsToConverge) {
  const SpiceBoard board{kOnePole + "R2 X 0 1\nB1 X 0 i=time>1.05m ? (v(X)>0.5 ? 1 : -1) : 0"};
  const Outcome outcome = board.run("--vcd a.vcd --pins OUT");
  EXPECT_THAT(outcome, exits(2, "Timestep too small"));
  EXPECT_THAT(outcome.err, HasSubstr("It stopped before 1.1 ms"));
  EXPECT_NEAR(std::stod(read_trace("a.vcd").at("OUT").back().second), 5 - 5 * std::exp(-1), 1e-3);
}

TEST(Spice, NeedsItsLibraryOnlyForABoardThatUsesIt) {
  setenv("TVSIM_NGSPICE", (scratch_dir() / "none.so").c_str(), 1);
  EXPECT_THAT(SpiceBoard{}.run(), exits(2, "install the package libngspice0"));
  EXPECT_THAT(command("info spice"), prints("netlist"));
}

TEST(Spice, RepeatsItsNoise) {
  const SpiceBoard board{"Noise\nR1 IN 0 1k\nV1 OUT 0 trnoise(1 50u)\n"};
  const Outcome first = board.run("--vcd -");
  EXPECT_GT(std::ranges::count(first.out, '#'), 40);
  EXPECT_EQ(first.out, board.run("--vcd -").out);
}

}  // namespace
}  // namespace tvsim::test
