// Files that sigrok, ngspice and GTKWave write, and real instruments' files.
#include <fmt/format.h>

#include <cmath>

#include "testbenches/harness/files.h"
#include "testbenches/harness/trace.h"
#include "testbenches/traces/check/script.h"
#include "traces/check/thresholds.h"

namespace tvsim::test {
namespace {

using testing::HasSubstr;

std::filesystem::path sigrok_session(const std::string& format, std::string_view samples) {
  write_file("samples", samples);
  run_program({"sigrok-cli", "-I", format, "-i", "samples", "-o", "session.sr"});
  return scratch_dir() / "session.sr";
}

TEST(SigrokSession, GivesEachChannelOfAWideSample) {
  const auto file =
      sigrok_session("binary:numchannels=16:samplerate=24000000", {"\0\0\1\0\1\2\0\2", 8});
  EXPECT_EQ(changes_in(file, "0"), "0ns=0 41.667ns=1 125ns=0");
  EXPECT_EQ(changes_in(file, "9"), "0ns=0 83.333ns=1");
  run_program({"gzip", file});
  EXPECT_EQ(changes_in(scratch_dir() / "session.sr.gz", "9"), "0ns=0 83.333ns=1");
}

TEST(SigrokSession, PutsItsChunksInTheOrderOfTheirNumbers) {
  const auto demo = [](const std::string& channels) {
    run_program({"sigrok-cli", "-d", "demo", "-c", "samplerate=10M", "-C", channels, "--samples",
                 "60000", "-o", "demo.sr"});
    return scratch_dir() / "demo.sr";
  };
  const auto file = demo("D0,D1");
  ASSERT_THAT(read_file(file), HasSubstr("logic-1-11"));
  run_program({"sigrok-cli", "-i", file, "-O", "vcd", "-o", "demo.vcd"});
  EXPECT_TRUE(changes_in(file, "D1") == changes_in(scratch_dir() / "demo.vcd", "D1"));
  EXPECT_THAT(changes_in(demo("D1,A0"), "A0"),
              testing::StartsWith("0ns=-10V 500ns=10V 1000ns=-10V"));
}

TEST(SigrokSession, IsRefusedOrReadRightWhereverItIsDamaged) {
  const std::string whole =
      read_file(sigrok_session("binary:numchannels=2:samplerate=1000000", {"\0\1\1\0", 4}));
  std::size_t refused = 0;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    std::string damaged = whole;
    damaged[i] ^= 0x55;
    try {
      EXPECT_EQ(changes_in(write_file("damaged.sr", damaged), "0"), "0ns=0 1000ns=1 3000ns=0") << i;
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, whole.size() / 4);
  EXPECT_THAT(refusal([&] { open_capture({write_file("cut.sr", whole.substr(0, 100))}); }),
              HasSubstr("cut off"));
}

/// A rise through 4.7 kohm into 200 pF, after an analysis that is not in time.
std::filesystem::path spice_raw_file(bool text) {
  write_file("rc.cir",
             fmt::format("rc\nv1 in 0 pulse(0 5 1u 1n 1n 10u 20u)\nr1 in scl 4.7k\nc1 scl 0 200p\n"
                         ".options filetype={}\n.ac lin 3 1k 2k\n.op\n.tran 20n 40u\n.end\n",
                         text ? "ascii" : "binary"));
  run_program({"ngspice", "-b", "-r", "rc.raw", "rc.cir"});
  return scratch_dir() / "rc.raw";
}

TEST(SpiceRaw, GivesTheRiseTimeOfAnRcInBothForms) {
  for (const bool text : {false, true}) {
    const auto file = spice_raw_file(text);
    const CheckReport report = check_vcd(file, {load_rules("i2c-standard")});
    const RuleResult rise = result_of(report, "tR");
    EXPECT_EQ(rise.samples, 2);
    EXPECT_NEAR(rise.worst.value_or(0), 4.7e3 * 200 * std::log(0.7 / 0.3), 500);
    EXPECT_EQ(report.resolution, 20ns);
    EXPECT_EQ(report.roles[0].signal, "v(scl)");
    EXPECT_THAT(report.notices, testing::IsEmpty());

    const std::string whole = read_file(file);
    const CheckReport cut = check_vcd(write_file("cut.raw", whole.substr(0, whole.size() / 2)),
                                      {load_rules("i2c-standard")});
    EXPECT_EQ(result_of(cut, "tR").samples, 1);
    EXPECT_THAT(cut.notices, testing::ElementsAre(HasSubstr("cut off")));
  }
}

TEST(SpiceRaw, IsReadUpToACutAnywhereAndInventsNothing) {
  const std::string start =
      "Title: t\nPlotname: p\nNo. Variables: 2\nNo. Points: 3\nVariables:\n\t0\ttime\ttime\n"
      "\t1\tv(a)\tvoltage\nValues:\n0\t0\n\t1\n";
  const std::string point = "01\t1e-9\n\t2.5e-01";
  for (std::size_t size = 0; size <= point.size(); ++size) {
    EXPECT_EQ(changes_in(write_file("cut.raw", start + point.substr(0, size)), "a"), "0ns=1V")
        << size;
  }
  EXPECT_THAT(
      refusal([&] { changes_in(write_file("bad.raw", start + point + "\n2\t2e-9\n\toops"), "a"); }),
      HasSubstr("not a number"));
}

TEST(SpiceRaw, NamesTheLineAndCauseOfAFault) {
  const std::string start = "Title: t\nPlotname: p\nNo. Variables: 2\nNo. Points: 3\nVariables:\n";
  const std::string header = start + "\t0\ttime\ttime\n\t1\tv(a)\tvoltage\nValues:\n";
  std::string many = start;
  for (int i = 0; i <= 10'000; ++i) many += "1 a voltage\n";
  const std::pair<std::string, const char*> faults[] = {
      {start + "0 time time\nValues:\n", "in.raw:7: it declares 2 variables, and lists 1"},
      {start + "0 f frequency\n1 a voltage\nValues:\n", "no transient analysis"},
      {header + "0 2\n1\n1 1\n1\n", "in.raw:12: time runs backwards"},
      {header + "0 0\n1\n2 1\n1\n", "in.raw:11: found '2' where point 1 should begin"},
      {header + "0 0\none\n1 1\n1\n", "a value of point 0 is not a number"},
      {header + "0 1e9\n1\n", "past the limit"},
      {many, "the limit is 10000 variables"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(refusal([&] { changes_in(write_file("in.raw", fault.first), "a"); }),
                HasSubstr(fault.second));
  }
}

TEST(Fst, IsReadAsTheVcdThatItWasMadeFrom) {
  const auto vcd = script_vcd("A=0 V=1.5V +1us A=1 V=0.25V +1500ps A=z");
  for (const char* packing : {"--fourpack", "--compress"}) {
    run_program({"vcd2fst", packing, "-v", vcd, "-f", "trace"});
    EXPECT_EQ(changes_in(scratch_dir() / "trace", "A"), "0ns=0 1000ns=1 1001.5ns=z");
    EXPECT_EQ(changes_in(scratch_dir() / "trace", "V"), "0ns=1.5V 1000ns=0.25V");
  }
  run_program({"vcd2fst", vcd, "trace"});
  EXPECT_THAT(
      refusal([] { changes_in(write_file("cut", read_file("trace").substr(0, 340)), "A"); }),
      HasSubstr("fst2vcd cannot read this FST file"));
}

/// The period of one signal of a real capture.
RuleResult period_in(const std::filesystem::path& file, const std::string& signal,
                     std::string_view thresholds, std::string_view edge = "rises") {
  RuleSet rules =
      one_rule(fmt::format("kind = 'period', signal = 'A', edge = '{}', min = 0", edge));
  set_thresholds(rules.roles[0], thresholds, kSupply);
  return check_vcd(file, {rules}, {{"A", signal}}).rules[0];
}

TEST(RealCaptures, HaveTheirKnownEdgesAndPeriods) {
  struct Answer {
    std::string file;
    const char* signal;
    const char* thresholds;
    int rises;
    double shortest_ns;
    double longest_ns;
    double tolerance_ns;  // A sample, where the answer was not interpolated.
  };
  const Answer answers[] = {
      {"agilent-square-2ch.csv", "1", "0.75:1.75", 3, 832e3, 834e3, 2e3},
      {"agilent-square-2ch.csv", "2", "0.75:1.75", 3, 832e3, 834e3, 2e3},
      {"rigol-timed-1ch.csv", "CH1", "1:3", 5, 2244, 2274, 20},
      {"rigol-indexed-4ch.csv", "CH3", "1:2.3", 11, 56.1, 57.0, 0.5},
      {"saleae-dated.csv", "CLK", "1:4", 113, 11624, 0, 0},
      {"i2c-3v3-analog-scl.sr", "SCL analog", "0.99:2.31", 37049, 11625, 0, 125}};
  for (const Answer& answer : answers) {
    SCOPED_TRACE(answer.file);
    const auto file = corpus_file("captures/" + answer.file);
    if (!file) GTEST_SKIP() << "no corpus";
    const RuleResult period = period_in(*file, answer.signal, answer.thresholds);
    EXPECT_EQ(period.samples, answer.rises - 1);
    EXPECT_NEAR(period.measured.min.value_or(0) / 1e3, answer.shortest_ns, answer.tolerance_ns);
    if (answer.longest_ns == 0) continue;
    EXPECT_NEAR(period.measured.max.value_or(0) / 1e3, answer.longest_ns, answer.tolerance_ns);
  }
}

TEST(RealCaptures, HaveTheirKnownFallsLowsAndStillChannels) {
  const auto folder = corpus_file("captures");
  if (!folder) GTEST_SKIP() << "no corpus";
  EXPECT_EQ(period_in(*folder / "rigol-timed-1ch.csv", "CH1", "1:3", "falls").samples, 5);
  for (const char* channel : {"CH1", "CH2"}) {
    EXPECT_EQ(period_in(*folder / "rigol-indexed-4ch.csv", channel, "1:2.3", "changes").samples, 0);
  }
  const CheckReport report =
      check_vcd(*folder / "i2c-24aa025-five-writes.sr", {load_rules("i2c-fast")});
  const RuleResult low = result_of(report, "tLOW");
  EXPECT_EQ(report.resolution, 250ns);
  EXPECT_EQ(low.samples, 140);
  EXPECT_EQ(low.measured.min, 1.25e6);
  EXPECT_EQ(low.measured.max, 1.25e6);
  EXPECT_EQ(low.verdict(), Verdict::inconclusive);
}

}  // namespace
}  // namespace tvsim::test
