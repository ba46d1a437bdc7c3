#include "models/board/video/raster.h"

#include <algorithm>

namespace tvsim {
namespace {

/// The mean of the gaps that are near the median, so that lost and stray pulses do not count.
Time sweep_period(std::span<const Time> hsyncs) {
  std::vector<Time> gaps(hsyncs.size() - 1);
  for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = hsyncs[i + 1] - hsyncs[i];
  const auto middle = gaps.begin() + std::ssize(gaps) / 2;
  std::nth_element(gaps.begin(), middle, gaps.end());
  const Time median = *middle;
  Time sum{};
  std::int64_t count = 0;
  for (const Time gap : gaps) {
    if (std::chrono::abs(gap - median) > median / 8) continue;
    sum += gap;
    ++count;
  }
  return sum / count;
}

std::span<const Time> hsyncs_within(const FrameTimes& frame, std::span<const Time> hsyncs) {
  return {std::ranges::lower_bound(hsyncs, frame.front()),
          std::ranges::lower_bound(hsyncs, frame.back())};
}

}  // namespace

bool Raster::exists(const FrameTimes& frame, std::span<const Time> hsyncs) {
  const std::span<const Time> within = hsyncs_within(frame, hsyncs);
  if (within.size() < 64) return false;
  const Time sweep = sweep_period(within);
  return sweep >= 20us && sweep <= 100us;
}

Raster Raster::of(const FrameTimes& frame, std::span<const Time> hsyncs) {
  const std::span<const Time> within = hsyncs_within(frame, hsyncs);
  const Time sweep = sweep_period(within);

  const bool double_scan = sweep < 45us;
  const Time line = double_scan ? sweep * 2 : sweep;
  const bool pal = (frame.back() - frame.front()) / line > 575;
  Raster raster{pal ? VideoStandard::pal : VideoStandard::ntsc, double_scan, line, {}};
  const VideoTiming& timing = timing_of(raster.standard);
  raster.rows.resize(timing.height);

  // The beam sinks a row every half line, which interlaces the fields by itself.
  const int top = 2 * (timing.first_picture_line - timing.first_broad_line);
  for (const Time hsync : within) {
    const Time field = hsync < frame[1] ? frame[0] : frame[1];
    const std::int64_t row = (hsync - field + line * 3 / 8) * 2 / line - top;
    if (row >= 0 && row < timing.height && hsync + sweep <= frame.back()) raster.rows[row] = hsync;
  }
  // Without interlace, each line is shown twice.
  for (std::size_t row = 0; row < raster.rows.size(); ++row) {
    if (!raster.rows[row]) raster.rows[row] = raster.rows[row ^ 1];
  }
  return raster;
}

}  // namespace tvsim
