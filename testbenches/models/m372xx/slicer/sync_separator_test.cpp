// Skipping the picture part of a line changes nothing that the sync separator finds.
#include "models/m372xx/slicer/sync_separator.h"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <tvsim/board/video/video_source.h>

#include <algorithm>
#include <deque>
#include <random>
#include <string>
#include <vector>

#include "testbenches/harness/bench.h"

namespace tvsim::test {
namespace {

/// Counts the samples that are taken, and passes on the video's promises or not.
struct CountedVideo : Waveform {
  CountedVideo(const Waveform& source, bool promising) : video(source), promises(promising) {
    pin.emit(*this);
  }
  void sample(Time start, Time step, std::span<float> volts) const override {
    samples += volts.size();
    video.sample(start, step, volts);
  }
  Time stays_above(float volts, Time from, Time to) const override {
    return promises ? video.stays_above(volts, from, to) : from;
  }

  std::string findings(Time end) const {
    m372xx::SyncSeparator separator{pin, 7us};
    std::string text;
    for (Time limit{}; limit < end; limit += 777us) {
      while (const auto event = separator.next(limit, limit)) {
        text += fmt::format("{} {} {} {} {}\n", event->time.count(), event->pulse, event->hsep,
                            event->vsep.has_value(), separator.line().sync_tip);
      }
    }
    return text;
  }

  const Waveform& video;
  bool promises;
  Pin pin{"CVIN"};
  mutable std::size_t samples = 0;
};

/// Some rows are grey, and the rest have a dash of a colour whose carrier may dip towards sync.
Picture dashed_picture() {
  std::mt19937 random{1};
  const auto gun = [&] { return static_cast<std::uint8_t>(random() % 3 * 127); };
  Picture picture(640, 480, {40, 40, 40});
  for (int y = 0; y < 480; y += 3) {
    const Rgb colour{gun(), gun(), gun()};
    std::fill_n(&picture.at(static_cast<int>(random() % 600), y), 40, colour);
  }
  return picture;
}

TEST(SyncSeparator, FindsTheSameWhenItSkipsThePicture) {
  std::deque<VideoSource> videos;
  videos.emplace_back("ntsc", VideoSettings{.picture = dashed_picture()});
  videos.emplace_back("pal", VideoSettings{.standard = VideoStandard::pal});
  videos.emplace_back("tape", VideoSettings{.jitter = 400ns, .head_switch = 20us});
  // Each step up loses sync, so that the clamp looks back over samples that were skipped.
  for (int step = 0; step < 24; ++step) {
    run_for(3011us);
    for (VideoSource& video : videos) video.impair({.offset = {step % 6 == 0 ? 0.7 : 0}});
  }
  for (const VideoSource& video : videos) {
    SCOPED_TRACE(video.name());
    const CountedVideo skipping{video.waveform(), true};
    const CountedVideo thorough{video.waveform(), false};
    const std::string found = thorough.findings(now());
    EXPECT_GT(std::ranges::count(found, '\n'), 1000);
    EXPECT_TRUE(skipping.findings(now()) == found);
    EXPECT_LT(skipping.samples, thorough.samples * 2 / 3);
  }
}

TEST(SyncSeparator, IsPromisedNothingThatASampleBreaks) {
  const VideoSource video{"video", {.picture = dashed_picture(), .line_rate_error = 0.1}};
  std::mt19937 random{2};
  int promises = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const Time from = 1ns * (random() % 40'000'000);
    const float level = static_cast<float>(random() % 700) / 1000;
    std::vector<float> volts((video.waveform().stays_above(level, from, from + 1ms) - from) / 23ns);
    if (volts.empty()) continue;
    ++promises;
    video.waveform().sample(from, 23ns, volts);
    ASSERT_GT(std::ranges::min(volts), level) << "from " << from.count() << " ps";
  }
  EXPECT_GT(promises, 1000);
}

}  // namespace
}  // namespace tvsim::test
