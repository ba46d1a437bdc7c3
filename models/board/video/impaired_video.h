// A waveform after a worn tape, or a poor aerial and cable.
#pragma once

#include <tvsim/board/video/video_settings.h>

#include "models/board/video/described_waveform.h"
#include "models/board/video/video_noise.h"

namespace tvsim {

class ImpairedVideo : public DescribedWaveform {
 public:
  /// `clean` must outlive this.
  ImpairedVideo(const DescribedWaveform& clean, const Impairments& impairments)
      : clean_(clean), impairments_(impairments) {}

  void sample(Time start, Time step, std::span<float> volts) const override;
  Time stays_above(float volts, Time from, Time to) const override;
  bool describe(Time from, Time to, VideoDescription& description) const override;

 private:
  Time dropout_period() const;
  Time start_of_dropout(std::int64_t index) const;
  bool has_dropout(Time from, Time to) const;
  void sample_with_dropouts(Time start, Time step, std::span<float> volts) const;
  void add_ghost(Time start, Time step, std::span<float> volts) const;
  void add_hum(Time start, Time step, std::span<float> volts) const;
  void add_noise(Time start, Time step, std::span<float> volts) const;

  const DescribedWaveform& clean_;
  Impairments impairments_;
  VideoNoise noise_{2};
  VideoNoise dropout_places_{3};
};

}  // namespace tvsim
