// Draws single lines of composite video from tables: sync, burst, picture and caption data.
#pragma once

#include <tvsim/board/video/caption_track.h>
#include <tvsim/board/video/picture.h>
#include <tvsim/board/video/video_standard.h>

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace tvsim {

class LineEncoder {
 public:
  /// A line is drawn from this long before 0H, so that it holds the whole of its sync edge.
  static constexpr Time kLead = 600ns;

  enum class Pulse : std::uint8_t { none, line_sync, equalising, broad };

  struct Line {
    Pulse first_half = Pulse::line_sync;
    Pulse second_half = Pulse::none;
    std::optional<int> row;
    std::optional<CaptionWord> caption;
    std::uint32_t carrier_phase = 0;  ///< At the start; a whole turn is 2^32
    bool invert_v = false;

    friend bool operator==(const Line&, const Line&) = default;
  };

  /// Fills in a row of the picture. It is called when a sample first falls in that row.
  using RowPainter = std::function<void(int y, std::span<Rgb> row)>;

  /// All of `timing` is scaled to `line_rate`.
  LineEncoder(const VideoTiming& timing, Frequency line_rate, RowPainter paint_row);

  /// `start` counts from kLead before 0H. All samples must lie within 1.02 lines of that.
  void draw(const Line& line, Time start, Time step, std::span<float> volts);
  /// Whether all of the line from `start` on is sure to be above `volts`.
  bool ends_above(const Line& line, Time start, float volts);

 private:
  static constexpr int kCells = 1024;  // In a line.
  static constexpr int kTurn = 1024;
  using Shape = std::array<float, kCells + 32>;

  /// Y in the upper half, then a byte each of U and V, all signed.
  using Pixel = std::int32_t;

  double seconds_from_0h(double cell) const;
  Shape make_shape(Pulse first_half, Pulse second_half) const;
  std::vector<Pixel> encode(int y) const;
  const Pixel* pixels_of(int y);
  float floor_of(int y);
  float caption_level(CaptionWord word, double cell) const;

  const VideoTiming& timing_;
  double lead_cells_;
  // In 2^-40 of a cell, of a pixel and of a turn, so that stepping is exact.
  std::uint64_t cells_per_ps_;
  std::uint64_t pixels_per_ps_;
  std::uint64_t turns_per_ps_;
  std::uint64_t first_pixel_;
  std::array<Shape, 16> shapes_{};
  Shape burst_{};
  std::size_t last_burst_cell_ = 0;
  std::array<float, kTurn + kTurn / 4> sine_{};
  RowPainter paint_row_;
  std::vector<std::vector<Pixel>> rows_;
  std::vector<std::optional<float>> floors_;  // No sample in that row is lower.
};

}  // namespace tvsim
