#include <gmock/gmock.h>
#include <tvsim/board/gate.h>
#include <tvsim/board/video/monitor.h>
#include <tvsim/board/video/video_source.h>
#include <tvsim/core/video_output.h>

#include <cmath>

#include "testbenches/harness/bench.h"

namespace tvsim::test {
namespace {

MATCHER_P4(IsColour, r, g, b, tolerance, "") {
  *result_listener << "is " << +arg.r << ", " << +arg.g << ", " << +arg.b;
  return std::abs(arg.r - r) <= tolerance && std::abs(arg.g - g) <= tolerance &&
         std::abs(arg.b - b) <= tolerance;
}

struct Screen {
  explicit Screen(VideoSettings source = {}, const MonitorSettings& mixing = {})
      : video(sc_core::sc_gen_unique_name("video"), std::move(source)),
        monitor(sc_core::sc_gen_unique_name("monitor"), mixing) {
    for (const char* name : {"HSYNC", "VSYNC", "CVBS"}) connect(video.pin(name), monitor.pin(name));
  }
  Picture picture() { return monitor.last_frame().value_or(Monitor::Frame{}).picture; }

  VideoSource video;
  Monitor monitor;
};

VideoSettings grey_video() { return {.picture = Picture(1, 1, {100, 100, 100})}; }

/// On each line, shows `levels` one after the other, each across a tenth of the picture.
class Stripes : public Part {
 public:
  Stripes(Screen& screen, const std::vector<VideoOutput::Channel>& channels,
          std::vector<std::uint32_t> levels,
          const sc_core::sc_module_name& name = sc_core::sc_gen_unique_name("stripes"))
      : Part(name), output("output", channels), levels_(std::move(levels)) {
    for (std::size_t i = 0; i < channels.size(); ++i) {
      if (Pin* input = screen.monitor.find_pin(channels[i].name)) connect(output.pin(i), *input);
    }
    connect(hsync_, screen.video.hsync);
    hsync_.on_edge([this](bool level) {
      if (!level) play_line();
    });
  }

  VideoOutput output;

 private:
  void play_line() {
    std::vector<Span> spans(levels_.size());
    for (std::int64_t i = 0; i < std::ssize(spans); ++i) {
      spans[i] = {now() + 9200ns + 5290ns * i, levels_[i]};
    }
    output.play(spans);
  }

  Pin hsync_{*this, "HSYNC", Pin::Direction::input};
  std::vector<std::uint32_t> levels_;
};

Rgb stripe(const Picture& picture, int index) {
  return picture.pixels.at(200 * 640 + 64 * index + 32);
}

void expect_colour_bars(const Picture& picture, int tolerance) {
  const std::array<std::array<int, 3>, 8> bars{
      {{1, 1, 1}, {1, 1, 0}, {0, 1, 1}, {0, 1, 0}, {1, 0, 1}, {1, 0, 0}, {0, 0, 1}, {0, 0, 0}}};
  ASSERT_EQ(picture.width * 3, picture.height * 4);
  ASSERT_GT(picture.width, 0);
  for (int y = 4; y < 12; ++y) {
    for (int bar = 0; bar < 8; ++bar) {
      const auto [r, g, b] = bars[bar];
      ASSERT_THAT(picture.at(picture.width * (2 * bar + 1) / 16, y),
                  IsColour(191 * r, 191 * g, 191 * b, tolerance))
          << "bar " << bar << ", row " << y;
    }
  }
}

}  // namespace

TEST(Monitor, DecodesColourInEveryScanMode) {
  Screen ntsc;
  Screen pal({.standard = VideoStandard::pal});
  Screen doubled({.double_scan = true});
  Screen off_speed({.impairments = {.offset = 1.0_V}, .line_rate_error = 0.02, .jitter = 200ns});
  run_for(90ms);
  EXPECT_EQ(ntsc.picture().height, 480);
  EXPECT_EQ(pal.picture().height, 576);
  for (Screen* screen : {&ntsc, &pal, &doubled, &off_speed}) {
    SCOPED_TRACE(screen->monitor.name());
    expect_colour_bars(screen->picture(), 6);
  }
}

TEST(Monitor, PutsEveryRowAndColumnInItsPlace) {
  Picture sent(640, 480);
  for (int y = 0; y < 480; ++y) {
    const auto grey = static_cast<std::uint8_t>(100 + y * 37 % 150);
    for (int x = 100; x < 500; ++x) sent.at(x, y) = {grey, grey, grey};
  }
  Screen screen({.picture = sent});
  run_for(35ms);
  const Picture shown = screen.picture();
  ASSERT_EQ(shown.height, 480);
  for (int y = 0; y < 480; ++y) {
    const int grey = sent.at(300, y).g;
    ASSERT_THAT(shown.at(300, y), IsColour(grey, grey, grey, 1)) << "row " << y;
  }
  const auto brightness = [&](int x) { return (shown.at(x, 0).g + shown.at(x, 2).g) / 2; };
  EXPECT_LT(brightness(98), 40);
  EXPECT_GT(brightness(101), 100);
  EXPECT_GT(brightness(498), 100);
  EXPECT_LT(brightness(501), 40);
}

TEST(Monitor, MixesTransactionsAndEdgesIntoTheSamePicture) {
  constexpr auto on = [](std::size_t channel, unsigned level = 3) {
    return Span::on(channel, level);
  };
  const std::string pixels = expect_same_in_all_run_modes([&] {
    Screen screen(grey_video());
    Stripes stripes(screen, {{"R"}, {"G"}, {"B"}, {"OUT1"}, {"OUT2"}, {"I1"}, {"I2"}},
                    {0, on(3), on(4), on(0), on(3) | on(1) | on(2), on(3) | on(0, 1) | on(1, 2),
                     on(3) | on(0) | on(5), on(3) | on(0) | on(6), 0});
    run_for(35ms);
    const Picture picture = screen.picture();
    const bool by_edges = stripes.output.pin(0).watched();
    if (by_edges != settings().lockstep) return std::string{"the wrong way was used"};
    return std::string(reinterpret_cast<const char*>(picture.pixels.data()),
                       3 * picture.pixels.size());
  });
  Picture picture(640, 480);
  ASSERT_EQ(pixels.size(), 3 * picture.pixels.size());
  std::ranges::copy(pixels, reinterpret_cast<char*>(picture.pixels.data()));
  EXPECT_THAT(stripe(picture, 0), IsColour(100, 100, 100, 1));
  EXPECT_THAT(stripe(picture, 1), IsColour(0, 0, 0, 0));
  EXPECT_THAT(stripe(picture, 2), IsColour(40, 40, 40, 1));
  EXPECT_THAT(stripe(picture, 3), IsColour(255, 100, 100, 1));
  EXPECT_THAT(stripe(picture, 4), IsColour(0, 255, 255, 0));
  EXPECT_THAT(stripe(picture, 5), IsColour(85, 170, 0, 0));
  EXPECT_THAT(stripe(picture, 6), IsColour(153, 0, 0, 0));
  EXPECT_THAT(stripe(picture, 7), IsColour(255, 102, 102, 0));
  EXPECT_THAT(picture.at(63, 9), IsColour(100, 100, 100, 1));
  EXPECT_THAT(picture.at(64, 9), IsColour(0, 0, 0, 1));
}

TEST(Monitor, TakesTransactionsThroughAGate) {
  const std::string seen = expect_same_in_all_run_modes([&] {
    Screen screen(grey_video());
    Stripes stripes(screen, {{"one"}, {"two"}}, {0b0000, 0b0011, 0b0100, 0b1111, 0b0000});
    Gate gate{"gate", {.function = Gate::Function::xor_, .inputs = 3}};
    connect(stripes.output.pin(0), gate.in(0));
    connect(stripes.output.pin(1), gate.in(1));
    connect(gate.out, screen.monitor.pin("OUT1"));
    Driver invert{gate.in(2)};
    invert.set_at(40ms, true);

    std::string text;
    for (const Time time : {35ms, 110ms}) {
      run_through(time);
      const Picture picture = screen.picture();
      for (int index = 0; index < 4; ++index) text += stripe(picture, index).g < 50 ? '#' : '.';
      text += ' ';
    }
    // The gate's output is right whenever it is asked for.
    while (!screen.video.hsync.level()) run_for(100ns);
    while (screen.video.hsync.level()) run_for(100ns);
    run_for(12us);
    for (int index = 0; index < 4; ++index, run_for(5290ns)) text += gate.out.level() ? '#' : '.';
    return stripes.output.pin(0).watched() == settings().lockstep ? text : "the wrong way was used";
  });
  EXPECT_EQ(seen, ".##. #..# #..#");
}

TEST(Monitor, ServesTheOtherWirings) {
  Screen mtv(grey_video(), MonitorSettings::mtv());
  Screen tvdc(grey_video(), MonitorSettings::mb88313());
  Screen inverted(grey_video(), {.colour = Polarity::active_low, .out2 = Polarity::active_low});
  const Stripes a(mtv, {{"R"}, {"VCTRL"}}, {0b0011, 0b1111});
  const Stripes b(tvdc, {{"R"}, {"G"}, {"VOB"}}, {0b110011, 0b000000, 0b001111});
  const Stripes c(inverted, {{"R"}, {"R0"}, {"OUT1"}}, {0b001111, 0b110011, 0b111100});
  run_for(35ms);
  EXPECT_THAT(stripe(mtv.picture(), 0), IsColour(100, 100, 100, 1));
  EXPECT_THAT(stripe(mtv.picture(), 1), IsColour(255, 0, 0, 0));
  EXPECT_THAT(stripe(tvdc.picture(), 0), IsColour(100, 100, 100, 1));
  EXPECT_THAT(stripe(tvdc.picture(), 1), IsColour(0, 0, 0, 0));
  EXPECT_THAT(stripe(tvdc.picture(), 2), IsColour(255, 255, 0, 0));
  EXPECT_THAT(stripe(inverted.picture(), 0), IsColour(100, 100, 100, 1));
  EXPECT_THAT(stripe(inverted.picture(), 1), IsColour(85, 0, 0, 0));
  EXPECT_THAT(stripe(inverted.picture(), 2), IsColour(170, 0, 0, 0));
}

TEST(Monitor, GivesEachFrameAsItsSecondFieldEnds) {
  Screen screen({.lead_in = 20ms});
  std::vector<double> ends;
  screen.monitor.on_frame([&](const Monitor::Frame& frame) { ends.push_back(seconds(frame.end)); });
  run_for(36ms);
  EXPECT_FALSE(screen.monitor.last_frame());
  run_for(1ms);
  EXPECT_TRUE(screen.monitor.last_frame()) << "two fields have been shown";
  run_for(63ms);
  EXPECT_THAT(ends, testing::Pointwise(testing::DoubleNear(1e-6), {0.053557, 0.086924}));
}

TEST(Monitor, TellsOfEachFieldAndOfWhenEachRowWasScanned) {
  Screen screen({.lead_in = 20ms});
  std::vector<double> fields;
  std::vector<double> newest_frames;
  screen.monitor.on_field([&] {
    fields.push_back(seconds(now()));
    newest_frames.push_back(seconds(screen.monitor.last_frame().value_or(Monitor::Frame{}).end));
  });
  run_for(60ms);
  EXPECT_THAT(fields, testing::Pointwise(testing::DoubleNear(1e-6),
                                         {0.003507, 0.020191, 0.036874, 0.053557}));
  EXPECT_EQ(newest_frames.back(), fields.back());

  // The frame begins at 20 ms, and its top rows are lines 23 and 286.
  const Monitor::Frame frame = screen.monitor.last_frame().value_or(Monitor::Frame{});
  constexpr double kLine = 286 / 4.5e6;
  ASSERT_EQ(frame.rows.size(), 480);
  EXPECT_NEAR(seconds(frame.sweep), kLine, 1e-11);
  EXPECT_NEAR(seconds(frame.rows[0].value_or(Time{})), 0.02 + 22 * kLine, 1e-9);
  EXPECT_NEAR(seconds(frame.rows[1].value_or(Time{})), 0.02 + 285 * kLine, 1e-9);
}

TEST(Monitor, KeepsTheLastFrameWhenSyncIsLostOrWild) {
  VideoSource video("video");
  Monitor monitor("monitor");
  Driver hsync(monitor.pin("HSYNC"));
  Driver vsync(monitor.pin("VSYNC"));
  connect(video.composite, monitor.pin("CVBS"));
  video.hsync.on_edge([&](bool level) { hsync.set(level || (now() > 40ms && now() < 300ms)); });
  video.vsync.on_edge([&](bool level) { vsync.set(level || now() > 40ms); });
  run_for(400ms);
  for (int i = 0; i < 200; ++i) {
    vsync.set(i % 2 == 0);
    run_for(1us * (1 + i * i % 97));
  }
  const auto frame = monitor.last_frame().value_or(Monitor::Frame{});
  EXPECT_NEAR(seconds(frame.end), 0.033591, 1e-6);
  expect_colour_bars(frame.picture, 6);
}

}  // namespace tvsim::test
