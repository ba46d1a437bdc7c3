#include "models/board/video/test_picture.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/board/video/colour.h"

namespace tvsim {
namespace {

// Positions are in picture heights from the top left.
constexpr float kSunX = 0.88F;
constexpr float kSunY = 0.40F;
constexpr float kSunRadius = 0.085F;

struct Ridge {
  float height;
  float relief;
  float phase;
  Light colour;
};

constexpr std::array<Ridge, std::tuple_size_v<TestPicture::Skylines>> kRidges{
    {{0.50F, 0.050F, 0.9F, {0.62F, 0.47F, 0.60F}},
     {0.59F, 0.045F, 3.1F, {0.38F, 0.40F, 0.58F}},
     {0.69F, 0.040F, 5.6F, {0.22F, 0.42F, 0.50F}},
     {0.81F, 0.030F, 2.0F, {0.16F, 0.42F, 0.34F}}}};

Light blend(Light from, Light to, float share) {
  share = std::clamp(share, 0.0F, 1.0F);
  return from * (1 - share) + to * share;
}

Light plain_sky(float y) {
  const Light high = blend({0.16F, 0.30F, 0.62F}, {0.72F, 0.50F, 0.62F}, y / 0.33F);
  return blend(high, {0.98F, 0.68F, 0.42F}, (y - 0.28F) / 0.24F);
}

Light sky(Light plain, float x, float y, float pixel) {
  const float distance = std::sqrt((x - kSunX) * (x - kSunX) + (y - kSunY) * (y - kSunY));
  const Light glow = blend(plain, {1.0F, 0.80F, 0.50F}, 0.7F / (1 + 40 * distance * distance));
  if (distance >= kSunRadius) return glow;
  return blend(glow, {1.0F, 0.96F, 0.80F}, (kSunRadius - distance) / (3 * pixel));
}

float skyline(const Ridge& ridge, float x) {
  return ridge.height + ridge.relief * (std::sin(4.1F * x + ridge.phase) +
                                        0.45F * std::sin(10.3F * x + 2 * ridge.phase) +
                                        0.15F * std::sin(27.0F * x + 3 * ridge.phase));
}

/// From the front, as far back as can be seen.
Light scene(Light plain, float x, float y, float pixel, const TestPicture::Skylines& tops) {
  Light light;
  float uncovered = 1;
  for (std::size_t i = kRidges.size(); i-- > 0;) {
    const float depth = y - tops[i];
    if (depth <= 0) continue;
    const Light slope = kRidges[i].colour * (1 + 0.9F * depth) * uncovered;
    if (depth >= 2 * pixel) return light + slope;
    light = light + slope * (depth / (2 * pixel));
    uncovered *= 1 - depth / (2 * pixel);
  }
  return light + sky(plain, x, y, pixel) * uncovered;
}

Light colour_bar(int bar) {
  const auto gun = [bar](int mask) { return (bar & mask) != 0 ? 0.0F : 0.75F; };
  return {gun(2), gun(4), gun(1)};
}

Light grey_bar(int bar) {
  const float grey = static_cast<float>(bar) / 7;
  return {grey, grey, grey};
}

}  // namespace

TestPicture::TestPicture(int width, int height)
    : height_(height), pixel_(1.0F / static_cast<float>(height)), tops_(width) {
  for (int x = 0; x < width; ++x) {
    for (std::size_t i = 0; i < kRidges.size(); ++i) {
      tops_[x][i] = skyline(kRidges[i], static_cast<float>(x) * pixel_);
    }
  }
}

void TestPicture::operator()(int y, std::span<Rgb> row) const {
  const auto width = static_cast<int>(row.size());
  if (const int bars = height_ / 20; y < bars || y >= height_ - bars) {
    const auto bar = y < bars ? colour_bar : grey_bar;
    for (int x = 0; x < width; ++x) row[x] = rgb_of(bar(8 * x / width));
    return;
  }
  const auto place = [this](int index) { return static_cast<float>(index) * pixel_; };
  const Light plain = plain_sky(place(y));
  for (int x = 0; x < width; ++x)
    row[x] = rgb_of(scene(plain, place(x), place(y), pixel_, tops_[x]));
}

}  // namespace tvsim
