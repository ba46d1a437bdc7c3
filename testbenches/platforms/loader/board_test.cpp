#include "platforms/loader/board.h"

#include <gmock/gmock.h>
#include <tvsim/board/reset_source.h>
#include <tvsim/core/net.h>
#include <tvsim/support/input_error.h>

#include <stdexcept>

#include "testbenches/harness/bench.h"
#include "testbenches/harness/files.h"

namespace tvsim {
namespace {

using test::Edge;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class NoFiles : public PartFiles {
 public:
  void load_chip(Chip& /*chip*/, const Arguments& /*arguments*/) override {}
  CaptionTrack captions(const Arguments& /*arguments*/, std::string_view /*key*/) override {
    return {};
  }
  Picture picture(const std::filesystem::path& /*file*/) override { return {}; }
  std::shared_ptr<SampleStore> recording(const Arguments& /*arguments*/) override { return {}; }
};

class Inverter : public Part {
 public:
  explicit Inverter(const sc_core::sc_module_name& name) : Part(name) {
    expose(in);
    expose(out, {"OUT", "Q.0"});
    in.on_edge([this](bool level) { out.drive(Drive::open_drain(!level)); });
  }

  Pin in{*this, "IN", Pin::Direction::input};
  Pin out{*this, "OUT", Pin::Direction::output};
};

std::unique_ptr<Board> board_from(const std::string& text) {
  static const Catalogue catalogue = [] {
    Catalogue parts = built_in_parts();
    parts.add(
        {.name = "inverter", .make = [](const char* name, auto& /*arguments*/, auto& /*files*/) {
           return std::make_unique<Inverter>(name);
         }});
    return parts;
  }();
  static NoFiles files;
  return std::make_unique<Board>(read_board_file(test::write_file("b.toml", "format = 1\n" + text)),
                                 catalogue, files);
}

/// Five lines with the format line, so that what a test adds begins on line 6.
const std::string kTwoParts =
    "for = '1s'\n[parts]\nreset = { type = 'reset', width = '5us' }\ngate = { type = 'inverter' "
    "}\n";

std::string board_refusal(const std::string& text) {
  try {
    board_from(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(BoardFile, MeansWhatTheSameWiringInCppMeans) {
  const std::string from_file = test::in_child_process([] {
    const auto board = board_from(kTwoParts +
                                  "[nets]\nA = ['reset.RESET', 'GATE.in']\n"
                                  "B = { pins = 'gate.Q.0', pull = 'up' }\n");
    const test::Probe probe{board->pin({"b"})};
    run_for(1ms);
    return probe.text();
  });
  ResetSource reset{"reset", ResetSource::Active::low, 5us};
  Inverter gate{"gate"};
  connect(reset.reset, gate.in);
  gate.out.net().set_pull(Pull::up);
  const test::Probe probe{gate.out};
  run_for(1ms);
  EXPECT_THAT(probe.edges(), ElementsAre(Edge{5us, false}));
  EXPECT_EQ(from_file, probe.text());
}

TEST(BoardFile, WiresAreNetsWithNoNamesAndMaySharePins) {
  const auto board = board_from(
      "wires = [['reset.RESET', 'gate.IN'], { pins = 'gate.OUT', pull = 'up' }, ['gate.OUT']]\n" +
      kTwoParts);
  const test::Probe probe{board->pin({"gate.OUT"})};
  run_for(1ms);
  EXPECT_THAT(probe.edges(), ElementsAre(Edge{5us, false}));
  EXPECT_TRUE(board->nets().empty());
}

TEST(BoardFile, WiresThatSharePinsShareTheirKeys) {
  const auto board = board_from(
      "wires = [{ pins = 'gate.IN', capacitance = '1nF' },\n"
      "{ pins = ['gate.IN', 'gate.OUT'], pull = 'up', resistance = '1k' }]\n" +
      kTwoParts);
  EXPECT_TRUE(board->pin({"gate.OUT"}).net().has_capacitance());
}

TEST(BoardFile, APinThatIsCutCannotBeOnTwoWires) {
  EXPECT_THAT(board_refusal("wires = [['gate.IN', 'reset.RESET'], ['gate.IN', 'gate.OUT']]\n"
                            "events = [{ at = '1ms', do = 'gate.IN.cut' }]\n" +
                            kTwoParts),
              HasSubstr("only one wire"));
}

TEST(BoardFile, WiresThatAreNotListsAreRefused) {
  EXPECT_THAT(board_refusal("wires = ['reset.RESET', 'gate.IN']\n" + kTwoParts),
              HasSubstr("each wire is a list"));
}

TEST(BoardFile, AnEventChangesOnlyTheImpairmentsThatItNames) {
  const auto board = board_from(
      "parts.video = { type = 'video', gain = 0, offset = '1V' }\n"
      "events = [{ at = '1ms', do = 'video.set', offset = '0.25V' }]");
  const Pin& composite = board->pin({"video.CVBS"});
  run_for(999us);
  EXPECT_EQ(composite.volts(), 1.0_V);
  run_for(2us);
  EXPECT_EQ(composite.volts(), 0.25_V);
}

TEST(BoardFile, EventsHappenAtTheirTimesInAnyOrder) {
  const auto board = board_from(kTwoParts +
                                "[[events]]\nat = '30ms'\ndo = 'reset.press'\n"
                                "[[events]]\nat = '10ms'\ndo = 'reset.press 2ms'\n"
                                "[[events]]\nat = '20ms'\ndo = 'reset.press'\nhold = '3ms'\n");
  const test::Probe probe{board->pin({"reset.RESET"})};
  run_for(1s);
  EXPECT_THAT(probe.edges(),
              ElementsAre(Edge{5us, true}, Edge{10ms, false}, Edge{12ms, true}, Edge{20ms, false},
                          Edge{23ms, true}, Edge{30ms, false}, Edge{31ms, true}));
}

TEST(ResetSource, CanBeActiveHighAndAPressNeverShortensIt) {
  ResetSource reset{"reset", ResetSource::Active::high, 10ms};
  const test::Probe probe{reset.reset};
  run_for(1ms);
  EXPECT_TRUE(reset.reset.level());
  reset.press(1ms);
  run_for(1s);
  EXPECT_THAT(probe.edges(), ElementsAre(Edge{10ms, false}));
}

struct Slip {
  std::string text;
  int line;
  std::string remedy;
};

TEST(BoardFile, EachSlipIsRefusedWithItsLineAndRemedy) {
  const std::vector<Slip> slips{
      {"x = { type = 'rest' }", 6, "did you mean 'reset'"},
      {"x = { tpye = 'reset' }", 6, "did you mean 'type'"},
      {"[parts.x]\ntype = 'reset'\nwidht = '1ms'", 8, "did you mean 'width'"},
      {"[parts.x]\ntype = 'reset'\nwidth = ['1ms', '2ms']", 8, "one value"},
      {"[parts.x]\ntype = 'reset'\nwidth = 5", 8, "unit"},
      {"[parts.Gate]\ntype = 'reset'", 6, "given twice"},
      {"[parts.'a b']\ntype = 'reset'", 6, "letters, digits"},
      {"[net]\nA = ['gate.IN']", 6, "did you mean 'nets'"},
      {"[nets]\nA = ['gate.IN',\n'gat.OUT']", 8, "did you mean 'gate'"},
      {"[nets]\nA = ['gate.OTU']", 7, "did you mean 'OUT'"},
      {"[nets]\nA = ['OUT']", 7, "PART.PIN"},
      {"[nets]\nA = []", 7, "no pins"},
      {"[nets]\nA = { pins = ['gate.IN'], pul = 'up' }", 7, "did you mean 'pull'"},
      {"[nets]\nA = { pins = ['gate.IN'], pull = 'upp' }", 7, "did you mean 'up'"},
      {"[nets]\nA = ['gate.OUT']\nB = ['gate.Q.0']", 8, "already on net 'A'"},
      {"[[events]]\nat = '1ms'\ndo = 'reset.pres'", 8, "did you mean 'press'"},
      {"[[events]]\nat = '1ms'\ndo = 'gate.press'", 8, "no actions"},
      {"[[events]]\nat = '1ms'\ndo = 'reset.press'\nhlod = '1ms'", 9, "did you mean 'hold'"},
      {"[[events]]\nat = '1ms'\ndo = 'reset.press 1ms'\nhold = '1ms'", 8, "both"},
      {"[[events]]\nat = '2s'\ndo = 'reset.press'", 7, "raise 'for'"},
      {"[[events]]\ndo = 'reset.press'", 6, "'at'"},
      {"[[expect]]\nat = '1s'\non_scren = 'A'", 8, "did you mean 'on_screen'"},
      {"[[expect]]\non_screen = 'A'", 6, "'at' or 'by'"},
      {"[[expect]]\nat = '1s'\non_screen = ' '", 8, "empty"},
      {"[[expect]]\nby = '1ms'\nfrom = '2ms'\non_screen = 'A'", 8, "later"},
      {"[[expect]]\nat = '1s'\nnet = 'A'\nlevel = 'hihg'", 9, "did you mean 'high'"},
      {"[[expect]]\nat = '1s'\nnet = 'A'\nlevel = 'low'\nvolts = 1", 10, "cannot go with"},
  };
  for (const auto& [text, line, remedy] : slips) {
    EXPECT_THAT(
        test::in_child_process([&, &added = text] { return board_refusal(kTwoParts + added); }),
        AllOf(HasSubstr("b.toml:" + std::to_string(line) + ": "), HasSubstr(remedy)))
        << text;
  }
}

TEST(BoardFile, HasALimitOnItsExpectations) {
  std::string text = kTwoParts;
  for (int count = 0; count <= 10'000; ++count) text += "[[expect]]\nat = '1s'\non_screen = 'A'\n";
  EXPECT_THAT(board_refusal(text), HasSubstr("b.toml:30006: a board can have at most 10000"));
}

TEST(BoardFile, HasALimitOnItsParts) {
  std::string text = "[parts]\n";
  for (int part = 0; part <= 1000; ++part) text += "p" + std::to_string(part) + ".type = 'reset'\n";
  EXPECT_THAT(board_refusal(text), HasSubstr("b.toml:1003: a board can have at most 1000 parts"));
}

}  // namespace
}  // namespace tvsim
