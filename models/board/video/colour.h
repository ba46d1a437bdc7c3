// Luma and the two weighted colour differences that NTSC and PAL share (ITU-R BT.601).
#pragma once

#include <tvsim/board/video/picture.h>
#include <tvsim/board/video/video_standard.h>

#include <array>

#include "models/board/video/lanes.h"

namespace tvsim {

/// The colour carrier meets each line in the same phase again after this many frames.
constexpr std::size_t frames_in_colour_sequence(VideoStandard standard) {
  return standard == VideoStandard::ntsc ? 2 : 4;
}

/// One pixel. Black is 0 and white is 1.
struct Light {
  constexpr Light() = default;
  constexpr Light(float r, float g, float b) : guns{r, g, b, 0} {}
  explicit Light(Lanes lanes) : guns(lanes) {}

  friend Light operator+(Light x, Light y) { return Light{x.guns + y.guns}; }
  friend Light operator*(Light x, float k) { return Light{x.guns * k}; }

  Lanes guns{};  ///< Red, green, blue and a spare
};

/// Of kLanes pixels.
struct Yuv {
  static constexpr float kUWeight = 0.492111F;
  static constexpr float kVWeight = 0.877283F;

  Lanes y;
  Lanes u;
  Lanes v;
};

inline Lanes level_of(IntLanes bytes) { return to_float(bytes) * (1.0F / 255); }

inline Light light_of(Rgb rgb) { return Light{level_of(IntLanes{rgb.r, rgb.g, rgb.b, 0})}; }

inline Light clipped(Light light) { return Light{clamped(light.guns, 0, 1)}; }

inline Rgb rgb_of(Light light) {
  const IntLanes bytes = (truncated(clipped(light).guns * 510) + 1) >> 1;
  return {static_cast<std::uint8_t>(bytes[0]), static_cast<std::uint8_t>(bytes[1]),
          static_cast<std::uint8_t>(bytes[2])};
}

/// Of the kLanes pixels from `first` on.
inline Yuv yuv_of(const Rgb* first) {
  const auto word = [first](int i) { return first[i].r | first[i].g << 8 | first[i].b << 16; };
  const IntLanes words{word(0), word(1), word(2), word(3)};
  const Lanes r = level_of(words & 0xFF);
  const Lanes g = level_of(words >> 8 & 0xFF);
  const Lanes b = level_of(words >> 16);
  const Lanes y = 0.299F * r + 0.587F * g + 0.114F * b;
  return {y, Yuv::kUWeight * (b - y), Yuv::kVWeight * (r - y)};
}

inline std::array<Light, kLanes> lights_of(const Yuv& yuv) {
  const Lanes r = yuv.y + yuv.v * (1 / Yuv::kVWeight);
  const Lanes b = yuv.y + yuv.u * (1 / Yuv::kUWeight);
  const Lanes g = (yuv.y - 0.299F * r - 0.114F * b) * (1 / 0.587F);
  const std::array pixels = transposed(r, g, b, Lanes{});
  return {Light{pixels[0]}, Light{pixels[1]}, Light{pixels[2]}, Light{pixels[3]}};
}

}  // namespace tvsim
