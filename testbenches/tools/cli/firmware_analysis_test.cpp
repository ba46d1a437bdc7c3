// --watch, --summary, limits on firmware, interrupts in the logs, and the write behind a
// diagnostic.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

/// Line 9 runs past its table, into `level`.
std::string run_overrun(const std::string& options) {
  write_file("overrun.c", R"(#include <stdint.h>
volatile uint8_t __at(0x40) table[4];
volatile int16_t __at(0x44) level;
volatile __bit __at(0) ready; volatile __bit __at(1) other;
void main(void) {
  level = -2;
  ready = 1;
  other = 1;
  for (uint8_t i = 0; i <= 4; ++i) table[i] = 7;
  for (;;) continue;
}
)");
  EXPECT_THAT(shell("sdcc -mmcs51 --debug --iram-size 192 --no-xinit-opt overrun.c"), exits(0));
  return "run --chip 83c054 --rom overrun.ihx --for 2ms " + options;
}

/// Timer 0 overflows every 100 us. Its first flag is set in cycle 109, 9 periods in, and finds EA
/// clear: the entry is at cycle 164. Entry, NOP and RETI take 5 cycles.
std::string run_late_timer(const std::string& options, std::uint8_t handler_end = 0x32) {
  std::vector<std::uint8_t> code{0x80, 0x0E};
  code.resize(0x0C);
  code.insert(code.end(), {handler_end, 0xFE, 0x00, 0x00, 0x75, 0x89, 0x02,  // TMOD: reload
                           0x75,        0x8C, 0x9C,                          // TH0
                           0x75,        0x8A, 0x9C,                          // TL0
                           0xD2,        0xA9, 0xD2, 0x8C,                    // ET0, TR0
                           0x7A,        0x4B, 0xDA, 0xFE,                    // 150 cycles
                           0xD2,        0xAF, 0x80, 0xFE});                  // EA, and round
  return "run --chip 83c054 --for 1ms --rom " + rom_8051(code) + " " + options;
}

std::string firmware_rule(const std::string& keys) {
  std::string text =
      "format = 1\n[[rule]]\nsymbol = \"limit\"\nkind = \"firmware\"\n" + keys + "\n";
  std::ranges::replace(text, ';', '\n');
  write_file("rules.toml", text);
  return "--check rules.toml";
}

TEST(Watch, NamesTheLineThatOverwritesAVariable) {
  const Outcome outcome = command(run_overrun("--watch level --watch ready"));
  ASSERT_THAT(outcome, exits(0));
  EXPECT_THAT(outcome.out,
              ContainsRegex("write 0045 level\\+1 FF level=-2  ; overrun.c:6\n"
                            "[^\n]* ready  01 ready=1  ; overrun.c:7\n"
                            "[^\n]*write 0044 level  07 level=-249  ; overrun.c:9\n$"));
}

TEST(Watch, JoinsTheRegisterLogInTimeAndTheSameInLockstep) {
  const std::string run = "run --chip m37280mf --for 10ms --until-pc E012 --rom " + toggling_rom() +
                          " --watch 0x10:2 --watch D2 --register-log ";
  ASSERT_THAT(command(run + "r"), exits(0));
  ASSERT_THAT(command(run + "lockstep --lockstep"), exits(0));
  const std::vector<std::string> lines = lines_in("r");
  ASSERT_THAT(lines,
              ElementsAre(HasSubstr("E008  write 0010 0x10   5A"), HasSubstr("write 00C4 P2"),
                          HasSubstr("write 00C5 D2"), HasSubstr("read"), HasSubstr("write")));
  // STA and LDM both write in the last of their four cycles.
  EXPECT_EQ(std::stod(lines[1]) - std::stod(lines[0]), 4 * 250);
  EXPECT_EQ(read_file("lockstep"), read_file("r"));
}

TEST(Watch, PutsVariablesInTheTrace) {
  ASSERT_THAT(command(run_overrun("--watch level --vcd t.vcd --pins P1,table,ready")), exits(0));
  EXPECT_THAT(read_file("t.vcd"),
              AllOf(ContainsRegex("\\$var wire 16 [^ ]+ level"),
                    ContainsRegex("wire 8 [^ ]+ table_3"), ContainsRegex("wire 1 [^ ]+ ready"),
                    HasSubstr("b1111111111111110 "), HasSubstr("b1111111100000111 ")));
}

TEST(Watch, RefusesWhatItCannotFollow) {
  const std::string run = run_overrun("--watch ");
  EXPECT_THAT(command(run + "levle"), exits(2, "did you mean 'level'"));
  EXPECT_THAT(command(run + "0xBF:2"), exits(2, "beyond the internal RAM"));
  EXPECT_THAT(command(run + "0x10:0"), exits(2, "not a size"));
  EXPECT_THAT(command(run + "SP"), exits(2, "inside the CPU"));
  EXPECT_THAT(command(run + "table[4]"), exits(2, "--watch: "));
  EXPECT_THAT(command("run --chip mb88313 --for 1ms --watch 0x10"), exits(2, "no CPU"));
}

TEST(Summary, TimesAnInterruptThroughACriticalSection) {
  const Outcome outcome = command(run_late_timer("--summary"));
  EXPECT_THAT(outcome.out, AllOf(ContainsRegex("hardware +2 +0009h"),
                                 ContainsRegex("TIMER0 +[0-9]+ +54.25 us +[0-9.]+ us +5 us")));
  EXPECT_EQ(command(run_late_timer("--summary --lockstep")).out, outcome.out);
}

TEST(Summary, CountsSleepAndInterruptsOnThe740) {
  std::vector<std::uint8_t> code{0xD8, 0x12, 0xA2, 0xFF, 0x9A,  // cld, clt, S = FFh
                                 0x3C, 0x01, 0xFE, 0x58,        // Timer 1 on
                                 0xC2, 0x80, 0xFD,              // wit, for ever
                                 0x40};                         // rti
  code.resize(0x1FEA);
  code.insert(code.end(), {0x0C, 0xE0});
  const std::string run = "run --chip m37280mf --for 1s --summary --rom " + rom_740(code);
  // After 4.1 ms of reset, the CPU wakes every 512 us for 19 cycles, of which entry and RTI are 13.
  EXPECT_THAT(command(run).out, AllOf(ContainsRegex("hardware +3 +01FDh"), HasSubstr("98.7 %"),
                                      ContainsRegex("TIMER1 +194[45] .* 3.25 us")));
}

TEST(FirmwareLimits, PassAtTheFigureAndFailBeyondIt) {
  struct Case {
    const char* figure;
    const char* met;
    const char* missed;
  };
  for (const auto [figure, met, missed] : {
           Case{R"("latency"; interrupt = "timer0")", R"(max = "54.25us")", R"(max = "54.2us")"},
           Case{R"("duration"; interrupt = "TIMER0")", R"(max = "60 clocks")",
                R"(max = "59 clocks")"},
           Case{R"("count"; interrupt = "VSYNC")", "max = 0", "min = 1"},
           Case{R"("stack")", "max = 2", "max = 1"},
           Case{R"("asleep")", R"(max = "1%")", R"(min = "1%")"},
       }) {
    const auto status = [keys = figure](const char* limit) {
      return command(run_late_timer(firmware_rule(fmt::format("figure = {}; {}", keys, limit))));
    };
    EXPECT_THAT(status(met), exits(0)) << figure;
    EXPECT_THAT(status(missed), exits(1)) << figure;
  }
}

TEST(FirmwareLimits, FailForAHandlerThatHangsOrNeverRuns) {
  const std::string duration = R"(figure = "duration"; max = "100us"; interrupt = )";
  EXPECT_THAT(command(run_late_timer(firmware_rule(duration + R"("TIMER0")"), 0x80)), exits(1));
  EXPECT_THAT(command(run_late_timer(firmware_rule(duration + R"("INT0")"))), exits(1));
  EXPECT_THAT(command(run_late_timer(firmware_rule(duration + R"("INT0"; required = false)"))),
              exits(0));
}

TEST(FirmwareLimits, RefuseWhatTheBoardLacks) {
  const auto refusal = [](const char* keys) {
    return command(run_late_timer(firmware_rule(keys)));
  };
  EXPECT_THAT(refusal(R"(figure = "count"; interrupt = "TIMER9"; max = 1)"),
              exits(2, "rules.toml:"));
  EXPECT_THAT(refusal(R"(figure = "count"; max = 1)"), exits(2, "say of which"));
  EXPECT_THAT(refusal(R"(figure = "c-stack"; max = 1)"), exits(2, "cc65"));
  EXPECT_THAT(refusal(R"(figure = "stack"; max = "1us")"), exits(2, "a plain number"));
  EXPECT_THAT(refusal(R"(figure = "stack"; part = "other"; max = 1)"), exits(2, "other"));
}

TEST(Logs, MarkInterruptsAndEndWithTheSourceLine) {
  ASSERT_THAT(command(run_late_timer("--instruction-log i --register-log r")), exits(0));
  EXPECT_THAT(read_file("i"),
              ContainsRegex("----  interrupt TIMER0 entry from 0023\n[^\n]*000B [^\n]*\n"
                            "[^\n]*RETI[^\n]*\n[^\n]*interrupt TIMER0 return to 0023\n"));
  const std::vector<std::string> lines = lines_in("r");
  const auto entry = std::ranges::find_if(lines, testing::Matches(HasSubstr("entry from")));
  ASSERT_LT(entry + 1, lines.end());
  EXPECT_EQ(std::stod(entry[1]) - std::stod(entry[0]), 5000);

  ASSERT_THAT(command(run_overrun("--instruction-log i")), exits(0));
  EXPECT_THAT(read_file("i"), ContainsRegex("_main[^\n]*SETB[^\n]*dptr=....  ; overrun.c:7\n"));
}

TEST(Logs, FollowCodeThatChanges) {
  rom_740({
      0xD8, 0x12, 0xA2, 0xFF, 0x9A,        // cld, clt, S = FFh
      0x3C, 0xE8, 0x10, 0x3C, 0x60, 0x11,  // inx and rts, at 10h
      0x20, 0x10, 0x00, 0x3C, 0xC8, 0x10,  // call it, and make it iny
      0x20, 0x10, 0x00, 0x80, 0xFE,
  });
  ASSERT_THAT(
      command("run --chip m37280mf --rom 740.hex --for 9ms --until-pc E014 --instruction-log i"),
      exits(0));
  EXPECT_THAT(read_file("i"),
              AllOf(ContainsRegex("0010  E8 +inx"), ContainsRegex("0010  C8 +iny")));
}

TEST(OsdDiagnostics, NameTheWriteThatCausedThem) {
  rom_740({
      0xD8, 0x12, 0xA2, 0xFF, 0x9A,  // cld, clt, S = FFh
      0x20, 0x0A, 0xE0, 0x80, 0xFB,  // E005h: call the rest, again and again
      0xA9, 0x01, 0x8D, 0x20, 0x02,  // E00Ch: block 1 goes on line 1
      0xA9, 0xFF, 0x8D, 0x03, 0x08,  // E011h: its fourth character is 0FFh
      0xA9, 0x00, 0x8D, 0x04, 0x08,  // The fifth is sound
      0x3C, 0x01, 0xD0,              // BC1: OSD mode
      0x3C, 0xC1, 0xCE,              // E01Ch: on, with both mixing bits
      0x3C, 0xC5, 0xCE, 0x60,        // Another bit of that register
  });
  const Outcome outcome = command("run --chip m37280mf --rom 740.hex --for 60ms --state s.json");
  std::map<std::string, nlohmann::json> pcs;
  const nlohmann::json state = nlohmann::json::parse(read_file("s.json"));
  for (const nlohmann::json& raised : state["diagnostics"]) pcs[raised["id"]] = raised["pc"];
  EXPECT_EQ(pcs["m37280.osd-block-position"], 0xE00C);
  EXPECT_EQ(pcs["m37280.osd-character-code"], 0xE011);
  EXPECT_EQ(pcs["m37280.osd-layer-mixing"], 0xE01C);
  EXPECT_THAT(
      outcome.err,
      ContainsRegex("osd-block-position[^\n]*\n[^\n]*01h to 0220h[^\n]*\n +called from E005h"));
}

}  // namespace
}  // namespace tvsim::test
