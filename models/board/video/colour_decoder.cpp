#include "models/board/video/colour_decoder.h"

#include <tvsim/core/net.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace tvsim {
namespace {

constexpr std::int64_t kFilterReach = 7;
/// The filter's reach, in whole cycles of the carrier.
constexpr std::int64_t kFilterMargin = 8;
constexpr std::int64_t kBurstLength = 12;
constexpr std::int64_t kBurstSamples = kBurstLength + 2 * kFilterReach + 4;

/// Takes out the turning of the carrier, whose samples are a quarter of a cycle apart.
constexpr std::array<std::complex<float>, kLanes> kTurnBack{{{1, 0}, {0, -1}, {-1, 0}, {0, 1}}};

/// The carrier's part of the samples around `p`, as it is at `p` and a quarter of a cycle later.
template <class Value>
std::array<Value, 2> carrier_at(const float* p) {
  const auto at = [p](int i) { return load<Value>(p + i); };
  return {(4 * at(0) - 3 * (at(-2) + at(2)) + (at(-4) + at(4))) / 12,
          (2 * (at(1) - at(-1)) - (at(3) - at(-3)) * 1.5F + (at(5) - at(-5)) * 0.5F) / 8};
}

float swing_of(const VideoTiming& timing) {
  return static_cast<float>((kVideoAmplitude - timing.black).value);
}

}  // namespace

ColourDecoder::ColourDecoder(const Pin& composite, const VideoTiming& timing, Time line_period)
    : composite_(composite),
      described_(dynamic_cast<const DescribedWaveform*>(composite.net().waveform())),
      timing_(timing),
      step_(std::llround(static_cast<double>(line_period.count()) / timing.carrier_cycles / 4)),
      first_of_burst_((index_of(timing.burst_start + timing.burst_length / 2) - kBurstLength / 2 -
                       kFilterReach) &
                      ~3),
      end_of_samples_(index_of(timing.picture_start + timing.picture_length) + kFilterReach + 2),
      taps_(timing.width),
      row_(timing.width) {
  const double per_line =
      static_cast<double>(line_period.count()) / static_cast<double>(step_.count());
  const double first = timing.fraction(timing.picture_start) * per_line;
  const double per_pixel = timing.fraction(timing.picture_length) * per_line / timing.width;
  const std::size_t first_decoded = static_cast<std::size_t>(first) & ~3U;
  double position = first + per_pixel / 2;
  for (Tap& tap : taps_) {
    const auto i = static_cast<std::size_t>(position);
    tap = {i - first_decoded, static_cast<float>(position - static_cast<double>(i))};
    position += per_pixel;
  }
  first_sample_ = static_cast<std::int64_t>(first_decoded) - kFilterMargin;
  decoded_.resize((taps_.back().index + 1 + kLanes) / kLanes * kLanes);
  samples_.resize(
      std::max<std::size_t>(decoded_.size() + 2 * kFilterMargin, end_of_samples_ - first_sample_));
}

std::int64_t ColourDecoder::index_of(Time nominal) const {
  return std::llround(timing_.fraction(nominal) * timing_.carrier_cycles * 4);
}

/// To the nearest whole cycle, so that the two lines' phases can be compared.
Time ColourDecoder::line_before(Time line) const {
  return line - step_ * 4 * std::llround(timing_.carrier_cycles);
}

ColourDecoder::Burst ColourDecoder::burst_at(Time line) const {
  std::array<float, kBurstSamples> volts{};
  composite_.sample(line + step_ * first_of_burst_, step_, volts);
  Burst burst{};
  for (std::int64_t i = kFilterReach + 2; i < kFilterReach + 2 + kBurstLength; ++i) {
    const auto [present, later] = carrier_at<float>(&volts[i]);
    burst.phasor += std::complex{present, -later} * kTurnBack[i & 3] / float{kBurstLength};
    burst.level += volts[i] / kBurstLength;
  }
  return burst;
}

bool ColourDecoder::describe(Time line, VideoDescription& description) const {
  if (described_ == nullptr) return false;
  const auto from_burst = [&](Time start, std::int64_t end) {
    return described_->describe(start + step_ * first_of_burst_, start + step_ * end, description);
  };
  return from_burst(line, end_of_samples_) &&
         (!timing_.alternating_phase ||
          from_burst(line_before(line), first_of_burst_ + kBurstSamples));
}

std::span<const Light> ColourDecoder::decode(Time line) {
  const Burst burst = burst_at(line);
  const auto nominal_burst = static_cast<float>(timing_.blanking.value / 2);
  const float size = std::abs(burst.phasor);
  const float black = burst.level + static_cast<float>((timing_.black - timing_.blanking).value);

  // Turns a phasor into U + iV. With no burst to speak of, the colour is killed.
  std::complex<float> to_uv;
  float v_sign = 1;
  if (size > nominal_burst / 4) {
    to_uv = -std::conj(burst.phasor) * (nominal_burst / (size * size * swing_of(timing_)));
    if (timing_.alternating_phase) {
      const std::complex<float> before = burst_at(line_before(line)).phasor;
      v_sign = (burst.phasor * std::conj(before)).imag() < 0 ? 1 : -1;
      to_uv *= std::polar(1.0F, -v_sign * std::numbers::pi_v<float> / 4);
    }
  }

  composite_.sample(line + step_ * first_sample_, step_,
                    std::span(samples_).first(end_of_samples_ - first_sample_));
  demodulate(black, to_uv, v_sign);
  const Light* const decoded = decoded_.data();
  std::ranges::transform(taps_, row_.begin(), [decoded](Tap tap) {
    return clipped(decoded[tap.index] * (1 - tap.share) + decoded[tap.index + 1] * tap.share);
  });
  return row_;
}

// A cycle of the carrier at a time, with a lane for each quarter.
void ColourDecoder::demodulate(float black, std::complex<float> to_uv, float v_sign) {
  Lanes real{};
  Lanes imaginary{};
  for (int lane = 0; lane < kLanes; ++lane) {
    const std::complex<float> turned = kTurnBack[lane] * to_uv;
    real[lane] = turned.real();
    imaginary[lane] = turned.imag();
  }
  const float swing = swing_of(timing_);
  const float* sample = samples_.data() + kFilterMargin;
  for (auto out = decoded_.begin(), end = decoded_.end(); out != end; sample += kLanes) {
    const auto [present, later] = carrier_at<Lanes>(sample);
    const Yuv yuv{(load<Lanes>(sample) - present - black) / swing,
                  present * real + later * imaginary,
                  (present * imaginary - later * real) * v_sign};
    for (const Light light : lights_of(yuv)) *out++ = light;
  }
}

}  // namespace tvsim
