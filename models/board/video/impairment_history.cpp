#include "models/board/video/impairment_history.h"

#include <algorithm>

namespace tvsim {

ImpairmentHistory::ImpairmentHistory(const DescribedWaveform& clean, const Impairments& first)
    : clean_(clean), eras_{{kNever, {clean, first}}} {}

void ImpairmentHistory::change(Time from, const Impairments& impairments) {
  eras_.back().end = from;
  eras_.push_back({kNever, {clean_, impairments}});
}

auto ImpairmentHistory::era_at(Time time) const -> std::vector<Era>::const_iterator {
  return std::ranges::upper_bound(eras_.begin(), eras_.end() - 1, time, {}, &Era::end);
}

void ImpairmentHistory::sample(Time start, Time step, std::span<float> volts) const {
  while (!volts.empty()) {
    const auto era = era_at(start);
    const std::size_t count =
        era->end == kNever ? volts.size() : samples_before(era->end, start, step, volts.size());
    era->video.sample(start, step, volts.first(count));
    volts = volts.subspan(count);
    start += step * static_cast<std::int64_t>(count);
  }
}

Time ImpairmentHistory::stays_above(float volts, Time from, Time to) const {
  const auto era = era_at(from);
  return era->video.stays_above(volts, from, std::min(to, era->end));
}

bool ImpairmentHistory::describe(Time from, Time to, VideoDescription& description) const {
  const auto era = era_at(from);
  const std::size_t first = description.size();
  if (to > era->end || !era->video.describe(from, to, description)) return false;
  for (LinePart& part : std::span(description).subspan(first)) part.era = era - eras_.begin();
  return true;
}

}  // namespace tvsim
