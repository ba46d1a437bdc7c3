// A monitor leaves alone the rows that it knows to be unchanged. That must never show.
#include <gmock/gmock.h>
#include <tvsim/board/video/monitor.h>
#include <tvsim/board/video/video_source.h>
#include <tvsim/core/video_output.h>

#include <array>
#include <stdexcept>
#include <utility>

#include "models/board/video/described_waveform.h"
#include "testbenches/harness/bench.h"
#include "testbenches/harness/dice.h"

namespace tvsim::test {
namespace {

/// Passes a source's samples on, and counts them. Only if `describes` can rows be left alone.
class VideoRelay : public DescribedWaveform {
 public:
  VideoRelay(VideoSource& source, bool describes)
      : source_(dynamic_cast<const DescribedWaveform&>(source.waveform())), describes_(describes) {
    for (const char* name : {"HSYNC", "VSYNC"}) connect(source.pin(name), monitor.pin(name));
    monitor.pin("CVBS").emit(*this);
  }

  void sample(Time start, Time step, std::span<float> volts) const override {
    samples += volts.size();
    source_.sample(start, step, volts);
  }
  bool describe(Time from, Time to, VideoDescription& description) const override {
    return describes_ && source_.describe(from, to, description);
  }

  Monitor monitor{sc_core::sc_gen_unique_name("monitor")};
  mutable std::size_t samples = 0;

 private:
  const DescribedWaveform& source_;
  bool describes_;
};

/// Draws the same boxes in every field, but that now and then one is changed a little.
class RestlessDisplay : public Part {
 public:
  RestlessDisplay(const sc_core::sc_module_name& name, VideoSource& source, Dice& dice)
      : Part(name), dice_(dice) {
    for (std::vector<Span>& band : bands_) {
      for (Time start = dice.up_to(10us); start < 31us; start += 1ns + dice.up_to(20us)) {
        band.push_back({start, levels()});
      }
    }
    source.vsync.on_edge([this](bool level) {
      if (!level) start_field();
    });
    source.hsync.on_edge([this](bool level) {
      if (!level) play_line();
    });
  }

  void show_on(Monitor& monitor) {
    for (std::size_t i = 0; i < kPins.size(); ++i) connect(output_.pin(i), monitor.pin(kPins[i]));
  }

 private:
  static constexpr std::array kPins{"R", "OUT1", "OUT2"};

  std::uint32_t levels() { return static_cast<std::uint32_t>(dice_.below(64)); }

  void start_field() {
    line_ = 0;
    std::vector<Span>& band = bands_[dice_.below(bands_.size())];
    if (dice_.one_in(2)) {
      band[dice_.below(band.size())].levels = levels();
    } else {
      band.back().start += dice_.up_to(100ns);
    }
  }

  void play_line() {
    std::vector<Span> spans = bands_[line_++ / 16 % bands_.size()];
    for (Span& span : spans) span.start += now();
    output_.play(spans);
  }

  Dice& dice_;
  VideoOutput output_{"output", {{kPins[0]}, {kPins[1]}, {kPins[2]}}};
  std::array<std::vector<Span>, 16> bands_;
  std::size_t line_ = 0;
};

Impairments random_impairments(Dice& dice) {
  Impairments impairments;
  if (dice.one_in(2)) impairments.gain = 0.8;
  if (dice.one_in(3)) impairments.ghost = 0.3;
  impairments.ghost_delay = dice.pick(std::array<Time, 3>{2us, 20us, 900us});
  if (dice.one_in(2)) impairments.dropout = 1us + dice.up_to(100us);
  impairments.dropout_rate = 2_kHz;
  if (dice.one_in(8)) impairments.noise = 0.02_V;
  if (dice.one_in(8)) impairments.hum = 0.1_V;
  return impairments;
}

VideoSettings random_source(std::uint64_t seed, Dice& dice) {
  VideoSettings settings{.standard = seed % 2 == 0 ? VideoStandard::ntsc : VideoStandard::pal,
                         .double_scan = seed % 3 == 2,
                         .impairments = random_impairments(dice),
                         .captions = CaptionTrack{}};
  for (int frame = 0; frame < 20; ++frame)
    settings.captions->append(frame, {dice.byte(), dice.byte()});
  if (dice.one_in(3)) settings.head_switch = dice.one_in(2) ? 20us : -20us;
  if (dice.one_in(3)) settings.line_rate_error = 0.013;
  if (dice.one_in(6)) settings.jitter = 2ns;
  return settings;
}

}  // namespace

class Repainting : public testing::TestWithParam<std::uint64_t> {};

TEST_P(Repainting, GivesTheFramesThatPaintingAfreshDoes) {
  settings().lockstep = GetParam() % 4 == 3;
  Dice dice(GetParam());
  VideoSource source("source", random_source(GetParam(), dice));
  VideoRelay sparing(source, true);
  VideoRelay afresh(source, false);
  RestlessDisplay display("display", source, dice);
  display.show_on(sparing.monitor);
  display.show_on(afresh.monitor);

  run_for(60ms);
  for (int step = 0; step < 22; ++step) {
    if (step % 8 == 7) source.impair(random_impairments(dice));
    run_for(30ms + dice.up_to(40ms));
    const Monitor::Frame expected = afresh.monitor.last_frame().value_or(Monitor::Frame{});
    ASSERT_FALSE(expected.picture.pixels.empty());
    ASSERT_TRUE(sparing.monitor.last_frame().value_or(Monitor::Frame{}).picture == expected.picture)
        << "the frame that ended at " << seconds(expected.end) << " s";
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, Repainting, testing::Range<std::uint64_t>(0, 12));

TEST(StillPicture, IsSampledForOneColourSequenceOnly) {
  VideoSource ntsc("ntsc", {.impairments = {.ghost = 0.2, .gain = 0.9}});
  VideoSource pal("pal", {.standard = VideoStandard::pal});
  std::array relays{VideoRelay(ntsc, true), VideoRelay(pal, true)};
  for (VideoRelay& relay : relays) relay.monitor.on_frame([](const Monitor::Frame&) {});
  run_for(200ms);
  for (VideoRelay& relay : relays) EXPECT_GT(std::exchange(relay.samples, 0), 480 * 640);
  run_for(200ms);
  for (const VideoRelay& relay : relays) EXPECT_EQ(relay.samples, 0);
}

TEST(VideoSource, NewImpairmentsLeaveThePastAsItWas) {
  VideoSource source("source");
  const auto around_10ms = [&] {
    std::array<float, 5> volts{};
    source.waveform().sample(10ms - 2us, 1us, volts);
    return volts;
  };
  std::array expected = around_10ms();
  run_for(10ms);
  source.impair({.offset = 3.0_V});
  source.impair({.offset = 1.0_V});
  EXPECT_THROW(source.impair({.ghost = 1}), std::invalid_argument);
  EXPECT_EQ(source.impairments().offset, 1.0_V);
  expected[3] += 1;
  expected[4] += 1;
  EXPECT_EQ(around_10ms(), expected);
}

}  // namespace tvsim::test
