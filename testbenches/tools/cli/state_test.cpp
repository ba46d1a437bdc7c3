// What a run ends with: the state file, diagnostics, the screen log and the exit status.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

using nlohmann::json;

json state_of(const std::string& options, int status = 0) {
  EXPECT_THAT(command("run --state s.json " + options), exits(status));
  return json::parse(read_file("s.json"));
}

TEST(State, HoldsTheCpuAtTheBreakpoint) {
  const json state =
      state_of("--chip M37280MK-XXXSP --for 10ms --until-pc $E010 --rom " + toggling_rom());
  EXPECT_EQ(state["format"], 1);
  EXPECT_EQ(state["stop"], "pc");
  const json& chip = state["parts"]["chip"];
  EXPECT_EQ(chip["pc"], 0xE010);
  EXPECT_EQ(chip["cycles"], 24);
  EXPECT_EQ(chip["registers"], (json{{"a", 0x5A}, {"x", 255}, {"y", 0}, {"s", 255}, {"ps", 4}}));
  EXPECT_EQ(chip["ram"]["0000"].get<std::string>().substr(2 * 0x0F, 6), "005a00");
  EXPECT_EQ(chip["ram"]["0100"].get<std::string>().size(), 512);
  EXPECT_EQ(chip["ram"]["0300"].get<std::string>().size(), 2048);
  EXPECT_EQ(state["diagnostics"], json::array());
}

TEST(State, CountsMachineCyclesOnThe80C51) {
  // MOV A,#12h; MOV DPTR,#1234h; SJMP $
  const std::string rom = rom_8051({0x74, 0x12, 0x90, 0x12, 0x34, 0x80, 0xFE});
  const json chip = state_of("--chip 83c053 --for 1ms --until-pc 5h --rom " + rom)["parts"]["chip"];
  EXPECT_EQ(chip["cycles"], 3);
  EXPECT_EQ(chip["registers"],
            (json{{"a", 0x12}, {"b", 0}, {"psw", 0}, {"sp", 7}, {"dptr", 0x1234}}));
}

TEST(State, ABreakpointThatIsNotReachedFails) {
  const json state =
      state_of("--chip m37280mf --for 5ms --until-pc F000h --rom " + toggling_rom(), 1);
  EXPECT_EQ(state["stop"], "time");
  EXPECT_EQ(state["time_ns"], 5'000'000);
}

TEST(State, ABreakpointCanBeALabelOnANamedChip) {
  write_file(
      "two.toml",
      fmt::format("format = 1\nfor = '10ms'\n[parts]\nreset.type = 'reset'\n"
                  "a = {{ type = 'm37280mf', rom = '{0}' }}\n"
                  "b = {{ type = 'm37280mf', rom = '{0}', labels = '{1}', xtal = '7.9MHz' }}\n"
                  "[nets]\nRESET = ['reset.RESET', 'a.RESET', 'b.RESET']\n",
                  toggling_rom(), toggling_labels()));
  const json parts = state_of("two.toml --until-pc b.loop")["parts"];
  EXPECT_EQ(parts["b"]["cycles"], 24);
  EXPECT_GT(parts["a"]["cycles"], 24);
  EXPECT_THAT(command("run two.toml --until-pc loop"), exits(2, "as in b.loop"));
  EXPECT_THAT(command("run two.toml --watch a.0x10 --state -"), exits(2, "--register-log FILE"));
  EXPECT_THAT(command("run two.toml --rom 740.hex"), exits(2, "--set a.rom="));
  EXPECT_THAT(command("run two.toml --vcd t.vcd --pins P20"), exits(2, "several chips"));
}

TEST(State, SetChangesTheCrystal) {
  const auto time_between = [](const std::string& set) {
    const std::string options = "--chip m37280mf --for 20ms --rom " + toggling_rom() + set;
    return state_of(options + " --until-pc E010")["time_ns"].get<int>() -
           state_of(options + " --until-pc E000")["time_ns"].get<int>();
  };
  EXPECT_EQ(time_between(""), 24 * 250);
  EXPECT_EQ(time_between(" --set CHIP.XTAL=4mhz"), 24 * 500);
}

TEST(State, TheSeedFillsUndefinedRamRepeatably) {
  const auto ram = [](const std::string& seed) {
    return state_of("--chip m37280mf --for 1us --no-video " + seed)["parts"]["chip"]["ram"]["0100"];
  };
  EXPECT_EQ(ram(""), std::string(512, '0'));
  EXPECT_EQ(ram("--seed 1"), ram("--seed 1"));
  EXPECT_NE(ram("--seed 1"), ram("--seed 2"));
}

TEST(State, ASleepingChipRunsToTheLimitOfTime) {
  const std::string rom = rom_740({0xD8, 0x12, 0xC2, 0x80, 0xFD});  // cld, clt, wit
  EXPECT_EQ(state_of("--chip m37280mf --no-video --for 1000h --rom " + rom)["time_ns"],
            3'600'000'000'000'000);
}

TEST(Diagnostics, CanStopTheRunInEitherMode) {
  const std::string options =
      "--chip m37280mf --for 5ms --stop-on-diagnostic --rom " + misbehaving_rom();
  const json state = state_of(options, 1);
  EXPECT_EQ(state["stop"], "diagnostic");
  EXPECT_EQ(state["diagnostics"][0]["count"], 1);
  EXPECT_EQ(state["time_ns"], state["diagnostics"][0]["time_ns"]);
  EXPECT_EQ(state_of(options + " --lockstep", 1), state);
  EXPECT_EQ(state_of(options + " --allow m37280.unmapped-address")["stop"], "time");
}

TEST(Diagnostics, AreGivenOnceForEachSiteWithACount) {
  write_file("bad.labels", "al 00E000 .start\n");
  const Outcome outcome =
      command("run --chip m37280mf --for 10ms --state s.json --labels bad.labels --rom " +
              misbehaving_rom());
  EXPECT_THAT(outcome, exits(0, "in chip, PC E004h start+4, 3 times; datasheet: 12.2"));
  EXPECT_EQ(outcome.err.find("m37280.unmapped-address"),
            outcome.err.rfind("m37280.unmapped-address"));
  EXPECT_EQ(outcome.out, "");
  const json raised = json::parse(read_file("s.json"))["diagnostics"];
  ASSERT_EQ(raised.size(), 1);
  EXPECT_EQ(raised[0]["id"], "m37280.unmapped-address");
  EXPECT_EQ(raised[0]["pc"], 0xE004);
  EXPECT_EQ(raised[0]["count"], 3);
}

TEST(Diagnostics, FailAStrictRunUnlessAllowed) {
  const std::string line = "run --chip m37280mf --for 10ms --strict --rom " + misbehaving_rom();
  EXPECT_THAT(command(line), exits(1, "--strict: 1 diagnostic"));
  EXPECT_THAT(command(line + " --allow board.contention"), exits(1));
  EXPECT_THAT(command(line + " --allow m37280.unmapped-address"), exits(0));
  EXPECT_THAT(command(line + " --allow m37280.unmaped-address"),
              exits(2, "did you mean 'm37280.unmapped-address'"));

  write_file("b.toml",
             "format = 1\nfor = '10ms'\nallow = ['m37280.unmapped-address']\n[parts]\n"
             "reset.type = 'reset'\nmcu = { type = 'm37280mf', rom = 'bad.hex' }\n"
             "[nets]\nRESET = ['reset.RESET', 'mcu.RESET']\n");
  EXPECT_EQ(state_of("b.toml --strict")["diagnostics"][0]["allowed"], true);
}

TEST(ScreenLog, HasOneLineForEachChange) {
  ASSERT_THAT(command("run --chip 83c054 --for 200ms --screen-log log --rom " + greeting_rom()),
              exits(0));
  const json line = json::parse(read_file("log"));
  EXPECT_EQ(line["rows"], json::array({"HI"}));
  EXPECT_EQ(line.size(), 2);
  EXPECT_THAT(line["time_ns"].get<int>(),
              testing::AllOf(testing::Gt(16'000'000), testing::Lt(70'000'000)));
}

TEST(Interrupt, ATerminationRequestIsTakenTheSameWay) {
  EXPECT_THAT(shell("mkfifo trace; $TVSIM run --chip 83c054 --for 100h --rom " + greeting_rom() +
                    " --vcd trace --state s.json & "
                    "{ head -c 1 >/dev/null; kill -TERM $!; cat >/dev/null; } <trace; wait $!"),
              exits(130));
  EXPECT_EQ(json::parse(read_file("s.json"))["stop"], "interrupted");
}

TEST(Interrupt, AHangUpEndsSavedVideoWhereTheRunEnds) {
  EXPECT_THAT(shell("mkfifo pipe; env --default-signal=HUP $TVSIM run --chip mb88313 --for 100h "
                    "--save-video pipe --save-rate 2MHz --save-format u8 --state s.json & "
                    "{ dd bs=1 count=1; kill -HUP $!; cat; } <pipe >video; wait $!"),
              exits(130));
  const std::int64_t length = json::parse(read_file("s.json"))["time_ns"];
  EXPECT_EQ(read_file("video").size(), length / 500);
}

TEST(Interrupt, EndsAWaitForAPipesReader) {
  // The trace is opened first, so its temporary file shows that the signal will be caught.
  EXPECT_THAT(shell("mkfifo pipe; $TVSIM run --chip mb88313 --for 1ms --vcd t.vcd --state pipe & "
                    "until ls -A | grep -q part; do sleep 0.01; done; "
                    "while kill -INT $!; do sleep 0.01; done; wait $!"),
              exits(2, "pipe: cannot write: Interrupted"));
  EXPECT_EQ(shell("ls -A | grep -c -e part -e vcd").out, "0\n");
}

TEST(Interrupt, LeavesEveryFileValid) {
  // The pipe makes the signal wait until the run is well under way.
  const Outcome outcome =
      shell("mkfifo frames; $TVSIM run --chip 83c054 --for 100h --rom " + greeting_rom() +
            " --y4m frames --vcd t.vcd --png p.png --screen-log log --state s.json & "
            "{ head -c 4000000 >/dev/null; kill -INT $!; cat >/dev/null; } <frames; wait $!");
  EXPECT_THAT(outcome, exits(130, "interrupted"));
  const json state = json::parse(read_file("s.json"));
  EXPECT_EQ(state["stop"], "interrupted");
  EXPECT_THAT(read_file("t.vcd"),
              testing::EndsWith(fmt::format("#{}000\n", state["time_ns"].get<std::int64_t>())));
  EXPECT_THAT(run_program({"vcd2fst", "t.vcd", "t.fst"}), exits(0));
  EXPECT_THAT(shell("ffmpeg -v error -i p.png -f rawvideo -pix_fmt gray - | wc -c"),
              prints("307200"));
  EXPECT_EQ(json::parse(read_file("log"))["rows"][0], "HI");
  EXPECT_EQ(shell("ls -A | grep -c part").out, "0\n");
}

}  // namespace
}  // namespace tvsim::test
