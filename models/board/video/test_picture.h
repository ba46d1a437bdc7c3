// The picture that a video source shows unless it is given another.
#pragma once

#include <tvsim/board/video/picture.h>

#include <array>
#include <span>
#include <vector>

namespace tvsim {

/// Hills at dusk, with 75 % colour bars along the top twentieth and a grey scale along the bottom.
class TestPicture {
 public:
  /// The height of each ridge in one column.
  using Skylines = std::array<float, 4>;

  TestPicture(int width, int height);

  /// Paints one row.
  void operator()(int y, std::span<Rgb> row) const;

 private:
  int height_;
  float pixel_;  // In picture heights.
  std::vector<Skylines> tops_;
};

}  // namespace tvsim
