// Lays a display chip's output over a row of the picture.
#pragma once

#include <tvsim/board/video/monitor_settings.h>
#include <tvsim/core/scan_line.h>

#include <span>
#include <vector>

#include "models/board/video/colour.h"

namespace tvsim {

class OverlayMixer {
 public:
  /// The channels of the spans.
  enum Input : std::uint8_t { kR, kG, kB, kR0, kG0, kB0, kI1, kI2, kOut1, kOut2, kInputs };

  static Polarity polarity_of(std::size_t input, const MonitorSettings& settings);

  /// The beam crosses a row of `width` pixels in `length`.
  OverlayMixer(const MonitorSettings& settings, bool two_bit_colour, Time length, int width);

  /// The spans' times count from the row's left edge, where the first begins. Each pixel takes its
  /// share of every span that touches it.
  void mix(std::span<const Light> picture, std::span<const Span> spans, std::span<Rgb> row) const;

 private:
  struct Effect {
    float picture;
    Light added;

    Light on(Light light) const { return clipped(light * picture + added); }
  };
  struct Column {
    Time end;
    float per_ps;
    float whole;  ///< The share of a span that covers it: 1, but for rounding
  };

  Effect effect_of(const Span& span) const;

  const MonitorSettings& settings_;
  bool two_bit_colour_;
  std::vector<Column> columns_;
};

}  // namespace tvsim
