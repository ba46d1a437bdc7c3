#include "models/m372xx/slicer/sync_separator.h"

#include <tvsim/core/net.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace tvsim::m372xx {
namespace {

// Volts above the sync tip. A sync pulse is 0.43 to 0.71 V high over the rated input range.
constexpr float kSyncFallsAt = 0.25F;
constexpr float kSyncRisesAt = 0.33F;

// In microseconds.
constexpr int kShortestFollowedLine = 56;
constexpr int kLongestFollowedLine = 72;
constexpr int kMostLineError = 3;
constexpr int kShortestLineSync = 4;
constexpr int kShortestBroadPulse = 16;
constexpr int kLongestBroadPulse = 40;
constexpr int kClampHoldsFor = 200;

}  // namespace

std::optional<SyncSeparator::Event> SyncSeparator::next(Time limit, Time horizon) {
  const Tick last = (limit - start_) / kTick;
  while (tick_ <= last) {
    if (tick_ >= fetched_) {
      if (!low_) skip_picture(std::min({last, reclamp_due_, vsep_due_}));
      fetch((horizon - start_) / kTick);
    }
    const Tick stop = std::min({last, fetched_ - 1, reclamp_due_, vsep_due_});
    const Tick edge = low_ ? find_rise(stop) : find_fall(stop);
    const Tick tick = std::min(edge, stop);
    tick_ = tick + 1;

    Event event{start_ + kTick * tick};
    if (edge == tick) {
      low_ = !low_;
      event.pulse = low_;
      if (low_) {
        event.hsep = on_fall(tick);
      } else {
        on_rise(tick);
      }
    }
    if (tick == reclamp_due_) reclamp(tick);
    if (tick == vsep_due_) event.vsep = judge_vsep(tick);
    if (event.pulse || event.vsep) return event;
  }
  return std::nullopt;
}

// Just before each tick, since a driver may yet change at the present moment.
Time SyncSeparator::sample_time(Tick tick) const { return start_ + kTick * tick - Time{1}; }

void SyncSeparator::take_samples(Tick first, Tick count) {
  while (count > 0) {
    const Tick place = first % std::ssize(samples_);
    const Tick taken = std::min(count, std::ssize(samples_) - place);
    cvin_.sample(sample_time(first), kTick, std::span(samples_).subspan(place, taken));
    first += taken;
    count -= taken;
  }
}

void SyncSeparator::fetch(Tick last) {
  const bool skipping = fetched_ - skipped_until_ < kBatch;
  const Tick count = std::min(last + 1 - fetched_, skipping ? kSyncBatch : kBatch);
  take_samples(fetched_, count);
  fetched_ += count;
}

/// Moves on, at most to `last`, past the ticks in which find_fall() is sure to find nothing.
void SyncSeparator::skip_picture(Tick last) {
  const Waveform* const video = cvin_.net().waveform();
  if (video == nullptr || last <= tick_) return;
  const Time from = sample_time(tick_ - 1);
  const Tick sure = (video->stays_above(near_fall(), from, sample_time(last)) - from) / kTick;
  if (sure < 2) return;
  tick_ += sure - 1;
  fetched_ = skipped_until_ = tick_ - 1;
}

/// The low-pass filter's output: a mean over 1.1 us.
float SyncSeparator::mean(Tick tick) const {
  constexpr Time kStep = 140ns;
  std::array<float, 8> volts{};
  cvin_.sample(start_ + kTick * tick - kStep * 7 - Time{1}, kStep, volts);
  return std::accumulate(volts.begin(), volts.end(), 0.0F) / volts.size();
}

/// On a clean signal, the two ends of the mean do as well, and cost nothing.
float SyncSeparator::filtered(Tick tick) const {
  return roughness_ > 0.04F ? mean(tick) : pair(tick);
}

float SyncSeparator::near_fall() const { return tip_ + kSyncFallsAt + std::max(roughness_, 0.1F); }

// Both give a tick past `last` if there is no edge. They work out the filter's output only where
// the pair is near enough to the level for noise to hide a crossing.
SyncSeparator::Tick SyncSeparator::find_fall(Tick last) const {
  const float level = tip_ + kSyncFallsAt;
  const float near = near_fall();
  Tick tick = tick_;
  for (; tick <= last; ++tick) {
    if (!(pair(tick) < near)) continue;
    const bool between_samples = raw(tick - 1) < level && raw(tick) >= level;
    if ((between_samples ? mean(tick) : filtered(tick)) < level) break;
  }
  return tick;
}

SyncSeparator::Tick SyncSeparator::find_rise(Tick last) {
  // The clamp is a diode: it follows what goes below the tip by more than noise does.
  const float slack = 0.01F + roughness_;
  Tick tick = tick_;
  for (; tick <= last; ++tick) {
    const float level = tip_ + kSyncRisesAt;
    if (pair(tick) > level - roughness_ && filtered(tick) > level) break;
    if (pair(tick) < tip_ - slack) tip_ = std::min(tip_, filtered(tick) + slack);
  }
  return tick;
}

/// Whether it fires the one-shot.
bool SyncSeparator::on_fall(Tick tick) {
  fell_ = tick;
  const Tick length = tick - hsep_;
  if (length < kShortestLine / kTick) return false;
  hsep_ = tick;

  // The reference clock follows the line rate slowly, so a step of phase hardly moves it.
  const double error = static_cast<double>(length) - period_;
  if (length >= kShortestFollowedLine && length <= kLongestFollowedLine) {
    period_ += std::clamp<double>(error, -kMostLineError, kMostLineError) / 48;
  }
  last_line_ = line_;
  line_ = {start_ + kTick * tick, Time{std::llround(period_ * static_cast<double>(kTick.count()))},
           tip_, line_.number + 1, line_.run + (std::abs(error) > kMostLineError ? 1 : 0)};
  return true;
}

void SyncSeparator::on_rise(Tick tick) {
  const Tick width = tick - fell_;
  if (width <= kLongestBroadPulse) reclamp_due_ = tick + kClampHoldsFor;
  if (width >= kShortestBroadPulse) {
    on_broad_pulse(tick);
  } else if (width >= kShortestLineSync && fell_ == hsep_) {
    tip_ += (filtered(fell_ + 2) - tip_) / 8;
    roughness_ += (std::fmin(std::abs(raw(fell_ + 2) - raw(fell_ + 1)), 1.0F) - roughness_) / 32;
  }
}

void SyncSeparator::on_broad_pulse(Tick end) {
  // Broad pulses that are a line or less apart give one Vsep between them.
  const Tick gap = end - std::exchange(broad_pulse_ended_, end);
  if (static_cast<double>(gap) > period_ * 5 / 4) vsep_given_ = false;
  if (vsep_given_) return;

  // The timing signal is low for an eighth of a line either side of each half line.
  const double half_line = period_ / 2;
  const double first_rise = static_cast<double>(hsep_) + period_ / 8;
  const double rises = std::floor((static_cast<double>(end) - first_rise) / half_line) + 1;
  vsep_due_ = std::max(end, static_cast<Tick>(first_rise + rises * half_line));
  const double since_hsep = static_cast<double>(fell_ - hsep_);
  vsep_field_ = std::lround(since_hsep / half_line) % 2 == 0 ? Field::f1 : Field::f2;
}

/// With no pulses to hold it, the clamp finds the lowest level.
void SyncSeparator::reclamp(Tick tick) {
  const Tick first = std::max<Tick>(tick - kClampHoldsFor, 4);
  take_samples(first - 3, skipped_until_ - (first - 3));
  float lowest = pair(tick) + pair(tick - 2);
  for (Tick past = first; past < tick; ++past) {
    lowest = std::min(lowest, pair(past) + pair(past - 2));
  }
  tip_ = lowest / 2;
  reclamp_due_ = tick + kClampHoldsFor;
}

std::optional<SyncSeparator::Vsep> SyncSeparator::judge_vsep(Tick tick) {
  vsep_due_ = kNoTick;
  const bool fell_in_time = static_cast<double>(tick - fell_) <= period_ / 4;
  if (method_2_ && !fell_in_time) return std::nullopt;
  vsep_given_ = true;
  // Level A is the first broad pulse's, so low. Level B is now, inside the second one.
  return Vsep{vsep_field_, !low_};
}

std::optional<SyncSeparator::Line> SyncSeparator::whole_line(Time time) const {
  const bool regular = line_.number > 1 && last_line_.run == line_.run;
  return regular && time - line_.start < 2 * line_.period ? std::optional{last_line_}
                                                          : std::nullopt;
}

Time SyncSeparator::leading_edge(const Line& line) const {
  constexpr Time kStep = 70ns;
  constexpr int kTaps = 8;
  constexpr int kCount = 56;
  const Time first = line.start + 1us - kStep * kCount;
  std::array<float, kCount> volts{};
  cvin_.sample(first, kStep, volts);

  const float level = (line.sync_tip + kSyncFallsAt) * kTaps;
  float later = std::accumulate(volts.end() - kTaps, volts.end(), 0.0F);
  for (int i = kCount - kTaps - 1; i >= 0; --i) {
    const float sum = later + volts[i] - volts[i + kTaps];
    if (sum > level && later <= level) {
      const double steps = i + (kTaps - 1) / 2.0 + (sum - level) / (sum - later);
      if (!std::isfinite(steps)) break;
      return first + Time{std::llround(steps * static_cast<double>(kStep.count()))};
    }
    later = sum;
  }
  return line.start - 1500ns;
}

Volts SyncSeparator::sync_height(const Line& line) const {
  const auto level_from = [this](Time start) {
    std::array<float, 32> volts{};
    cvin_.sample(start, 70ns, volts);
    return std::accumulate(volts.begin(), volts.end(), 0.0) / volts.size();
  };
  const Time edge = leading_edge(line);
  return {level_from(edge + 5500ns) - level_from(edge + 1200ns)};
}

}  // namespace tvsim::m372xx
