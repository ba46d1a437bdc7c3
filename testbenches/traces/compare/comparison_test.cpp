#include "traces/compare/comparison.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <tvsim/support/input_error.h>

#include <cmath>
#include <random>

#include "testbenches/harness/files.h"

namespace tvsim::compare {
namespace {

using Fault = Mismatch::Kind;

constexpr std::string_view kOneWire = "$var wire 1 ! S $end";
constexpr std::string_view kOneReal = "$var real 64 ! S $end";

/// In nanoseconds. As tvsim's own, so that reals are never taken for samples.
std::string vcd_of(std::string_view variables, std::string_view changes) {
  return fmt::format("$version tvsim $end $timescale 1ns $end {} $enddefinitions $end\n{}\n",
                     variables, changes);
}

Report compared(const std::string& a, const std::string& b, const Options& options) {
  return compare_captures(
      {CaptureFiles{test::write_file("a", a)}, CaptureFiles{test::write_file("b", b)}}, options);
}

SignalResult wires(std::string_view a, std::string_view b, const Options& options = {}) {
  return compared(vcd_of(kOneWire, a), vcd_of(kOneWire, b), options).signals.at(0);
}

SignalResult reals(std::string_view a, std::string_view b, const Options& options) {
  return compared(vcd_of(kOneReal, a), vcd_of(kOneReal, b), options).signals.at(0);
}

/// A wire that starts low and changes at each time.
std::string toggles(const std::vector<std::int64_t>& times, std::int64_t end) {
  std::string text = "#0 0!";
  for (std::size_t i = 0; i < times.size(); ++i)
    text += fmt::format(" #{} {}!", times[i], 1 - i % 2);
  return text + fmt::format(" #{}", end);
}

void expect_first(const SignalResult& result, std::uint64_t mismatches, Fault kind, Time at) {
  EXPECT_EQ(result.mismatches, mismatches);
  ASSERT_TRUE(result.first);
  EXPECT_EQ(result.first->kind, kind);
  EXPECT_EQ(result.first->from, at);
}

TEST(Comparison, AnEdgeMayBeOutByTheToleranceAndNoMore) {
  const std::string a = toggles({100, 200, 300, 400}, 1000);
  const std::string b = toggles({110, 200, 250, 400}, 1000);
  const SignalResult within = wires(a, b, {.tolerance = 50ns});
  EXPECT_EQ(within.outcome(), Outcome::same);
  EXPECT_EQ(within.worst_time->amount, -50ns);
  EXPECT_EQ(within.worst_time->at, 300ns);
  expect_first(wires(a, b, {.tolerance = 49999 * Time{1}}), 1, Fault::moved, 250ns);
}

TEST(Comparison, AGlitchOrALostPulseUpsetsNothingAfterIt) {
  const std::string all = toggles({100, 200, 300, 301, 500, 600, 700, 800}, 1000);
  const std::string fewer = toggles({100, 200, 503, 600, 700, 800}, 1000);
  for (const Side side : kSides) {
    const SignalResult result =
        side == kA ? wires(all, fewer, {.tolerance = 5ns}) : wires(fewer, all, {.tolerance = 5ns});
    expect_first(result, 2, Fault::only_in, 300ns);
    EXPECT_EQ(result.first->side, side);
    EXPECT_EQ(std::chrono::abs(result.worst_time->amount), 3ns);
  }
}

TEST(Comparison, ADeadLineIsNeverTheSame) {
  const std::string pulse = toggles({100, 200}, 1000);
  expect_first(wires(pulse, "#0 0! #1000", {.tolerance = 1ms}), 2, Fault::only_in, 100ns);
  expect_first(wires("#0 1! #1000", "#0 0! #1000", {.tolerance = 1ms}), 1, Fault::level, 0ns);
  expect_first(wires("#0 1! #1000", "#0 z! #1000"), 1, Fault::level, 0ns);
  EXPECT_EQ(wires("#0 1! #1000", "#0 z! #1000", {.floating = SignalValue::Kind::high}).outcome(),
            Outcome::same);
  const std::string two = "$var wire 1 ! S $end $var wire 1 t T $end";
  expect_first(compared(vcd_of(two, "#0 1! 1t #9"), vcd_of(two, "#0 1t #9"), {}).signals[0], 1,
               Fault::silent, 0ns);
}

TEST(Comparison, ATraceThatStopsShortDiffersUnlessOnlyTheOverlapCounts) {
  const std::string whole = toggles({100, 200, 700, 800}, 1000);
  expect_first(wires(whole, toggles({100, 200}, 500)), 1, Fault::uncovered, 700ns);
  const SignalResult overlap = wires(whole, toggles({100, 200}, 500), {.overlap = true});
  EXPECT_EQ(overlap.outcome(), Outcome::same);
  EXPECT_EQ(overlap.uncovered, 2);
  EXPECT_THROW(wires("#0 0! #10", "#20 0! #30"), InputError);
}

TEST(Comparison, AnEdgeNearEitherEndMayHaveItsPartnerOutside) {
  const std::string a = "#0 0! #5 1! #500 0! #995 1! #1000";
  const std::string b = "#0 1! #500 0! #1000";
  EXPECT_EQ(wires(a, b, {.tolerance = 6ns}).outcome(), Outcome::same);
  expect_first(wires(a, b, {.tolerance = 4ns}), 2, Fault::level, 0ns);
}

TEST(Comparison, APulseNearTheEndIsLetOffOnlyByALagThatHasBeenSeen) {
  const std::string a = toggles({100, 200, 970, 980}, 1000);
  expect_first(wires(a, toggles({100, 200}, 1000), {.tolerance = 50ns}), 1, Fault::only_in, 970ns);
  EXPECT_EQ(wires(a, toggles({140, 240}, 1000), {.tolerance = 50ns}).outcome(), Outcome::same);
}

TEST(Comparison, AWindowSeesADifferenceThatBeganBeforeIt) {
  const std::string a = toggles({100, 900}, 1000);
  expect_first(wires(a, "#0 0! #1000", {.from = 400ns, .to = 500ns}), 1, Fault::level, 400ns);
  EXPECT_EQ(wires(a, toggles({300, 600}, 700), {.from = 400ns, .to = 500ns}).outcome(),
            Outcome::same);
}

TEST(Comparison, PassesExactlyThoseThatAreWithinTheTolerance) {
  std::mt19937 random(7);
  for (int round = 0; round < 200; ++round) {
    Both<std::vector<std::int64_t>> times;
    std::int64_t time = 100;
    std::int64_t worst = 0;
    for (int edge = 0; edge < 12; ++edge) {
      time += 1 + random() % 40;
      const std::int64_t earliest = edge == 0 ? 0 : times[kB].back() + 1;
      times[kA].push_back(time);
      times[kB].push_back(std::max(earliest, time + static_cast<int>(random() % 23) - 11));
      worst = std::max(worst, std::abs(times[kB].back() - time));
    }
    const SignalResult result =
        wires(toggles(times[kA], 1000), toggles(times[kB], 1000), {.tolerance = 10ns});
    EXPECT_EQ(result.outcome(), worst <= 10 ? Outcome::same : Outcome::different) << round;
  }
}

TEST(Comparison, AVectorsBitsMayEachBeLateAndPairWithWires) {
  const std::string bus = "$var wire 2 ! P2 [5:4] $end";
  const std::string a = vcd_of(bus, "#0 b00 ! #100 b11 ! #1000");
  const std::string skewed = vcd_of(bus, "#0 b00 ! #100 b01 ! #108 b11 ! #1000");
  EXPECT_EQ(compared(a, skewed, {.tolerance = 8ns}).signals.at(0).outcome(), Outcome::same);
  EXPECT_EQ(compared(a, skewed, {.tolerance = 7ns}).signals.at(0).first->bit, 5);

  const Report report = compared(
      a, vcd_of("$var wire 1 a P24 $end $var wire 1 b P25 $end", "#0 0a 0b #100 1a #1000"), {});
  ASSERT_EQ(report.signals.size(), 2);
  EXPECT_EQ(report.signals[0].outcome(), Outcome::same);
  EXPECT_EQ(report.signals[1].outcome(), Outcome::different);
}

/// Each pair's names and whether it is the same, and then the names that are left on each side.
std::string pairing_of(const std::string& a, const std::string& b, const Options& options = {}) {
  const Report report = compared(a, b, options);
  std::string text;
  for (const SignalResult& each : report.signals) {
    text += fmt::format("{}{}{} ", each.names[kA],
                        each.outcome() == Outcome::same ? "=" : "!=", each.names[kB]);
  }
  return fmt::format("{}| {} | {}", text, fmt::join(report.subjects[kA].unpaired, " "),
                     fmt::join(report.subjects[kB].unpaired, " "));
}

TEST(Comparison, AVectorPairsOnlyWithItsOwnBitsAndNamesThoseThatAreLeft) {
  const std::string bus = vcd_of("$var wire 4 ! P [3:0] $end", "#0 b0110 ! #100");
  EXPECT_EQ(pairing_of(bus, vcd_of("$var wire 1 a P [1] $end", "#0 1a #100")),
            "P[1]=P[1] | P[0] P[3:2] | ");
  const std::string wires =
      vcd_of("$var wire 1 a P [1] $end $var wire 1 b P [3] $end", "#0 1a 0b #100");
  EXPECT_EQ(pairing_of(wires, bus), "P[1]=P[1] P[3]=P[3] |  | P[0] P[2]");
  EXPECT_EQ(pairing_of(bus, wires, {.signals = {"P"}}), "P[1]=P[1] P[3]=P[3] | P[0] P[2] | ");
  EXPECT_EQ(pairing_of(bus, wires, {.signals = {"P1"}}), "P1=P1 |  | ");
  EXPECT_EQ(pairing_of(bus, vcd_of("$var wire 2 ! P [3:2] $end", "#0 b01 ! #100")),
            "P[2]=P[2] P[3]=P[3] | P[1:0] | ");

  const std::string probe = vcd_of("$var wire 1 a D $end $var wire 1 b P $end", "#0 1a 1b #100");
  EXPECT_EQ(pairing_of(bus, probe, {.map = {{"P[2]", "D"}}}), "P[2]=D | P[1:0] P[3] | P");
  EXPECT_THROW(compared(bus, probe, {}), InputError);
  EXPECT_THROW(compared(bus, probe, {.signals = {"P"}}), InputError);
  EXPECT_THROW(compared(bus, probe, {.map = {{"P", "D"}}}), InputError);

  EXPECT_EQ(pairing_of(bus, vcd_of("$var wire 4 ! P [3:0] $end", "#0 b0101 ! #100"),
                       {.map = {{"P0", "P1"}, {"P1", "P0"}}}),
            "P0=P1 P1=P0 P[2]=P[2] P[3]=P[3] |  | ");
}

TEST(Comparison, OneMomentInCommonIsNoComparison) {
  EXPECT_THROW(wires("#0 0! #10", "#10 0! #30", {.overlap = true}), InputError);
  EXPECT_THROW(wires("#0 0! #10", "#0 0! #10", {.from = 10ns}), InputError);
  for (const Time tolerance : {0ns, 5ns}) {
    EXPECT_THROW(reals("#0 r1 ! #10", "#10 r1 ! #30", {.tolerance = tolerance}), InputError);
  }
}

TEST(Comparison, JudgesVoltsUpToEitherEnd) {
  const Options options{.tolerance = 50ns, .volts_tolerance = 0.01_V, .overlap = true};
  const std::string low = "#0 r0.1 ! #1000";
  expect_first(reals("#0 r5 ! #40 r0.1 ! #1000", low, options), 1, Fault::volts, 0ns);
  expect_first(reals(low, "#0 r0.1 ! #960 r5 ! #1000", options), 1, Fault::volts, 960ns);
  expect_first(reals("#0 r0.1 ! #990 r5 ! #2000", low, options), 1, Fault::volts, 990ns);
  expect_first(reals("#0 r5 ! #20", "#0 r0.1 ! #20", options), 1, Fault::volts, 0ns);
  EXPECT_EQ(reals("#0 r0.1 ! #1001 r5 ! #2000", low, options).outcome(), Outcome::same);

  const auto ramp = [](int delay) {
    std::string table = "Time [ns],S (V)\n";
    for (int time = 0; time <= 1000; time += 10)
      table += fmt::format("{},{}\n", time, (time - delay) / 100.0);
    return table;
  };
  EXPECT_EQ(compared(ramp(0), ramp(50), options).signals.at(0).outcome(), Outcome::same);
  expect_first(compared(ramp(0), ramp(52), options).signals.at(0), 1, Fault::volts, 0ns);
}

TEST(Comparison, VoltsMayBeOutInTimeAndInHeight) {
  const std::string a = "#0 r0 ! #100 r5 ! #1000";
  const std::string b = "#0 r0 ! #110 r4.9 ! #1000";
  const SignalResult near = reals(a, b, {.tolerance = 10ns, .volts_tolerance = 0.1_V});
  EXPECT_EQ(near.outcome(), Outcome::same);
  EXPECT_NEAR(near.worst_volts->amount.value, -0.1, 1e-9);
  EXPECT_EQ(reals(a, b, {.tolerance = 10ns, .volts_tolerance = 0.09_V}).outcome(),
            Outcome::different);
  EXPECT_EQ(reals(a, b, {.tolerance = 9ns, .volts_tolerance = 0.1_V}).outcome(),
            Outcome::different);
}

TEST(Comparison, FindsADipThatBeginsAndEndsBesideTheOthersEdges) {
  const SignalResult result =
      reals("#0 r0 ! #100 r5 ! #200 r0 ! #1000",
            "#0 r0 ! #100 r5 ! #101 r0 ! #199 r5 ! #200 r0 ! #1000", {.tolerance = 10ns});
  expect_first(result, 1, Fault::volts, 110ns);
}

TEST(Comparison, HoldsLogicAgainstACurveAtItsThreshold) {
  // From 0 V at 400 ns to 4 V at 600 ns, so it passes 1 V at 450 ns.
  std::string table = "Time [ns],S (V)\n";
  for (int time = 0; time <= 1000; time += 100)
    table += fmt::format("{},{}\n", time, std::clamp((time - 400) / 50.0, 0.0, 4.0));
  const Report report = compared(vcd_of(kOneWire, toggles({440}, 1000)), table,
                                 {.tolerance = 10ns, .threshold = 1.0_V});
  EXPECT_EQ(report.signals.at(0).outcome(), Outcome::same);
  EXPECT_EQ(report.signals.at(0).worst_time->amount, 10ns);
}

TEST(Comparison, AlignsOnAChosenEdgeAndMeasuresTheRate) {
  Both<std::vector<std::int64_t>> times{{{}, {10, 20}}};
  for (std::int64_t edge = 1; edge <= 40; ++edge) {
    times[kA].push_back(edge * 1010);
    times[kB].push_back(7000 + edge * 1000);
  }
  Options options{
      .tolerance = 1ns, .overlap = true, .align = AlignEdge{"S", AlignEdge::Kind::fall, {2, 3}}};
  const auto run = [&] {
    return compared(vcd_of(kOneWire, toggles(times[kA], 50000)),
                    vcd_of(kOneWire, toggles(times[kB], 50000)), options);
  };
  EXPECT_EQ(run().signals.at(0).first->from, 1010ns) << "edges before the chosen one count too";
  options.rate.reset();
  const Report report = run();
  EXPECT_EQ(report.signals.at(0).outcome(), Outcome::same);
  EXPECT_NEAR(report.map.rate, 1.01, 1e-9);
  EXPECT_EQ(report.map(11000ns), 4040ns);
  options.align->number = {21, 1};
  EXPECT_THROW(run(), InputError);
}

}  // namespace
}  // namespace tvsim::compare
