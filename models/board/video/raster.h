// Where the lines of a frame fall on the screen, judged from the times of its sync pulses.
#pragma once

#include <tvsim/board/video/video_standard.h>

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace tvsim {

/// The leading edges of the VSYNC pulses before, between and after a frame's two fields.
using FrameTimes = std::array<Time, 3>;

struct Raster {
  /// False if the pulses are far from any television system's.
  static bool exists(const FrameTimes& frame, std::span<const Time> hsyncs);
  /// For a frame whose raster exists.
  static Raster of(const FrameTimes& frame, std::span<const Time> hsyncs);

  VideoStandard standard;
  bool double_scan;
  Time line_period;  ///< Of the composite signal: two sweeps in double scan
  /// The HSYNC at which the beam set out along each row of the picture, if it ever did.
  std::vector<std::optional<Time>> rows;
};

}  // namespace tvsim
