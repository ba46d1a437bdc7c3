// Random values that depend only on their index and the run's seed.
#pragma once

#include <tvsim/core/simulation.h>

#include <cstdint>

#include "models/core/split_mix.h"

namespace tvsim {

class VideoNoise {
 public:
  /// Streams are independent of each other.
  explicit VideoNoise(std::uint64_t stream)
      : key_(split_mix(settings().seed.value_or(0) ^ split_mix(stream))) {}

  /// From -1 to 1.
  double uniform(std::int64_t index) const {
    return static_cast<double>(bits(index) >> 11) * 0x1p-52 - 1;
  }

  /// Mean 0 and variance 1: the sum of sixteen bytes, which is Gaussian well beyond 4 sigma.
  float gaussian(std::int64_t index) const {
    constexpr float kSigma = 295.601F;
    const auto sum = static_cast<float>(byte_sum(bits(2 * index), bits(2 * index + 1)));
    return (sum - 16 * 127.5F) * (1 / kSigma);
  }

 private:
  // SplitMix64, which can be entered at any index.
  std::uint64_t bits(std::int64_t index) const {
    return split_mix(key_ + static_cast<std::uint64_t>(index) * 0x9E3779B97F4A7C15);
  }
  static constexpr int byte_sum(std::uint64_t x, std::uint64_t y) {
    constexpr std::uint64_t kEven = 0x00FF00FF00FF00FF;
    const std::uint64_t quarters = (x & kEven) + (x >> 8 & kEven) + (y & kEven) + (y >> 8 & kEven);
    return static_cast<int>(quarters * 0x0001000100010001 >> 48);
  }

  std::uint64_t key_;
};

}  // namespace tvsim
