// What the command says of firmware whose debug file lies beside its ROM.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "testbenches/platforms/kits/named_firmware.h"

namespace tvsim::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class SourceNames : public NamedFirmware {
 protected:
  static Outcome expecting(const std::string& claims) {
    write_file("board.toml", fmt::format("format = 1\nfor = '20ms'\nexpect = [{}]\n[parts]\n"
                                         "mcu = {{ type = '{}', rom = '{}' }}\n",
                                         claims, GetParam(), built(".hex")));
    return run_tvsim({"run", "board.toml"});
  }
};
INSTANTIATE_TEST_SUITE_P(, SourceNames, kBothCpus, [](const auto& chip) { return chip.param; });

TEST_P(SourceNames, AStackOverflowIsBlamedOnItsStaticFunctionAndTracedThroughTheInterrupt) {
  const Outcome outcome = run({"--stop-on-diagnostic", "--state", "s.json", "--junit", "j.xml"},
                              built(".hex", "overflow"));
  const auto at = [](const char* word) { return place_of(word, "overflow.c"); };
  const std::string story = fmt::format(
      "h descend at {}.*called from ....h descend at {}, [0-9]+ deep\n.*h {} at {}\n"
      ".* interrupted ....h await at {}\n +called from ....h main at {}",
      at(is_740() ? "unwritten" : "deeper"), at("deeper"), is_740() ? "tick_interrupt" : "on_tick",
      at("start"), at("waiting"), at("await"));
  EXPECT_THAT(outcome.err, ContainsRegex(story));
  EXPECT_THAT(outcome.err, Not(ContainsRegex("idle|int1")));
  EXPECT_THAT(read_file("j.xml"), HasSubstr("main at " + at("await")));

  const auto raised = nlohmann::json::parse(read_file("s.json"))["diagnostics"][0];
  EXPECT_EQ(raised["function"], "descend");
  EXPECT_EQ(raised["file"], source("overflow.c").string());
  EXPECT_THAT(raised["symbol"].get<std::string>(), testing::StartsWith("_descend+"));
  EXPECT_EQ(raised["backtrace"][0]["line"], line_of("deeper", "overflow.c"));
  EXPECT_EQ(std::ranges::count_if(raised["backtrace"],
                                  [](const auto& frame) { return frame.contains("interrupt"); }),
            1);
}

TEST(AssemblySourceNames, AReadOfUnwrittenRamNamesTheVariable) {
  write_file("a.s",
             ".bss\ntable: .res 4\n.code\nstart: lda table+2\n@wait: jmp @wait\n"
             ".segment \"RESET\"\n.addr start\n");
  write_file(
      "a.cfg",
      "MEMORY { RAM: file=\"\", start=$300, size=4; ROM: start=$E000, size=$2000; } SEGMENTS {"
      "BSS: load=RAM, type=bss; CODE: load=ROM; RESET: load=ROM, start=$FFFE; }");
  ASSERT_EQ(run_program({"ca65", "-g", "a.s"}).status, 0);
  ASSERT_EQ(run_program({"ld65", "-C", "a.cfg", "--dbgfile", "a.dbg", "-o", "a.bin", "a.o"}).status,
            0);
  const Outcome outcome = run_tvsim({"run", "--chip", "m37280mf", "--rom", "a.bin@E000",
                                     "--no-video", "--for", "5ms", "--state", "s.json"});
  EXPECT_THAT(outcome.err, ContainsRegex("it is 'table\\+2' .* PC E000h start at a.s:4"));
  EXPECT_EQ(nlohmann::json::parse(read_file("s.json"))["diagnostics"][0]["variable"], "table+2");
}

TEST_P(SourceNames, UntilPcTakesFunctionsAndLines) {
  const auto covered_until = [](const std::string& place) {
    const Outcome outcome = run({"--until-pc", place, "--coverage", "c.info"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return read_file("c.info");
  };
  const auto ran = [](const char* word, int times) {
    return HasSubstr(fmt::format("\nDA:{},{}\n", line_of(word), times));
  };
  EXPECT_THAT(covered_until(place_of("odd")), testing::AllOf(ran("odd?", 2), ran("odd", 0)));
  EXPECT_THAT(covered_until("chip." + place_of("two")),
              testing::AllOf(ran("zero", 2), ran("two", 0)));
  EXPECT_THAT(covered_until("helper"), HasSubstr("FNDA:0,choose"));
  EXPECT_THAT(covered_until("other-names.c:helper"), HasSubstr("FNDA:3,choose"));
  EXPECT_THAT(run({"--until-pc", "nmaes.c:3"}).err, HasSubstr("did you mean 'names.c'"));
  EXPECT_THAT(run({"--until-pc", place_of("between")}).err, HasSubstr("has no code"));
  EXPECT_THAT(run({"--until-pc", "chose"}).err, HasSubstr("did you mean 'choose'"));
  EXPECT_THAT(run({"--until-pc", place_of("never")}).err,
              ContainsRegex(place_of("never") + " .* not reached .* at ....h [a-z_]+ at "));
}

TEST_P(SourceNames, DisasmShowsLinesAndVariables) {
  const Outcome outcome = run_tvsim({"disasm", "--chip", GetParam(), built(".hex"), "--from",
                                     "names.c:helper", "--to", "finished"});
  EXPECT_THAT(outcome.out, testing::StartsWith("_helper:\n"));
  EXPECT_THAT(outcome.out, ContainsRegex("(INC |inc _)count +; " + place_of("odd") + "\n"));
  EXPECT_THAT(outcome.out, HasSubstr(is_740() ? "grid+5" : "grid[1][2]"));
}

TEST_P(SourceNames, ExpectationsNameVariables) {
  const std::string typed = is_740() ? "" : R"(
      { at = '19ms', variable = 'corners[1].step', value = -3 },
      { by = '19ms', from = '1ms', variable = 'ready', value = 1 },)";
  const Outcome good = expecting(typed + R"(
      { at = '19ms', variable = 'balance', value = -300 },
      { at = '19ms', variable = 'names.c:count', value = 3 },
      { by = '19ms', variable = 'ticks', value = 2 },
      { from = '15ms', throughout = '19ms', variable = 'grid+5', value = 3 },
      { at = '19ms', part = 'mcu', address = 'grid', value = [2, 0, 0, 0, 0, 3] },
      { at = '19ms', part = 'mcu', address = 'greeting', value = '68 69 00' })");
  EXPECT_EQ(good.status, 0) << good.out << good.err;
  EXPECT_THAT(good.out, HasSubstr("pass  balance is -300 at 19 ms"));

  // Only its low byte is D4h.
  const Outcome bad = expecting(R"(
      { at = '19ms', variable = 'balance', value = 0xD4 },
      { from = '2ms', throughout = '19ms', variable = 'ticks', value = 0 })");
  EXPECT_EQ(bad.status, 1);
  EXPECT_THAT(bad.out, ContainsRegex("FAIL  balance.*-300.*\nFAIL  ticks"));

  for (const auto& [claim, message] : std::vector<std::pair<std::string, std::string>>{
           {"variable = 'balanse', value = 0", "did you mean 'balance'"},
           {"variable = 'count', value = 0", "several variables"},
           {"variable = 'grid', value = 0", "not one whole number"},
           {"variable = 'ticks', value = 256", " to 255"},
           {"variable = 'ticks', address = 3, value = 0", "cannot go with"}}) {
    const Outcome refused = expecting("{ at = '1ms', " + claim + " }");
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, testing::AllOf(HasSubstr("board.toml:3: "), HasSubstr(message)));
  }
}

}  // namespace
}  // namespace tvsim::test
