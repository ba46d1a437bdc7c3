// A waveform that can tell, without being sampled, that it repeats itself.
#pragma once

#include <tvsim/core/pin.h>

#include <algorithm>
#include <vector>

#include "models/board/video/line_encoder.h"

namespace tvsim {

/// A part of a generated line. Its times count as those of LineEncoder::draw().
struct LinePart {
  LineEncoder::Line line;
  Time from;
  Time to;
  std::int64_t era = 0;  ///< How often the impairments had been changed

  friend bool operator==(const LinePart&, const LinePart&) = default;
};

using VideoDescription = std::vector<LinePart>;

class DescribedWaveform : public Waveform {
 public:
  /// Appends all that decides the volts from `from` until `to`: two stretches of one waveform that
  /// append the same are the same at every picosecond. False if more than that decides them.
  virtual bool describe(Time from, Time to, VideoDescription& description) const = 0;
};

/// How many of `count` samples come before `end`. The first does.
inline std::size_t samples_before(Time end, Time start, Time step, std::size_t count) {
  if (step <= Time{}) return count;
  return std::min<std::size_t>(count, (end - start - Time{1}) / step + 1);
}

}  // namespace tvsim
