#include "models/board/video/impaired_video.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace tvsim {

void ImpairedVideo::sample(Time start, Time step, std::span<float> volts) const {
  sample_with_dropouts(start, step, volts);
  if (impairments_.ghost != 0) add_ghost(start, step, volts);
  if (impairments_.gain != 1 || impairments_.offset != Volts{}) {
    const auto gain = static_cast<float>(impairments_.gain);
    const auto offset = static_cast<float>(impairments_.offset.value);
    for (float& out : volts) out = out * gain + offset;
  }
  if (impairments_.hum != Volts{}) add_hum(start, step, volts);
  if (impairments_.noise != Volts{}) add_noise(start, step, volts);
}

Time ImpairedVideo::stays_above(float volts, Time from, Time to) const {
  const bool as_sent = impairments_.gain == 1 && impairments_.offset == Volts{} &&
                       impairments_.ghost == 0 && impairments_.hum == Volts{} &&
                       impairments_.noise == Volts{} && impairments_.dropout == Time{};
  return as_sent ? clean_.stays_above(volts, from, to) : from;
}

// Gain and offset treat every moment alike.
bool ImpairedVideo::describe(Time from, Time to, VideoDescription& description) const {
  if (impairments_.hum != Volts{} || impairments_.noise != Volts{}) return false;
  const auto delayed_by = [&](Time delay) {
    return !has_dropout(from - delay, to - delay) &&
           clean_.describe(from - delay, to - delay, description);
  };
  return delayed_by({}) && (impairments_.ghost == 0 || delayed_by(impairments_.ghost_delay));
}

Time ImpairedVideo::dropout_period() const {
  return Time{std::llround(1e12 / impairments_.dropout_rate.hertz())};
}

Time ImpairedVideo::start_of_dropout(std::int64_t index) const {
  const Time period = dropout_period();
  const auto room = static_cast<double>(std::max(period - impairments_.dropout, Time{}).count());
  return period * index + Time{std::llround(room * (dropout_places_.uniform(index) + 1) / 2)};
}

bool ImpairedVideo::has_dropout(Time from, Time to) const {
  if (impairments_.dropout == Time{}) return false;
  const Time period = dropout_period();
  for (std::int64_t index = from / period; index <= to / period; ++index) {
    const Time begins = start_of_dropout(index);
    if (begins < to && from < begins + impairments_.dropout) return true;
  }
  return false;
}

void ImpairedVideo::sample_with_dropouts(Time start, Time step, std::span<float> volts) const {
  clean_.sample(start, step, volts);
  if (impairments_.dropout == Time{}) return;
  const Time period = dropout_period();
  Time period_end{};
  Time begins = kNever;
  for (float& out : volts) {
    if (start >= period_end) {
      const std::int64_t index = start / period;
      period_end = period * (index + 1);
      begins = start_of_dropout(index);
    }
    if (start >= begins && start - begins < impairments_.dropout) {
      out = static_cast<float>(impairments_.dropout_level.value);
    }
    start += step;
  }
}

// The sum is scaled back to the same amplitude, as a tuner's gain control would.
void ImpairedVideo::add_ghost(Time start, Time step, std::span<float> volts) const {
  const auto share = static_cast<float>(impairments_.ghost / (1 + impairments_.ghost));
  std::array<float, 256> echo{};
  while (!volts.empty()) {
    const std::size_t count = std::min(volts.size(), echo.size());
    sample_with_dropouts(start - impairments_.ghost_delay, step, std::span(echo).first(count));
    for (std::size_t i = 0; i < count; ++i) volts[i] += share * (echo[i] - volts[i]);
    volts = volts.subspan(count);
    start += step * static_cast<std::int64_t>(count);
  }
}

void ImpairedVideo::add_hum(Time start, Time step, std::span<float> volts) const {
  const double hertz = impairments_.hum_frequency.hertz();
  const auto peak = static_cast<float>(impairments_.hum.value);
  for (float& out : volts) {
    const double turns = seconds(start) * hertz;
    out += peak * std::sin(static_cast<float>(2 * std::numbers::pi * (turns - std::floor(turns))));
    start += step;
  }
}

void ImpairedVideo::add_noise(Time start, Time step, std::span<float> volts) const {
  constexpr Time kHeldFor{69841};
  const auto rms = static_cast<float>(impairments_.noise.value);
  for (float& out : volts) {
    out += rms * noise_.gaussian(start / kHeldFor);
    start += step;
  }
}

}  // namespace tvsim
