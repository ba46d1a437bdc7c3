// Decodes lines of NTSC or PAL from the samples on a pin.
#pragma once

#include <tvsim/board/video/video_standard.h>
#include <tvsim/core/pin.h>

#include <complex>
#include <span>
#include <vector>

#include "models/board/video/colour.h"
#include "models/board/video/described_waveform.h"

namespace tvsim {

/// It clamps on the back porch, takes the colour's phase and gain from the burst, and has a fixed
/// luma gain, for 2 V peak to peak.
class ColourDecoder {
 public:
  ColourDecoder(const Pin& composite, const VideoTiming& timing, Time line_period);

  /// The picture part of the line whose 0H is at `line`. It is valid until the next call.
  std::span<const Light> decode(Time line);
  /// As DescribedWaveform::describe(), for all that decode() would sample.
  bool describe(Time line, VideoDescription& description) const;

 private:
  struct Burst {
    std::complex<float> phasor;
    float level;
  };
  /// A pixel lies between decoded_[index] and the next.
  struct Tap {
    std::size_t index;
    float share;  ///< Of the next
  };

  std::int64_t index_of(Time nominal) const;
  Time line_before(Time line) const;
  Burst burst_at(Time line) const;
  void demodulate(float black, std::complex<float> to_uv, float v_sign);

  const Pin& composite_;
  const DescribedWaveform* described_;
  const VideoTiming& timing_;
  Time step_;  // A quarter of the carrier's period.
  // In steps from 0H. The first two are whole cycles.
  std::int64_t first_of_burst_;
  std::int64_t first_sample_;
  std::int64_t end_of_samples_;
  std::vector<Tap> taps_;
  std::vector<float> samples_;
  std::vector<Light> decoded_;
  std::vector<Light> row_;
};

}  // namespace tvsim
