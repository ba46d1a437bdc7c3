#include <fmt/format.h>

#include "testbenches/harness/files.h"
#include "testbenches/harness/trace.h"
#include "testbenches/traces/check/script.h"

namespace tvsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string in_table(std::string_view text, std::string_view signal,
                     const CaptureOptions& options = {}) {
  return changes_in(write_file("in.csv", text), signal, options);
}

Sampling sampling_in_table(std::string_view text) {
  const auto capture = open_capture({write_file("in.csv", text)});
  return capture->sampling(capture->watch(capture->header().signal(0)));
}

TEST(Table, IsFoundInEachInstrumentsLayout) {
  const std::pair<const char*, const char*> layouts[] = {
      {"X,CH1,CH2,Start,Increment,\r\nSequence,Volt,Volt,-1.0e-06,1.0e-06\r\n"
       "0,9,0.00e+00,\r\n1,9,1.00e+00,\r\n2,9,2.50e+00,\r\n",
       "CH2"},
      {"X,CH1,\nSecond,Volt,\n-9.9999998e-07,0,\n0,1,\n1.0000001e-06,2.5,\n", "CH1"},
      {"Record Length,Analog:3\nSample Interval,CH3:0.000001\nHorizontal Units,s\nSource,CH3\n"
       "Second,Volt\n-1.0E-06,0\n0,1\n1.0E-06,2.5\n",
       "CH3"},
      {"Record Length,Analog:3,,Source,CH3\nSample Interval,CH3:1e-6,,Second,Volt\n"
       "Vertical Units,CH3:V,,-0.000001,0\n,,,0,1\n,,,0.000001,2.5\n",
       "CH3"},
      {"Record Length,3.0e+00,,  -0.000001000000,   0.00000,\nSample Interval,1e-06,,  0.000000,   "
       "1.00000,\n"
       "Source,CH4,,   0.000001000000,   2.50000,\n",
       "CH4"},
      {"Record Length,3,,-1e-6,7,,Record Length,3,,-1e-6,0,\nSource,CH1,,0,7,,Source,CH2,,0,1,\n"
       ",,,1e-6,7,,,,,1e-6,2.5,\n",
       "CH2"},
      {"Model,MSO2024\nPoint Format,Y,\nSample Interval,1e-06,\nVertical Scale,1,2\n,,\nLabel,,\n"
       "TIME,CH1,CH2\n-1.00e-06,3,0\n0.00e+00,3,1\n1.00e-06,3,2.5\n",
       "CH2"},
      {"x-axis,1,2\nsecond,Volt,Volt\n-1.000E-06,5,+0.0E+00\n+0.0E+00,5,+1.0E+00\n"
       "+1.00E-06,5,+2.5E+00\n+2.00E-06,,\n",
       "2"},
      {"Time\tChannel A\n(us)\t(mV)\n\n-1,0\t0\n0,0\t1000\n1,0\t2500\n", "Channel A"},
      {"sep=;\nZeit [ms];\"A;B\" (V)\n-0,001;0\n;\n0;1\n0,001;2,5\n", "\"A;B\""},
      {"\"t/ns\",\"A\"\n\"-1000\",\"0\"\n\"0\",\"1\"\n\"1000\",\"2,5\"\n", "A"},
      {",note,time_us,A\n0,start,-1,0\n1,,0,1\n2,end,1,2.5\n", "A"},
      {" time v(scl) \n -1.0e-06  0.0e+00 \n  0.0e+00  1.0e+00 \n  1.0e-06  2.5e+00 \n", "SCL"},
      {"# Time (us) A (V)\n-1 0\n0 1\n# a remark\n1 2.5", "A"},
      {"t,A\ns,-\n-1e-6,0\n0,1\n1e-6,2.5\n", "A"},
      {"-1e-6,0\n0,1\n1e-6,2.5\n", "CH1"}};
  for (const auto& [text, signal] : layouts) {
    SCOPED_TRACE(text);
    EXPECT_EQ(in_table(text, signal), "-1000ns=0V 0ns=1V 1000ns=2.5V");
    EXPECT_EQ(sampling_in_table(text).step, 1us);
  }
}

TEST(Table, TakesLogicLevelsAtTimesOrDates) {
  for (const char* text :
       {"Time[s], Channel 7, Channel 9\n0.000000000, 1, 0\n0.000001250, 1, 1\n2.000001250, 0, 0\n",
        "Time [s],Channel 9\n2025-12-31T23:59:59.000000001+00:00,0\n"
        "2025-12-31T23:59:59.000001251Z,1\n2026-01-01T01:00:01.000001251+01:00,0\n",
        "timestamp;Channel 9\n1767225599,000000001;FALSE\n1767225599,000001251;TRUE\n"
        "1767225601,000001251;FALSE\n"}) {
    EXPECT_EQ(in_table(text, "Channel 9"), "0ns=0 1250ns=1 2000001250ns=0") << text;
  }
}

TEST(Table, HasAStepOnlyIfItsRowsAreSamples) {
  EXPECT_EQ(sampling_in_table("t [us],A\n0,0\n5,1\n10,0\n15,1\n20,1\n").step, 0us);
  EXPECT_EQ(sampling_in_table("t [us],A\n0,0\n5,0\n10,1\n15,1\n20,0\n").step, 5us);
  EXPECT_EQ(sampling_in_table("t [us],A\n0,0.1\n1,0.2\n2,0.3\n30,2\n").step, 0us);
}

TEST(Table, RestoresTimesThatWereRoundedIntoDuplicates) {
  std::string text = "x-axis,A\nsecond,Volt\n";
  for (int i = 0; i < 20'000; ++i) {
    text += fmt::format("{:.3E},{}\n", -2e-3 + i * 0.25e-6, i % 21 < 10 ? 0.1 : 4.9);
  }
  const CheckReport report = check_vcd(write_file("in.csv", text),
                                       {one_rule("kind = 'period', signal = 'A', min = '1us'")});
  EXPECT_EQ(report.rules[0].samples, 951);
  EXPECT_NEAR(report.rules[0].measured.min.value_or(0), 5.25e6, 250e3 / 4);
  EXPECT_NEAR(report.rules[0].measured.max.value_or(0), 5.25e6, 250e3 / 4);
  EXPECT_NEAR(nanoseconds(report.resolution), 250, 0.1);
  EXPECT_THAT(report.notices, ElementsAre(HasSubstr("rounded into duplicates")));

  EXPECT_EQ(in_table("t [us],A\n0,0\n10,0\n10,1\n20,1\n20,0\n30,0\n30,1\n", "A"),
            "0ns=0 10000ns=1 20000ns=0 30000ns=1");
}

TEST(Table, TakesAMissingUnitFromTheUser) {
  EXPECT_EQ(in_table("Sample,A\n0,0\n3,1\n", "A", {.timescale = 250ns}), "0ns=0 750ns=1");
  EXPECT_EQ(in_table("Time,A\n0,0\n3,1\n", "A", {.timescale = 1us}), "0ns=0 3000ns=1");
  EXPECT_EQ(in_table("Time,A\n0,0\n3,1\n", "A"), "0ns=0 3000000000ns=1");
}

TEST(Table, DecidesLateBetweenLevelsAndVolts) {
  const auto late = [](int first) {
    std::string text = fmt::format("t [ns],A\n0,{}\n", first);
    for (int i = 1; i < 5000; ++i) text += fmt::format("{},0\n", i);
    return in_table(text + "5000,3.3\n5001,nan\n5002,1\n", "A");
  };
  EXPECT_EQ(late(0), "0ns=0 5000ns=3.3V 5001ns=x 5002ns=1V");
  EXPECT_THAT(refusal([&] { late(1); }), HasSubstr("in.csv:5002: 'A' has held logic levels"));
}

TEST(Table, TakesAUnitFromTheEndOfAnyHeading) {
  for (const std::string time : {"Zeit in us", "elapsed_us", "Elapsed (us)", "TimeUS"}) {
    EXPECT_EQ(in_table(time + ",A\n1,0.5\n2,1.5\n", "A"), "1000ns=0.5V 2000ns=1.5V") << time;
  }
  for (const std::string name : {"vout_mv", "C1 in mV", "U/mV"}) {
    EXPECT_EQ(in_table("t [us]," + name + "\n1,500\n2,1500\n", name), "1000ns=0.5V 2000ns=1.5V");
  }
  EXPECT_EQ(in_table("t [us],V_UV\n1,0.5\n", "V_UV"), "1000ns=0.5V");
  EXPECT_EQ(in_table("t [us],A (kV)\n1,0.5\n", "A"), "1000ns=500V");
}

TEST(Table, FindsTheTimeBehindAChannelThatHasAUnit) {
  EXPECT_EQ(in_table("CH1 (V),Time (us)\n0.5,1\n1.5,2\n", "CH1"), "1000ns=0.5V 2000ns=1.5V");
  for (const std::string name : {"SYNC_H", "SYNC_S"}) {
    EXPECT_EQ(in_table(name + ",Time (us)\n0,1\n1,2\n0,3\n", name), "1000ns=0 2000ns=1 3000ns=0");
  }
}

TEST(Table, TakesNoChannelForTheTimeByItsName) {
  EXPECT_EQ(in_table("Sample,TIMER\n1,0\n2,0\n3,1\n", "TIMER", {.timescale = 1us}),
            "1000ns=0 3000ns=1");
}

TEST(Table, IsReadUpToACut) {
  for (const std::string row : {"12,2.5e", "12,-", "12,\"2.5", "12,na", "1", "1.2e"}) {
    std::string notices;
    EXPECT_EQ(in_table("t [us],A\n10,0.5\n11,1.5\n" + row, "A",
                       {.notice = [&](const std::string& text) { notices += text; }}),
              "10000ns=0.5V 11000ns=1.5V");
    EXPECT_THAT(notices, HasSubstr("cut off in line 4")) << row;
  }
}

TEST(Table, AFaultyLastRowIsNoCutForLackingALineEnd) {
  for (const std::string row : {"5,2.5", "5,", "12,oops", "12,1.2.3", "12,2,5", "End"}) {
    EXPECT_THAT(refusal([&] { in_table("t [us],A\n10,0.5\n11,1.5\n" + row, "A"); }),
                HasSubstr("in.csv:4: "))
        << row;
  }
}

TEST(Table, NamesTheLineAndCauseOfAFault) {
  std::string coarse = "Time,A\n";
  for (int i = 0; i < 5000; ++i) coarse += fmt::format("{:.1E},{}\n", 1 + i * 1e-6, i);
  const std::pair<std::string, const char*> faults[] = {
      {"Time,A\n0,1\n2,0\n1,1\n", "in.csv:4: time runs backwards, from 2 s to 1 s"},
      {"Time,A\n0,1\n1,1\n2,1.2.3\n", "in.csv:4: '1.2.3' under 'A' is not a number"},
      {"Time,A\n0,1\n1,0\nTime,A\n0,1\n", "in.csv:4: 'Time' is not a time"},
      {"Time,A,B\n(1),1,0\n1,1,1\n2,0,0\n", "in.csv:2: '(1)' is not a time"},
      {"Time,A\n0,N/A\n1,1\n2,0\n", "in.csv:2: 'N/A' under 'A' is not a number"},
      {"Time,A\n0,1\n#DIV/0!,1\n2,0\n", "in.csv:3: '#DIV/0!' is not a time"},
      {"Time,A,B\nmin,V,V\n0,1,1\n2,0,0\n", "the time's unit 'min'"},
      {"Time,A,B\n0,1.5,1\n1,2.5,0\n,3.5,1\n", "in.csv:4: this row has no time"},
      {"Time,A\n0,1\n,0\n2,0\n", "in.csv:3: this row has no time"},
      {"Time,A\n0,1\n1e7,0\n", "in.csv:3: the time '1e7' is past the limit"},
      {"Time;A\n0;1,5\n1;1.500\n", "in.csv:3: '1.500' has another decimal mark"},
      {"Time,A\n0,5,1,5\n1,5,2,5\n", "in.csv:2: this row has more cells"},
      {"Time [days],A\n0,1\n1,0\n", "the time's unit 'days'"},
      {"Time_min,A\n0,1\n1,0\n", "the time's unit 'min'"},
      {"\"Time\n(ms)\",A\n0,1\n1,0\n", "has a line break in it"},
      {"Sample,A\n0,1\n1,0\n", "give one with --timescale"},
      {"A,B\n0,1\n0,0\n1,1\n", "no column is headed as a time"},
      {"Time [s],Packet ID,Address,Data\n0.1,0,0x50,0x00\n", "a protocol analyser's table"},
      {"Dear reader,\nthis is a letter.\n", "this is not a VCD, FST, sigrok or ngspice raw file"},
      {"Time,A\n0" + std::string(1024, ',') + "1\n", "in.csv:2: the limit is 1024 columns"},
      {coarse, "too few digits"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(refusal([&] { in_table(fault.first, "A"); }), HasSubstr(fault.second));
  }
}

TEST(SeveralFiles, MakeOneCaptureInWhichEachEndsAtItsOwnTime) {
  const auto capture = open_capture({write_file("scl.csv", "Time (us),CH1\n-1,0\n2,1\n"),
                                     write_file("sda.csv", "Time (us),CH1\n1,1\n3,0\n5,0\n")});
  EXPECT_THAT(refusal([&] { capture->header().find("CH1"); }), HasSubstr("'scl.CH1' or 'sda.CH1'"));
  capture->watch(capture->header().require("SDA"));
  capture->watch(capture->header().require("scl.CH1"));
  std::string text;
  for_each_change(*capture, [&](Time time, std::uint32_t watch, const SignalValue& value) {
    text += fmt::format("{}:{}={} ", nanoseconds(time), watch, value_text(value));
  });
  EXPECT_EQ(text, "-1000:1=0 1000:0=1 2000:1=1 2000.001:1=- 3000:0=0 ");
  EXPECT_EQ(capture->time(), 5us);
}

TEST(SeveralFiles, AreAlignedByTheirDates) {
  const auto report = check_capture(
      {write_file("b.csv", "Time,B\n2026-03-01T10:00:01.5Z,0\n2026-03-01T10:00:03Z,1\n"),
       write_file("a.csv",
                  "Time,A\n2026-03-01T10:00:00.75Z,0\n2026-03-01T10:00:02Z,1\n"
                  "2026-03-01T10:00:09Z,1\n")},
      {one_rule("kind = 'hold', from = 'A rises', to = 'B rises', min = 0")});
  EXPECT_EQ(report.rules[0].worst, 1e12);
}

}  // namespace
}  // namespace tvsim::test
