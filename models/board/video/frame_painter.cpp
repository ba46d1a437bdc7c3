#include "models/board/video/frame_painter.h"

#include <tvsim/core/net.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "models/board/video/colour_decoder.h"
#include "models/board/video/overlay_mixer.h"

namespace tvsim {
namespace {

/// In double scan, a line store shows each line of the picture on two sweeps. Its line began with
/// whichever of the last two sweeps met a sync pulse.
Time stored_line(const Pin& composite, Time sweep_start, Time line_period) {
  const auto level = [&](Time start) {
    std::array<float, 8> volts{};
    composite.sample(start + 1us, 350ns, volts);
    return std::accumulate(volts.begin(), volts.end(), 0.0F);
  };
  const Time earlier = sweep_start - line_period / 2;
  return level(earlier) < level(sweep_start) ? earlier : sweep_start;
}

/// Those that touch a stretch, with their times counted from its start.
void cut_spans(std::span<const Span> spans, Time start, Time length, std::vector<Span>& cut) {
  auto next = std::ranges::upper_bound(spans, start, {}, &Span::start);
  cut.assign(1, {Time{}, next[-1].levels});
  for (; next != spans.end() && next->start < start + length; ++next) {
    cut.push_back({next->start - start, next->levels});
  }
}

}  // namespace

FramePainter::Canvas& FramePainter::canvas_for(std::size_t number, const Setup& setup) {
  Canvas& canvas = canvases_[number % frames_in_colour_sequence(setup.standard)];
  if (canvas.setup == setup) return canvas;

  const VideoTiming& timing = timing_of(setup.standard);
  canvas.setup = setup;
  canvas.frame.standard = setup.standard;
  if (canvas.frame.picture.height != timing.height) {
    canvas.frame.picture = Picture(timing.width, timing.height);
  }
  canvas.rows.resize(timing.height);
  for (RowSource& row : canvas.rows) row.video.clear();
  return canvas;
}

const Monitor::Frame& FramePainter::paint(std::size_t number, const Raster& raster, Time end,
                                          std::span<const Span> overlay, bool two_bit_colour) {
  const VideoTiming& timing = timing_of(raster.standard);
  const Time sweep = raster.double_scan ? raster.line_period / 2 : raster.line_period;
  const auto scaled = [&](Time nominal) {
    return Time{std::llround(timing.fraction(nominal) * static_cast<double>(sweep.count()))};
  };
  const Time picture_start = scaled(timing.picture_start);
  const Time picture_length = scaled(timing.picture_length);

  Canvas& canvas = canvas_for(number, {composite_.net().waveform(), raster.standard,
                                       raster.double_scan, raster.line_period, two_bit_colour});
  ColourDecoder decoder(composite_, timing, raster.line_period);
  const OverlayMixer mixer(settings_, two_bit_colour, picture_length, timing.width);
  RowSource source;
  for (int i = 0; i < timing.height; ++i) {
    // A field at a time, so that a recording is read in order.
    const int y = 2 * i % timing.height + 2 * i / timing.height;
    const std::span<Rgb> pixels(&canvas.frame.picture.at(0, y), timing.width);
    const std::optional<Time> start = raster.rows[y];
    source.video.clear();
    if (start) {
      const Time line =
          raster.double_scan ? stored_line(composite_, *start, raster.line_period) : *start;
      cut_spans(overlay, *start + picture_start, picture_length, source.overlay);
      if (!decoder.describe(line, source.video)) {
        source.video.clear();
      } else if (source == canvas.rows[y]) {
        continue;
      }
      mixer.mix(decoder.decode(line), source.overlay, pixels);
    } else {
      std::ranges::fill(pixels, Rgb{});
    }
    canvas.rows[y] = source;
  }
  canvas.frame.end = end;
  canvas.frame.rows = raster.rows;
  canvas.frame.sweep = sweep;
  return canvas.frame;
}

}  // namespace tvsim
