#include "models/board/video/generated_video.h"

#include <algorithm>
#include <cmath>

#include "models/board/video/test_picture.h"

namespace tvsim {
namespace {

/// The signal is blank until this long after its origin.
constexpr Time kBlankStart = 1ms;

Frequency line_rate_of(const VideoSettings& settings) {
  const Frequency nominal = timing_of(settings.standard).line_rate;
  if (settings.line_rate_error == 0) return nominal;
  return Frequency{std::llround(nominal.hertz() * (1 + settings.line_rate_error) * 1000), 1000};
}

/// Between head switches, the lines make up for the step.
Frequency drifting_rate(Frequency mean, Time head_switch, int lines_in_frame) {
  if (head_switch == Time{}) return mean;
  const double period = 1 / mean.hertz() - seconds(head_switch) * 2 / (lines_in_frame - 2);
  return Frequency{std::llround(1000 / period), 1000};
}

LineEncoder::RowPainter rows_of(const VideoSettings& settings, const VideoTiming& timing) {
  if (!settings.picture) return TestPicture(timing.width, timing.height);
  return
      [picture = resized(*settings.picture, timing.width, timing.height)](
          int y, std::span<Rgb> row) { std::copy_n(&picture.at(0, y), row.size(), row.begin()); };
}

}  // namespace

GeneratedVideo::GeneratedVideo(const VideoSettings& settings)
    : settings_(settings),
      timing_(timing_of(settings.standard)),
      line_rate_(line_rate_of(settings)),
      idle_frames_(std::llround(seconds(settings.lead_in) * line_rate_.hertz() / timing_.lines) +
                   5),
      half_lines_(line_rate_ * 2),
      longest_line_(half_lines_.time_of({2}) * 102 / 100),
      origin_(settings.lead_in - half_lines_.time_of({2 * idle_frames_ * timing_.lines})) {
  next_half_line_ = half_lines_.edge_at(-origin_).count;
  while (time_of_half_line(next_half_line_) < Time{}) ++next_half_line_;
}

Time GeneratedVideo::half_lines_from_sync(int count) const {
  return time_of_half_line(next_half_line_ - 1 + count) - time_of_half_line(next_half_line_ - 1);
}

Time GeneratedVideo::time_of_half_line(std::int64_t half_line) const {
  const Time nominal = origin_ + half_lines_.time_of({half_line}) + tape_skew(half_line / 2);
  if (settings_.jitter == Time{}) return nominal;
  const auto peak = static_cast<double>(settings_.jitter.count());
  return nominal + Time{std::llround(peak * jitter_.uniform(half_line / 2))};
}

Time GeneratedVideo::tape_skew(std::int64_t line) const {
  if (settings_.head_switch == Time{}) return {};
  constexpr int kHalfLinesBeforeSync = 14;
  const int since_switch = (place_in_field(2 * line) + kHalfLinesBeforeSync) % timing_.lines;
  // The line before the switch is two half lines short of a whole field.
  return settings_.head_switch * (timing_.lines - since_switch) / (timing_.lines - 2);
}

/// In half lines from the first broad pulse.
int GeneratedVideo::place_in_field(std::int64_t half_line) const {
  const int first_broad = 2 * (timing_.first_broad_line - 1);
  return static_cast<int>((half_line + timing_.lines - first_broad) % timing_.lines);
}

LineEncoder::Pulse GeneratedVideo::pulse_of(std::int64_t half_line) const {
  const int place = place_in_field(half_line);
  const int group = timing_.pulses_in_group;
  if (place < group) return LineEncoder::Pulse::broad;
  if (place < 2 * group || place >= timing_.lines - group) return LineEncoder::Pulse::equalising;
  return half_line % 2 == 0 ? LineEncoder::Pulse::line_sync : LineEncoder::Pulse::none;
}

LineEncoder::Line GeneratedVideo::content_of(std::int64_t line) const {
  const int in_frame = static_cast<int>(line % timing_.lines) + 1;
  const int field_2_offset = (timing_.lines + 1) / 2;
  const bool field_2 = in_frame > field_2_offset;
  const int in_field = field_2 ? in_frame - field_2_offset : in_frame;
  // Both carriers have a whole number of cycles in 2500 lines.
  const double turns = static_cast<double>(line % 2500) * timing_.carrier_cycles;

  LineEncoder::Line content{
      .carrier_phase = static_cast<std::uint32_t>(static_cast<std::int64_t>(turns * 0x1p32)),
      .invert_v = timing_.alternating_phase && line % 2 != 0};
  const int row = 2 * (in_field - timing_.first_picture_line) + (field_2 ? 1 : 0);
  if (row < 0 || row >= timing_.height - 1) {
    content.first_half = pulse_of(2 * line);
    content.second_half = pulse_of(2 * line + 1);
  }
  if (row >= 0 && row < timing_.height && content.second_half == LineEncoder::Pulse::none) {
    content.row = row;
  }
  const auto& track = field_2 ? settings_.field2_captions : settings_.captions;
  if (in_field == timing_.caption_line && track) {
    content.caption = track->at(line / timing_.lines - idle_frames_);
  }
  return content;
}

void GeneratedVideo::seek(Time time) const {
  if (time >= line_.start && time < line_.end) return;
  const auto start_of = [this](std::int64_t line) {
    return time_of_half_line(2 * line) - LineEncoder::kLead;
  };
  const bool just_ahead = line_.number >= 0 && time >= line_.end && time < line_.end + 100us;
  if (!just_ahead) {
    line_.number = half_lines_.edge_at(time - origin_).count / 2 - 2;
    line_.end = start_of(line_.number + 1);
  }
  while (time >= line_.end) {
    line_.start = line_.end;
    line_.end = start_of(++line_.number + 1);
  }
  line_.drawn_until = std::min(line_.end, line_.start + longest_line_);
  line_.content = content_of(line_.number);
}

LineEncoder& GeneratedVideo::encoder() const {
  if (!encoder_) {
    encoder_ = std::make_unique<LineEncoder>(
        timing_, drifting_rate(line_rate_, settings_.head_switch, timing_.lines),
        rows_of(settings_, timing_));
  }
  return *encoder_;
}

void GeneratedVideo::sample(Time start, Time step, std::span<float> volts) const {
  for (; !volts.empty() && start < origin_ + kBlankStart; start += step, volts = volts.subspan(1)) {
    volts.front() = static_cast<float>(timing_.blanking.value);
  }
  while (!volts.empty()) {
    seek(start);
    const bool drawn = start < line_.drawn_until;
    const std::size_t count =
        samples_before(drawn ? line_.drawn_until : line_.end, start, step, volts.size());
    if (drawn) {
      encoder().draw(line_.content, start - line_.start, step, volts.first(count));
    } else {
      std::ranges::fill(volts.first(count), static_cast<float>(timing_.blanking.value));
    }
    volts = volts.subspan(count);
    start += step * static_cast<std::int64_t>(count);
  }
}

Time GeneratedVideo::stays_above(float volts, Time from, Time to) const {
  if (from < origin_ + kBlankStart) return from;
  seek(from);
  return encoder().ends_above(line_.content, from - line_.start, volts) ? std::min(to, line_.end)
                                                                        : from;
}

bool GeneratedVideo::describe(Time from, Time to, VideoDescription& description) const {
  if (from < origin_ + kBlankStart) return false;
  while (from < to) {
    seek(from);
    const Time end = std::min(to, line_.end);
    if (end > line_.drawn_until) return false;
    description.push_back({line_.content, from - line_.start, end - line_.start});
    from = end;
  }
  return true;
}

SyncEvent GeneratedVideo::next_sync() {
  while (true) {
    const std::int64_t half_line = next_half_line_++;
    const bool line = half_line % 2 == 0;
    const bool field = place_in_field(half_line) == 0;
    if (line || field) return {time_of_half_line(half_line), line, field};
  }
}

}  // namespace tvsim
