// Draws a monitor's frames from what it recorded.
#pragma once

#include <tvsim/board/video/monitor.h>
#include <tvsim/core/pin.h>
#include <tvsim/core/scan_line.h>

#include <array>
#include <span>
#include <vector>

#include "models/board/video/colour.h"
#include "models/board/video/described_waveform.h"
#include "models/board/video/raster.h"

namespace tvsim {

/// Each frame is painted over the one that came a colour sequence before it, and a row that would
/// be made from the same as it was then is left alone.
class FramePainter {
 public:
  /// Both must outlive the painter.
  FramePainter(const Pin& composite, const MonitorSettings& settings)
      : composite_(composite), settings_(settings) {}

  /// `number` counts the frames that were not painted too, and `overlay` is as OverlayRecorder
  /// gives it. The frame stays as it is until the next call.
  const Monitor::Frame& paint(std::size_t number, const Raster& raster, Time end,
                              std::span<const Span> overlay, bool two_bit_colour);

 private:
  // A row's pixels follow from a Setup and a RowSource alone.
  struct Setup {
    const Waveform* waveform = nullptr;
    VideoStandard standard = VideoStandard::ntsc;
    bool double_scan = false;
    Time line_period{};
    bool two_bit_colour = false;

    friend bool operator==(const Setup&, const Setup&) = default;
  };
  struct RowSource {
    VideoDescription video;  ///< Empty if it cannot be described
    std::vector<Span> overlay;

    friend bool operator==(const RowSource&, const RowSource&) = default;
  };
  struct Canvas {
    Monitor::Frame frame{};
    Setup setup;
    std::vector<RowSource> rows;
  };

  Canvas& canvas_for(std::size_t number, const Setup& setup);

  const Pin& composite_;
  const MonitorSettings& settings_;
  std::array<Canvas, frames_in_colour_sequence(VideoStandard::pal)> canvases_;
};

}  // namespace tvsim
