#include "models/board/video/line_encoder.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "models/board/video/colour.h"

namespace tvsim {
namespace {

constexpr int kFractionBits = 40;
constexpr float kLumaStep = 1.0F / 4096;   // Volts
constexpr float kChromaStep = 1.0F / 128;  // Volts

std::uint64_t fixed_point(double value) {
  return static_cast<std::uint64_t>(std::llround(std::ldexp(value, kFractionBits)));
}

/// A raised-cosine step that is half way at time 0. `rise` is from 10 to 90 %.
double shaped_step(double time, Time rise) {
  const double x = time / (seconds(rise) * 1.694);
  if (std::abs(x) >= 0.5) return x > 0 ? 1 : 0;
  return 0.5 + 0.5 * std::sin(std::numbers::pi * x);
}

double shaped_pulse(double time, Time length, Time rise) {
  return shaped_step(time, rise) - shaped_step(time - seconds(length), rise);
}

std::size_t shape_index(LineEncoder::Pulse first_half, LineEncoder::Pulse second_half) {
  return 4 * static_cast<std::size_t>(first_half) + static_cast<std::size_t>(second_half);
}

/// The volts of one encoded pixel, or of one in each lane.
template <class Pixels, class Value>
Value modulated(Pixels pixel, Value u_axis, Value v_axis) {
  const Value u = to_float(pixel << 16 >> 24);
  const Value v = to_float(pixel << 24 >> 24);
  return to_float(pixel >> 16) * kLumaStep + (u * u_axis + v * v_axis) * kChromaStep;
}

}  // namespace

LineEncoder::LineEncoder(const VideoTiming& timing, Frequency line_rate, RowPainter paint_row)
    : timing_(timing),
      lead_cells_(seconds(kLead) * line_rate.hertz() * kCells),
      paint_row_(std::move(paint_row)),
      rows_(timing.height),
      floors_(timing.height) {
  const double lines_per_ps = line_rate.hertz() * 1e-12;
  const double pixels_per_line = timing.width / timing.fraction(timing.picture_length);
  cells_per_ps_ = fixed_point(lines_per_ps * kCells);
  pixels_per_ps_ = fixed_point(lines_per_ps * pixels_per_line);
  turns_per_ps_ = fixed_point(lines_per_ps * timing.carrier_cycles);
  first_pixel_ =
      fixed_point((timing.fraction(timing.picture_start) + lead_cells_ / kCells) * pixels_per_line);

  for (const Pulse first : {Pulse::line_sync, Pulse::equalising, Pulse::broad}) {
    for (const Pulse second : {Pulse::none, Pulse::equalising, Pulse::broad}) {
      shapes_[shape_index(first, second)] = make_shape(first, second);
    }
  }
  for (std::size_t cell = 0; cell < burst_.size(); ++cell) {
    const double time = seconds_from_0h(static_cast<double>(cell)) - seconds(timing.burst_start);
    burst_[cell] = static_cast<float>(timing.blanking.value / 2 *
                                      shaped_pulse(time, timing.burst_length, 300ns));
    if (burst_[cell] != 0) last_burst_cell_ = cell;
  }
  for (std::size_t i = 0; i < sine_.size(); ++i) {
    sine_[i] =
        static_cast<float>(std::sin(2 * std::numbers::pi * (static_cast<double>(i) + 0.5) / kTurn));
  }
}

double LineEncoder::seconds_from_0h(double cell) const {
  return (cell - lead_cells_) / kCells * timing_.line_seconds();
}

LineEncoder::Shape LineEncoder::make_shape(Pulse first_half, Pulse second_half) const {
  const std::array lengths{Time{}, timing_.line_sync, timing_.equalising_pulse,
                           timing_.broad_pulse};
  const auto pulse = [&](Pulse kind, double time) {
    return shaped_pulse(time, lengths[static_cast<std::size_t>(kind)], 140ns);
  };
  Shape shape{};
  for (std::size_t cell = 0; cell < shape.size(); ++cell) {
    const double time = seconds_from_0h(static_cast<double>(cell));
    const double sync =
        pulse(first_half, time) + pulse(second_half, time - timing_.line_seconds() / 2);
    shape[cell] = static_cast<float>(timing_.blanking.value * (1 - sync));
  }
  return shape;
}

std::vector<LineEncoder::Pixel> LineEncoder::encode(int y) const {
  constexpr int kChromaReach = 3;  // Pixels either way: about 1 MHz of colour bandwidth.
  const int width = timing_.width;
  const auto black = static_cast<float>(timing_.black.value);
  const auto swing = static_cast<float>(kVideoAmplitude.value) - black;
  const float chroma_scale = swing / kChromaStep / (2 * kChromaReach + 1);
  const auto chroma = [&](Lanes sum) { return truncated(sum * chroma_scale + 256.5F) & 0xFF; };

  std::vector<Rgb> colours(width);
  paint_row_(y, colours);
  std::vector<Pixel> pixels(width);
  std::vector<float> u(width + 2 * kChromaReach);
  std::vector<float> v(u.size());
  for (int x = 0; x < width; x += kLanes) {
    const Yuv yuv = yuv_of(&colours[x]);
    store(&pixels[x], truncated((black + swing * yuv.y) / kLumaStep) << 16);
    store(&u[x + kChromaReach], yuv.u);
    store(&v[x + kChromaReach], yuv.v);
  }

  // Each place takes the sum of the window that begins at it.
  float u_sum = 0;
  float v_sum = 0;
  for (int x = -kChromaReach; x < width; ++x) {
    u_sum += u[x + 2 * kChromaReach];
    v_sum += v[x + 2 * kChromaReach];
    if (x < 0) continue;
    const float u_leaving = std::exchange(u[x], u_sum);
    const float v_leaving = std::exchange(v[x], v_sum);
    u_sum -= u_leaving;
    v_sum -= v_leaving;
  }
  for (int x = 0; x < width; x += kLanes) {
    store(&pixels[x], load<IntLanes>(&pixels[x]) | chroma(load<Lanes>(&u[x])) << 8 |
                          chroma(load<Lanes>(&v[x])));
  }
  return pixels;
}

const LineEncoder::Pixel* LineEncoder::pixels_of(int y) {
  if (rows_[y].empty()) rows_[y] = encode(y);
  return rows_[y].data();
}

float LineEncoder::floor_of(int y) {
  if (floors_[y]) return *floors_[y];
  constexpr int kLumaStepsInChroma = static_cast<int>(kChromaStep / kLumaStep);
  int least = std::numeric_limits<int>::max();
  for (const Pixel pixel : std::span(pixels_of(y), timing_.width)) {
    const int u = std::abs(pixel << 16 >> 24) * kLumaStepsInChroma;
    const int v = std::abs(pixel << 24 >> 24) * kLumaStepsInChroma;
    // The carrier's amplitude is at most the larger of the two and half of the smaller.
    least = std::min(least, (pixel >> 16) - std::max(u, v) - std::min(u, v) / 2);
  }
  return floors_[y].emplace(static_cast<float>(least) * kLumaStep);
}

// A caption only adds to the level.
bool LineEncoder::ends_above(const Line& line, Time start, float volts) {
  constexpr float kRoundingMargin = 1e-3F;
  if (line.first_half == Pulse::broad || line.second_half != Pulse::none) return false;
  const auto cell = static_cast<std::uint64_t>(start.count()) * cells_per_ps_ >> kFractionBits;
  volts += kRoundingMargin;
  return cell > last_burst_cell_ && timing_.blanking.value > volts &&
         (!line.row || floor_of(*line.row) > volts);
}

// CTA-608-E 5.2: seven cycles of run-in, the start bits 0, 0, 1, then two bytes, low bit first.
float LineEncoder::caption_level(CaptionWord word, double cell) const {
  const double bit_length = timing_.line_seconds() / 32;
  const double since_first_rise = (seconds_from_0h(cell) - seconds(10500ns)) / bit_length;
  if (since_first_rise < -0.25) return 0;
  if (since_first_rise < 6.75) {
    return static_cast<float>(0.5 + 0.5 * std::sin(2 * std::numbers::pi * since_first_rise));
  }
  const double position = since_first_rise - 5.5;  // In bits, from just before the start bits.
  const unsigned bits = 1U << 3 | unsigned{word.first} << 4 | unsigned{word.second} << 12;
  const auto boundary = static_cast<unsigned>(std::lround(position));
  const double before = bits >> (boundary - 1) & 1U;
  const double after = bits >> boundary & 1U;
  return static_cast<float>(before + (after - before) *
                                         shaped_step((position - boundary) * bit_length, 240ns));
}

void LineEncoder::draw(const Line& line, Time start, Time step, std::span<float> volts) {
  const Shape& shape = shapes_[shape_index(line.first_half, line.second_half)];
  const std::uint64_t width = line.row ? timing_.width : 0;
  const float v_sign = line.invert_v ? -1 : 1;
  const float burst = line.first_half == Pulse::line_sync ? 1 : 0;
  const float burst_v = timing_.alternating_phase ? burst * std::numbers::sqrt2_v<float> / 2 : 0;
  const float burst_u = timing_.alternating_phase ? -burst_v : -burst;

  const auto first = static_cast<std::uint64_t>(start.count());
  const auto stride = static_cast<std::uint64_t>(step.count());
  std::uint64_t cell = first * cells_per_ps_;
  std::uint64_t column = first * pixels_per_ps_ - first_pixel_;  // Wraps before the picture.
  std::uint64_t phase = first * turns_per_ps_ + (std::uint64_t{line.carrier_phase} << 8);
  const std::uint64_t cell_stride = stride * cells_per_ps_;
  const std::uint64_t column_stride = stride * pixels_per_ps_;
  const std::uint64_t phase_stride = stride * turns_per_ps_;

  // Of the sample that is `ahead` of the present one.
  const auto x = [&](int ahead) { return (column + column_stride * ahead) >> kFractionBits; };
  const auto angle = [&](int ahead) {
    return (phase + phase_stride * ahead) >> (kFractionBits - 10) & (kTurn - 1);
  };
  const float* const sine = sine_.data();
  const float* const cosine = sine + kTurn / 4;
  float* out = volts.data();
  float* const end = out + volts.size();
  const auto advance = [&](int count) {
    out += count;
    cell += cell_stride * count;
    column += column_stride * count;
    phase += phase_stride * count;
  };

  while (out != end) {
    for (; out != end && x(0) >= width; advance(1)) {
      const std::size_t i = cell >> kFractionBits;
      const float between = static_cast<float>(cell >> (kFractionBits - 16) & 0xFFFF) * 0x1p-16F;
      *out = shape[i] + (shape[i + 1] - shape[i]) * between +
             burst_[i] * (burst_u * sine[angle(0)] + burst_v * (cosine[angle(0)] * v_sign));
    }
    if (out == end) break;
    const Pixel* const row = pixels_of(line.row.value_or(0));
    for (; end - out >= kLanes && x(kLanes - 1) < width; advance(kLanes)) {
      const auto axis = [&](const float* table) {
        return Lanes{table[angle(0)], table[angle(1)], table[angle(2)], table[angle(3)]};
      };
      const IntLanes pixels{row[x(0)], row[x(1)], row[x(2)], row[x(3)]};
      store(out, modulated(pixels, axis(sine), axis(cosine) * v_sign));
    }
    for (; out != end && x(0) < width; advance(1)) {
      *out = modulated(row[x(0)], sine[angle(0)], cosine[angle(0)] * v_sign);
    }
  }

  if (!line.caption) return;
  const auto high = static_cast<float>((kVideoAmplitude - timing_.blanking).value / 2);
  cell = first * cells_per_ps_;
  for (float& level : volts) {
    level += high * caption_level(*line.caption, static_cast<double>(cell) * 0x1p-40);
    cell += cell_stride;
  }
}

}  // namespace tvsim
