#include "models/board/video/recorded_video.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/board/video/lanes.h"

namespace tvsim {

RecordedVideo::RecordedVideo(SampleStore& store, const VideoTiming& timing)
    : store_(store),
      blanking_(static_cast<float>(timing.blanking.value)),
      line_period_(std::llround(timing.line_seconds() * 1e12)),
      samples_per_ps_(store.rate().hertz() * 1e-12),
      sync_(*this, Time{std::llround(static_cast<double>(store.size()) / samples_per_ps_)},
            timing) {}

void RecordedVideo::fill(Block& block, std::int64_t number) const {
  const std::int64_t wanted = number * kBlockSize - kMargin;
  block.number.reset();
  block.volts.assign(kBlockSize + 2 * kMargin, blanking_);
  const std::int64_t first = std::max<std::int64_t>(wanted, 0);
  const std::int64_t last = std::min(wanted + std::ssize(block.volts), store_.size());
  if (first < last)
    store_.read(first, std::span(block.volts).subspan(first - wanted, last - first));
  block.number = number;
}

const float* RecordedVideo::at(std::int64_t index) const {
  const std::int64_t number = index >> kBlockBits;
  Block& block = blocks_[static_cast<std::size_t>(number) % blocks_.size()];
  if (block.number != number) fill(block, number);
  return block.volts.data() + kMargin + (index & (kBlockSize - 1));
}

void RecordedVideo::sample(Time start, Time step, std::span<float> volts) const {
  const auto spline = [&](std::size_t count) {
    std::array<Lanes, kLanes> around{};
    std::array<float, kLanes> fractions{};
    for (std::size_t lane = 0; lane < count; ++lane, start += step) {
      const double position = static_cast<double>(start.count()) * samples_per_ps_;
      auto whole = static_cast<std::int64_t>(position);
      if (static_cast<double>(whole) > position) --whole;
      fractions[lane] = static_cast<float>(position - static_cast<double>(whole));
      around[lane] = load<Lanes>(at(whole) - 1);
    }
    const Lanes x{fractions[0], fractions[1], fractions[2], fractions[3]};
    const auto [a, b, c, d] = transposed(around[0], around[1], around[2], around[3]);
    // A Catmull-Rom spline: straight lines would lose much of the colour carrier.
    return b + 0.5F * x * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
  };
  for (; volts.size() >= kLanes; volts = volts.subspan(kLanes)) store(volts.data(), spline(kLanes));
  if (volts.empty()) return;
  const Lanes rest = spline(volts.size());
  for (std::size_t lane = 0; lane < volts.size(); ++lane) volts[lane] = rest[lane];
}

}  // namespace tvsim
