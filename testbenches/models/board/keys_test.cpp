#include <gmock/gmock.h>
#include <tvsim/board/button.h>
#include <tvsim/board/keypad.h>

#include <stdexcept>

#include "testbenches/harness/bench.h"

namespace tvsim::test {
namespace {

using ::testing::ElementsAre;

TEST(Button, LeavesItsNetToThePullResistorWhileUp) {
  Button button{"button", Button::Active::high};
  run_for(1ms);
  EXPECT_TRUE(button.out.floating());
  button.press(2ms);
  EXPECT_EQ(button.out.volts(), 5.0_V);
  run_through(3ms);
  EXPECT_TRUE(button.out.floating());
}

TEST(Button, ASecondPressLengthensTheFirstButNeverShortensIt) {
  Button button{"button"};
  button.out.net().set_pull(Pull::up);
  Probe probe{button.out};
  for (const Time hold : {10ms, 20ms, 1ms}) {
    run_for(1ms);
    button.press(hold);
  }
  run_for(1s);
  EXPECT_THAT(probe.edges(), ElementsAre(Edge{1ms, false}, Edge{22ms, true}));
}

TEST(Button, IsDownWhileEitherHeldOrPressed) {
  Button button{"button"};
  button.out.net().set_pull(Pull::up);
  Probe probe{button.out};
  for (const Time press : {1ms, 7ms}) {
    run_for(10ms);
    button.contact().release();
    button.contact().hold();
    button.press(press);
    run_for(5ms);
    button.contact().release();
  }
  run_for(1s);
  EXPECT_THAT(probe.edges(), ElementsAre(Edge{10ms, false}, Edge{15ms, true}, Edge{25ms, false},
                                         Edge{32ms, true}));
}

TEST(Button, BouncesAfterThePressAndAfterTheRelease) {
  Button button{"button", Button::Active::low, 4ms};
  button.out.net().set_pull(Pull::up);
  Probe probe{button.out};
  run_for(10ms);
  button.press(50ms);
  run_for(1s);
  EXPECT_THAT(probe.edges(),
              ElementsAre(Edge{10ms, false}, Edge{11ms, true}, Edge{12ms, false}, Edge{13ms, true},
                          Edge{14ms, false}, Edge{60ms, true}, Edge{61ms, false}, Edge{62ms, true},
                          Edge{63ms, false}, Edge{64ms, true}));
}

TEST(Button, EndsUpOpenAfterAPressShorterThanItsBounce) {
  Button button{"button", Button::Active::low, 4ms};
  run_for(1ms);
  button.press(1500us);
  run_for(1s);
  EXPECT_TRUE(button.out.floating());
}

TEST(Keypad, GivesEachKeyItsStepOfTheLadder) {
  Keypad keypad{"keypad", {{"menu"}, {"up"}, {"down"}, {"power", 4.2_V}}};
  std::vector<double> volts;
  for (const char* key : {"menu", "UP", "down", "power"}) {
    run_for(2ms);
    EXPECT_EQ(keypad.out.volts(), 5.0_V);
    keypad.press(key, 1ms);
    volts.push_back(keypad.out.volts().value);
  }
  EXPECT_THAT(volts, ElementsAre(0, 1.25, 2.5, 4.2));
}

TEST(Keypad, TheLowerOfTwoKeysHidesTheOther) {
  Keypad keypad{"keypad", {{"low", 1.0_V}, {"high", 3.0_V}}};
  keypad.press("low", 1ms);
  keypad.press("high", 2ms);
  EXPECT_EQ(keypad.out.volts(), 1.0_V);
  run_through(1ms);
  EXPECT_EQ(keypad.out.volts(), 3.0_V);
}

TEST(Keypad, RefusesKeysThatNoLadderHas) {
  EXPECT_THROW((Keypad{"twice", {{"up"}, {"Up"}}}), std::invalid_argument);
  EXPECT_THROW((Keypad{"above", {{"up", 5.1_V}}}), std::invalid_argument);
}

}  // namespace
}  // namespace tvsim::test
