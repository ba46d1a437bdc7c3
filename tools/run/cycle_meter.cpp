#include "tools/run/cycle_meter.h"

#include <fmt/format.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "support/quantities.h"

namespace tvsim::run {
namespace {

constexpr double kRateRounding = 1e-9;

std::optional<bool> driven_level(const Pin& pin) {
  return pin.floating() ? std::nullopt : std::optional{pin.level()};
}

}  // namespace

CycleMeter::CycleMeter(Pin& pin, const Expectation& expected, std::function<void()> changed)
    : claim_(expected.rate),
      of_duty_(expected.kind == Expectation::Kind::duty),
      changed_(std::move(changed)),
      newest_{{}, driven_level(pin)},
      level_(newest_.level) {
  pin.on_change([this, &pin] {
    const std::optional<bool> level = driven_level(pin);
    if (level == newest_.level) return;
    take_past_edge();
    newest_ = {now(), level};
    alarm_.set(now() + Time{1});
  });
}

void CycleMeter::take_past_edge() {
  if (newest_.time == now() || newest_.level == level_) return;
  const std::optional<bool> before = std::exchange(level_, newest_.level);
  if (!level_) {
    floated_at_ = newest_.time;
    return rises_.clear();
  }
  // What a net comes to at time 0 is its first level, and no edge.
  if (*level_ && before && newest_.time > Time{}) rises_.push_back({newest_.time, high_});
  if (!*level_ && !rises_.empty()) high_ += newest_.time - rises_.back().time;
  if (rises_.size() > claim_.cycles + 1) rises_.pop_front();
}

/// In seconds: how long the cycle that has begun can last, and still meet the claim.
double CycleMeter::longest_open_cycle(Time last_cycle) const {
  // A pulse of any length has the right duty in a cycle that is long enough.
  constexpr double kLongestPulseInCycles = 1.125;
  if (of_duty_ && level_ == true) return kLongestPulseInCycles * seconds(last_cycle);
  const double least = (claim_.value - claim_.tolerance) * (1 - kRateRounding);
  if (least <= 0 || rises_.size() <= claim_.cycles) return std::numeric_limits<double>::infinity();
  const Rise& first = rises_[1];
  const double amount =
      of_duty_ ? seconds(high_ - first.high_before) : static_cast<double>(claim_.cycles);
  return amount / least - seconds(rises_.back().time - first.time);
}

Time CycleMeter::stops_at() const {
  if (rises_.size() < 2) return kNever;
  const Time last = rises_.back().time;
  const Time cycle = last - rises_[rises_.size() - 2].time;
  const double cycles = std::clamp(longest_open_cycle(cycle) / seconds(cycle), 1.0, 2.0);
  // A rise that is just in time is taken a picosecond later.
  return last + std::min(2 * cycle, std::chrono::ceil<Time>(cycles * cycle) + Time{2});
}

void CycleMeter::ring() {
  take_past_edge();
  if (newest_.level != level_) {
    alarm_.set(now() + Time{1});
  } else if (stops_at() > now()) {
    alarm_.set(stops_at());
  }
  changed_();
}

std::optional<CycleMeter::Reading> CycleMeter::reading() const {
  if (rises_.size() <= claim_.cycles || now() >= stops_at()) return std::nullopt;
  const double span = seconds(rises_.back().time - rises_.front().time);
  return Reading{static_cast<double>(claim_.cycles) / span,
                 seconds(rises_.back().high_before - rises_.front().high_before) / span};
}

bool CycleMeter::matches() const {
  const std::optional<Reading> measured = reading();
  if (!measured) return false;
  const double found = of_duty_ ? measured->duty : measured->hertz;
  return std::abs(found - claim_.value) <= claim_.tolerance + found * kRateRounding;
}

std::string CycleMeter::observation() const {
  if (const std::optional<Reading> measured = reading()) {
    return fmt::format("it runs at {:.9g} Hz, with a duty of {:.6g}%", measured->hertz,
                       100 * measured->duty);
  }
  if (rises_.empty() && floated_at_) return "it floated at " + format_time(*floated_at_);
  if (rises_.empty()) return "it has never risen";
  if (now() >= stops_at()) return "it has not risen since " + format_time(rises_.back().time);
  return fmt::format("it has made {} whole cycles of the {} needed", rises_.size() - 1,
                     claim_.cycles);
}

}  // namespace tvsim::run
