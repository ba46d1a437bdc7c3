// A waveform whose impairments change during the run. Each moment keeps those that it had.
#pragma once

#include <tvsim/board/video/video_settings.h>

#include <vector>

#include "models/board/video/described_waveform.h"
#include "models/board/video/impaired_video.h"

namespace tvsim {

class ImpairmentHistory : public DescribedWaveform {
 public:
  /// `clean` must outlive this.
  ImpairmentHistory(const DescribedWaveform& clean, const Impairments& first);

  /// Changes must come in time order.
  void change(Time from, const Impairments& impairments);

  void sample(Time start, Time step, std::span<float> volts) const override;
  Time stays_above(float volts, Time from, Time to) const override;
  bool describe(Time from, Time to, VideoDescription& description) const override;

 private:
  struct Era {
    Time end;
    ImpairedVideo video;
  };

  std::vector<Era>::const_iterator era_at(Time time) const;

  const DescribedWaveform& clean_;
  std::vector<Era> eras_;
};

}  // namespace tvsim
