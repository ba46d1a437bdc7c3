// Plays stored samples, and finds their sync pulses as it goes. Its memory is constant.
#pragma once

#include <tvsim/board/video/sample_store.h>
#include <tvsim/board/video/video_standard.h>

#include <array>
#include <optional>
#include <vector>

#include "models/board/video/sync_tracker.h"
#include "models/board/video/video_signal.h"

namespace tvsim {

/// Before the first sample and after the last, the signal stays at the blanking level.
class RecordedVideo : public VideoSignal {
 public:
  /// `store` must outlive the signal.
  RecordedVideo(SampleStore& store, const VideoTiming& timing);

  void sample(Time start, Time step, std::span<float> volts) const override;
  bool describe(Time, Time, VideoDescription&) const override { return false; }
  SyncEvent next_sync() override { return sync_.next(); }
  Time half_lines_from_sync(int count) const override { return line_period_ * count / 2; }

 private:
  static constexpr int kBlockBits = 15;
  static constexpr std::int64_t kBlockSize = 1 << kBlockBits;
  static constexpr std::int64_t kMargin = 2;

  struct Block {
    std::optional<std::int64_t> number;
    std::vector<float> volts;
  };

  /// Points at sample `index`; kMargin samples either side of it can be read too.
  const float* at(std::int64_t index) const;
  void fill(Block& block, std::int64_t number) const;

  SampleStore& store_;
  float blanking_;
  Time line_period_;
  double samples_per_ps_;
  mutable std::array<Block, 8> blocks_;
  SyncTracker sync_;
};

}  // namespace tvsim
