#include "platforms/formats/samples/y4m_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "models/board/video/colour.h"

namespace tvsim {
namespace {

/// Writes Y at `out`, and Cb and Cr one and two planes later. It reads on to a whole number of
/// lanes.
void convert_to_planes(std::span<const Rgb> pixels, char* out, std::size_t plane) {
  constexpr std::size_t kBatch = 128;
  std::array<std::array<float, kBatch>, 3> codes;
  for (std::size_t done = 0; done < pixels.size(); done += kBatch) {
    const std::size_t count = std::min(kBatch, pixels.size() - done);
    for (std::size_t i = 0; i < count; i += kLanes) {
      const Yuv yuv = yuv_of(&pixels[done + i]);
      store(&codes[0][i], 16 + 219 * yuv.y);
      store(&codes[1][i], 128 + 224 / (1.772F * Yuv::kUWeight) * yuv.u);
      store(&codes[2][i], 128 + 224 / (1.402F * Yuv::kVWeight) * yuv.v);
    }
    for (std::size_t i = 0; i < codes.size(); ++i) {
      std::transform(
          codes[i].begin(), codes[i].begin() + count, out + i * plane + done,
          [](float code) { return static_cast<char>((static_cast<int>(2 * code) + 1) >> 1); });
    }
  }
}

}  // namespace

void Y4mWriter::write(const Monitor::Frame& frame) {
  if (empty()) {
    width_ = frame.picture.width;
    height_ = frame.picture.height;
    const VideoTiming& timing = timing_of(frame.standard);
    const Frequency rate = timing.line_rate / timing.lines;
    file_.write(fmt::format("YUV4MPEG2 W{} H{} F{}:{} It A1:1 C444 XCOLORRANGE=LIMITED\n", width_,
                            height_, rate.numerator(), rate.denominator()));
    earlier_.resize(frames_in_colour_sequence(frame.standard));
  }
  if (frame.picture.width == width_ && frame.picture.height == height_) {
    write_picture(frame.picture);
  } else {
    write_picture(resized(frame.picture, width_, height_));
  }
}

void Y4mWriter::write_picture(const Picture& picture) {
  auto& [pixels, planes] = earlier_[frames_++ % earlier_.size()];
  const bool first_use = pixels.empty();
  const std::size_t plane = picture.pixels.size();
  pixels.resize(plane + kLanes);
  planes.resize(3 * plane);
  for (std::size_t start = 0; start < plane; start += width_) {
    const Rgb* const fresh = &picture.pixels[start];
    const std::span<Rgb> row(&pixels[start], width_);
    if (!first_use && std::memcmp(row.data(), fresh, row.size_bytes()) == 0) continue;
    std::memcpy(row.data(), fresh, row.size_bytes());
    convert_to_planes(row, &planes[start], plane);
  }
  file_.write("FRAME\n");
  file_.write(planes);
}

}  // namespace tvsim
