#include "models/board/video/overlay_mixer.h"

#include <algorithm>

namespace tvsim {

Polarity OverlayMixer::polarity_of(std::size_t input, const MonitorSettings& settings) {
  if (input == kOut1) return settings.out1;
  if (input == kOut2) return settings.out2;
  return input >= kI1 ? settings.intensity : settings.colour;
}

OverlayMixer::OverlayMixer(const MonitorSettings& settings, bool two_bit_colour, Time length,
                           int width)
    : settings_(settings), two_bit_colour_(two_bit_colour) {
  columns_.reserve(width);
  Time start{};
  for (int x = 0; x < width; ++x) {
    const Time end = length * (x + 1) / width;
    const auto ps = static_cast<float>((end - start).count());
    columns_.push_back({end, 1 / ps, ps * (1 / ps)});
    start = end;
  }
}

OverlayMixer::Effect OverlayMixer::effect_of(const Span& span) const {
  const auto level = [&](Input input) {
    const float share = static_cast<float>(span.level(input)) / Span::kHigh;
    return polarity_of(input, settings_) == Polarity::active_high ? share : 1 - share;
  };
  const auto active = [&](Input input) { return level(input) > 0.5F; };
  const auto gun = [&](Input high, Input low) {
    return two_bit_colour_ ? (2 * level(high) + level(low)) / 3 : level(high);
  };

  Light colour{gun(kR, kR0), gun(kG, kG0), gun(kB, kB0)};
  // Assumed: the datasheets leave the meaning of I1, I2 and BF to the set.
  if (active(kI2)) colour = colour * 0.6F + Light{0.4F, 0.4F, 0.4F};
  if (active(kI1)) colour = colour * 0.6F;
  using Key = MonitorSettings::Key;
  const bool shown =
      settings_.key == Key::always || active(settings_.key == Key::out1 ? kOut1 : kG);
  const double picture =
      (active(kOut1) ? settings_.out1_picture : 1) * (active(kOut2) ? settings_.out2_picture : 1);
  return {static_cast<float>(picture), shown ? colour : Light{}};
}

void OverlayMixer::mix(std::span<const Light> picture, std::span<const Span> spans,
                       std::span<Rgb> row) const {
  const std::span<const Column> columns = columns_;
  auto next = spans.begin();
  Effect effect{};
  Time until{};  // The end of the span whose effect that is.
  for (std::size_t x = 0; x < row.size(); ++x) {
    if (columns[x].end <= until) {
      row[x] = rgb_of(effect.on(picture[x]) * columns[x].whole);
      continue;
    }
    const Column& column = columns[x];
    Time from = x == 0 ? Time{} : columns[x - 1].end;
    Light sum;
    while (from < column.end) {
      while (until <= from) {
        effect = effect_of(*next++);
        until = next == spans.end() ? kNever : next->start;
      }
      const Time to = std::min(column.end, until);
      sum = sum + effect.on(picture[x]) * (static_cast<float>((to - from).count()) * column.per_ps);
      from = to;
    }
    row[x] = rgb_of(sum);
  }
}

}  // namespace tvsim
