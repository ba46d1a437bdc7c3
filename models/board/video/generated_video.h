// Interlaced composite video as a pure function of time.
#pragma once

#include <tvsim/board/video/video_settings.h>
#include <tvsim/core/clock.h>

#include <memory>

#include "models/board/video/line_encoder.h"
#include "models/board/video/video_noise.h"
#include "models/board/video/video_signal.h"

namespace tvsim {

class GeneratedVideo : public VideoSignal {
 public:
  /// `settings` must outlive the signal.
  explicit GeneratedVideo(const VideoSettings& settings);

  void sample(Time start, Time step, std::span<float> volts) const override;
  Time stays_above(float volts, Time from, Time to) const override;
  bool describe(Time from, Time to, VideoDescription& description) const override;
  SyncEvent next_sync() override;
  Time half_lines_from_sync(int count) const override;

 private:
  struct PlacedLine {
    std::int64_t number = -1;
    Time start{};
    Time drawn_until{};  ///< A line that a head switch stretches has a long front porch
    Time end{};
    LineEncoder::Line content;
  };

  // Lines and half lines are numbered from the start of a frame well before time zero.
  Time time_of_half_line(std::int64_t half_line) const;
  Time tape_skew(std::int64_t line) const;
  int place_in_field(std::int64_t half_line) const;
  LineEncoder::Pulse pulse_of(std::int64_t half_line) const;
  LineEncoder::Line content_of(std::int64_t line) const;
  void seek(Time time) const;
  LineEncoder& encoder() const;

  const VideoSettings& settings_;
  const VideoTiming& timing_;
  Frequency line_rate_;
  std::int64_t idle_frames_;  // Before frame 0.
  Clock half_lines_;
  Time longest_line_;  // That the encoder can draw.
  Time origin_;
  VideoNoise jitter_{1};
  std::int64_t next_half_line_ = 0;
  mutable std::unique_ptr<LineEncoder> encoder_;  // Many runs never take a sample.
  mutable PlacedLine line_;
};

}  // namespace tvsim
