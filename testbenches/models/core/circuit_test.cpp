#include <gmock/gmock.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/signals.h>
#include <tvsim/core/switch.h>

#include <cmath>

#include "testbenches/harness/bench.h"

namespace tvsim::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// An open-drain line of 4.7 kOhm and 200 pF, whose driver has 100 Ohm.
struct SlowLine {
  SlowLine() {
    out.set_output_resistance(100.0_Ohm, 100.0_Ohm);
    out.net().set_pull(Pull::up, 4.7_kOhm);
    out.net().set_capacitance(200.0_pF);
  }
  void hold_low(Time from, Time until) {
    run_for(from - now());
    out.drive(Drive::open_drain(false));
    run_for(until - now());
    out.drive(Drive::released());
  }

  Pin out{"out", Pin::Direction::bidirectional};
};

struct ThresholdInput {
  ThresholdInput(Pin& on, Thresholds thresholds) {
    connect(on, pin);
    pin.set_thresholds(thresholds);
    pin.on_edge([this](bool) { edges.push_back(nanoseconds(now())); });
  }

  Pin pin{"input"};
  std::vector<double> edges;
};

TEST(Circuit, EachInputChangesAtItsOwnThreshold) {
  SlowLine line;
  const ThresholdInput early(line.out, {1.5_V, 1.5_V});
  const ThresholdInput late(line.out, {3.5_V, 3.5_V});
  const ThresholdInput schmitt(line.out, {1.5_V, 3.5_V});
  EXPECT_EQ(line.out.volts(), 5.0_V);
  line.hold_low(1us, 2us);
  EXPECT_NEAR(line.out.volts().value, 5.0 * 100 / 4800, 1e-9);
  run_for(20us);
  ASSERT_EQ(early.edges.size(), 2U);
  ASSERT_EQ(late.edges.size(), 2U);
  EXPECT_NEAR(late.edges[1] - early.edges[1], 796.460, 0.002);  // 940 ns x ln(7 / 3)
  EXPECT_LT(late.edges[0], early.edges[0]);
  EXPECT_THAT(schmitt.edges, ElementsAre(early.edges[0], late.edges[1]));
  EXPECT_EQ(line.out.volts(), 5.0_V);
}

TEST(Circuit, AnEdgeThatIsCutShortReachesOnlySomeInputs) {
  SlowLine line;
  const ThresholdInput early(line.out, {1.0_V, 1.0_V});
  const ThresholdInput late(line.out, {3.5_V, 3.5_V});
  line.hold_low(1us, 2us);
  line.hold_low(2500ns, 4us);
  EXPECT_EQ(early.edges.size(), 3U);
  EXPECT_EQ(late.edges.size(), 1U);
}

TEST(Circuit, TellsItsCombinedSource) {
  SlowLine line;
  line.out.drive(Drive::open_drain(false));
  const Thevenin both = line.out.net().source().value_or(Thevenin{});
  EXPECT_NEAR(both.volts.value, 0.104167, 1e-6);
  EXPECT_NEAR(both.resistance.value, 97.9167, 1e-4);

  Pin ideal{"ideal", Pin::Direction::output};
  EXPECT_FALSE(ideal.net().source());
  ideal.net().set_pull(12.0_V);
  EXPECT_EQ(ideal.net().source().value_or(Thevenin{}).volts, 12.0_V);
  EXPECT_EQ(ideal.net().source().value_or(Thevenin{{}, {1}}).resistance, Ohms{});
}

TEST(Circuit, ACapacitorAloneKeepsItsCharge) {
  Pin out{"out", Pin::Direction::output};
  out.set_output_resistance(1.0_kOhm, 1.0_kOhm);
  out.net().set_capacitance(1.0_nF);
  run_for(1us);
  out.drive(Drive::push_pull(true));
  run_for(1us);
  out.drive(Drive::released());
  run_for(1s);
  EXPECT_NEAR(out.volts().value, 3.160603, 1e-6);
  EXPECT_TRUE(out.level());
  EXPECT_FALSE(out.floating());
  EXPECT_FALSE(out.net().source());
}

TEST(Circuit, ATimeConstantOfYearsDoesNotOverflow) {
  Pin node{"node"};
  node.follow_curve();
  node.net().set_pull(Pull::up, Ohms{1e9});
  node.net().set_capacitance(Farads{1});
  node.net().set_initial({});
  run_for(1000s);
  EXPECT_NEAR(node.volts().value, 5e-6, 1e-9);
}

TEST(Circuit, JoinedNetsPutTheirPartsInParallel) {
  Pin up{"up"};
  Pin down{"down"};
  up.net().set_pull(Pull::up, 1.0_kOhm);
  down.net().set_pull(Pull::down, 4.0_kOhm);
  const Thevenin divider = connect(up, down).source().value_or(Thevenin{});
  EXPECT_NEAR(divider.volts.value, 4, 1e-12);
  EXPECT_NEAR(divider.resistance.value, 800, 1e-9);
}

TEST(Circuit, RefusesWhatNoBoardCanHave) {
  Pin pin{"pin"};
  EXPECT_THROW(pin.net().set_capacitance({-1e-12}), std::invalid_argument);
  EXPECT_THROW(pin.net().set_capacitance({std::nan("")}), std::invalid_argument);
  EXPECT_THROW(pin.net().set_pull(Pull::none, 1.0_kOhm), std::invalid_argument);
  EXPECT_THROW(pin.net().set_pull(Pull::up, {}), std::invalid_argument);
  EXPECT_THROW(pin.set_thresholds({3.0_V, 2.0_V}), std::invalid_argument);
  EXPECT_THROW(pin.set_output_resistance({-1}, {}), std::invalid_argument);
}

TEST(Circuit, AForceOverridesWithNoFight) {
  Pin forcer{"forcer", Pin::Direction::output};
  Driver low{forcer};
  low.set(false);
  forcer.force(Drive::analog(3.0_V));
  run_for(1us);
  EXPECT_EQ(forcer.volts(), 3.0_V);
  forcer.force(Drive::released());
  EXPECT_EQ(forcer.volts(), 0.0_V);
  EXPECT_THAT(diagnostic_ids(), IsEmpty());
}

TEST(Circuit, AUsersSignalsFollowASlowEdge) {
  SlowLine line;
  sc_core::sc_signal<double> volts{"volts"};
  sc_core::sc_signal_resolved wire{"wire"};
  write_to(line.out, volts);
  tvsim::bind(line.out, wire);
  line.hold_low(1us, 2us);
  EXPECT_NEAR(line.out.volts().value, 0.104167, 1e-6);
  run_for(941ns);
  EXPECT_NEAR(volts.read(), 3.1989, 1e-3);
  run_for(20us);
  EXPECT_EQ(volts.read(), 5.0);
  EXPECT_THAT(diagnostic_ids(), IsEmpty());
}

TEST(Switch, ARingIsOneWireAndLetsGo) {
  Pin a{"a"};
  Pin b{"b"};
  Pin c{"c"};
  Driver driver{a};
  c.net().set_pull(Pull::up);
  Switch ab{a, b};
  Switch bc{b, c};
  Switch ca{c, a};
  EXPECT_TRUE(a.floating());
  for (Switch* link : {&ab, &bc, &ca}) link->set_closed(true);
  driver.set(false);
  EXPECT_FALSE(c.level());
  driver.drive(Drive::released());
  EXPECT_TRUE(b.level());
  ab.set_closed(false);
  bc.set_closed(false);
  EXPECT_TRUE(b.floating());
  EXPECT_TRUE(a.level());
}

TEST(Switch, AFightAcrossItIsReportedOnce) {
  Pin a{"a", Pin::Direction::output};
  Pin b{"b", Pin::Direction::output};
  a.drive(Drive::push_pull(true));
  b.drive(Drive::push_pull(false));
  Switch link{a, b};
  link.set_closed(true);
  run_for(1us);
  ASSERT_THAT(diagnostic_ids(), ElementsAre("board.contention"));
  EXPECT_THAT(diagnostics()[0].message, testing::ContainsRegex("^(a and b|b and a) drive"));
}

TEST(Switch, AFightIsWordedAlikeWhicheverSideIsLookedAt) {
  Pin a{"a", Pin::Direction::output};
  Pin b{"b", Pin::Direction::output};
  Switch link{a, b};
  link.set_closed(true);
  for (Pin* traced : {&a, &b}) {
    traced->follow_curve();
    a.drive(Drive::push_pull(true));
    b.drive(Drive::push_pull(false));
    run_for(1us);
    a.drive(Drive::released());
  }
  ASSERT_THAT(diagnostic_ids(), ElementsAre("board.contention"));
  EXPECT_EQ(diagnostics()[0].count, 2);
}

TEST(Switch, CapacitorsShareTheirCharge) {
  Pin full{"full"};
  Pin empty{"empty"};
  full.net().set_capacitance(1.0_nF);
  full.net().set_initial(4.0_V);
  empty.net().set_capacitance(3.0_nF);
  Switch link{full, empty};
  run_for(1us);
  link.set_closed(true);
  EXPECT_NEAR(full.volts().value, 1, 1e-12);
  EXPECT_NEAR(empty.volts().value, 1, 1e-12);
}

}  // namespace
}  // namespace tvsim::test
