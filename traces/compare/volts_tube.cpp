#include "traces/compare/volts_tube.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tvsim::compare {
namespace {

constexpr double kNoVolts = std::numeric_limits<double>::quiet_NaN();
/// Beyond any capture, with room for a tolerance.
constexpr Time kFarOff = kNever / 4 * 3;
/// Above the error of the arithmetic, and below any figure that matters.
constexpr double kVoltsSlack = 1e-9;

double volts_on_line(const std::deque<VoltsTube::Corner>& line, std::size_t passed, Time time) {
  const VoltsTube::Corner& from = line[passed];
  if (from.time == time) return from.volts;
  const VoltsTube::Corner& to = line[passed + 1];
  if (std::isnan(from.volts + to.volts)) return kNoVolts;
  return from.volts + (to.volts - from.volts) * static_cast<double>((time - from.time).count()) /
                          static_cast<double>((to.time - from.time).count());
}

}  // namespace

VoltsTube::VoltsTube(const Options& options, SignalResult& result, Side inner)
    : options_(options), result_(result), inner_side_(inner) {
  for (const Side side : kSides) add(side, {-kFarOff, kNoVolts});
}

void VoltsTube::add(Side side, Corner corner) {
  (side == inner_side_ ? inner_ : outer_).push_back(corner);
}

/// It looks wherever a corner is passed, comes into the window or leaves it, and where the outer
/// side's volts begin and end.
void VoltsTube::advance() {
  const Time tolerance = options_.tolerance;
  while (inner_.size() > 1 && outer_.size() > lead_ + 1) {
    Time next =
        std::min({inner_[1].time, outer_[lead_ + 1].time - tolerance, outer_[1].time + tolerance});
    const Time begins = beginnings_.empty() ? -kNever : beginnings_.back().time;
    const Time ends = std::isnan(outer_[lead_].volts) ? latest_.time : -kNever;
    for (const Time limit : {options_.from, options_.to, begins, ends}) {
      if (time_ < limit) next = std::min(next, limit);
    }
    move_to(next);
    if (next >= options_.from && next <= options_.to) judge(next);
  }
}

void VoltsTube::move_to(Time time) {
  time_ = time;
  if (inner_[1].time == time) inner_.pop_front();
  if (outer_[lead_ + 1].time == time + options_.tolerance) {
    const Corner corner = outer_[++lead_];
    if (!std::isnan(corner.volts)) {
      while (!peaks_.empty() && peaks_.back().volts <= corner.volts) peaks_.pop_back();
      while (!troughs_.empty() && troughs_.back().volts >= corner.volts) troughs_.pop_back();
      peaks_.push_back(corner);
      troughs_.push_back(corner);
      if (std::isnan(outer_[lead_ - 1].volts)) beginnings_.push_back(corner);
      latest_ = corner;
    }
  }
  const Time window_start = time - options_.tolerance;
  if (outer_[1].time == window_start) {
    outer_.pop_front();
    --lead_;
  }
  for (std::deque<Corner>* corners : {&peaks_, &troughs_, &beginnings_}) {
    while (!corners->empty() && corners->front().time < window_start) corners->pop_front();
  }
}

/// Where the outer side's record stops within the window, it is taken to go on at its mean slope
/// there, so a curve may still be early or late. Both are NaN if it does not cover `time`.
std::pair<double, double> VoltsTube::window_ends(Time time) const {
  const Time tolerance = options_.tolerance;
  const Corner early{time - tolerance, volts_on_line(outer_, 0, time - tolerance)};
  const Corner late{time + tolerance, volts_on_line(outer_, lead_, time + tolerance)};
  if (!std::isnan(early.volts + late.volts)) return {early.volts, late.volts};

  const Corner first =
      std::isnan(early.volts) && !beginnings_.empty() ? beginnings_.front() : early;
  const Corner last = std::isnan(late.volts) ? latest_ : late;
  if (std::isnan(first.volts) || time < first.time || time > last.time) return {kNoVolts, kNoVolts};
  const Time known = std::max(last.time - first.time, tolerance);
  const double slope = (last.volts - first.volts) / seconds(std::max(known, Time{1}));
  return {first.volts - slope * seconds(first.time - early.time),
          last.volts + slope * seconds(late.time - last.time)};
}

void VoltsTube::judge(Time time) {
  const double volts = volts_on_line(inner_, 0, time);
  const auto [early, late] = window_ends(time);
  const bool judged_before = std::exchange(judging_, !std::isnan(volts + early + late));
  if (!judging_) return end_excursion();
  compared_ = compared_ || judged_before;

  const double least = std::min({early, late, troughs_.empty() ? early : troughs_.front().volts});
  const double greatest = std::max({early, late, peaks_.empty() ? early : peaks_.front().volts});
  Both<SignalValue> values;
  values[inner_side_] = SignalValue::volts({volts});
  values[1 - inner_side_] = SignalValue::volts({std::clamp(volts, least, greatest)});
  double deviation = values[kB].number - values[kA].number;
  if (std::abs(deviation) < kVoltsSlack) deviation = 0;

  auto& worst = result_.worst_volts;
  if (!worst || std::abs(deviation) > std::abs(worst->amount.value))
    worst = {Volts{deviation}, time};
  if (std::abs(deviation) <= options_.volts_tolerance.value + kVoltsSlack) return end_excursion();
  if (!excursion_) excursion_ = {.kind = Mismatch::Kind::volts, .from = time, .values = values};
  excursion_->to = time;
}

void VoltsTube::end_excursion() {
  if (!excursion_) return;
  result_.add(*excursion_);
  ++excursions_;
  excursion_.reset();
}

void VoltsTube::finish() {
  for (const Side side : kSides) add(side, {kFarOff, kNoVolts});
  advance();
  end_excursion();
}

}  // namespace tvsim::compare
