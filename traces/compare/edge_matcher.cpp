#include "traces/compare/edge_matcher.h"

#include <algorithm>
#include <utility>

namespace tvsim::compare {
namespace {

/// How many edges are looked through for a partner, and may wait for one beyond the tolerance.
constexpr std::ptrdiff_t kEdgesLookedAt = 16;

bool recorded(const SignalValue& value) { return value.kind != SignalValue::Kind::absent; }
bool recorded(const Both<SignalValue>& values) {
  return recorded(values[kA]) && recorded(values[kB]);
}

bool alike(const SignalValue& a, const SignalValue& b) {
  return a.kind == b.kind && (a.kind == SignalValue::Kind::real || a.number == b.number);
}

}  // namespace

EdgeMatcher::EdgeMatcher(const Options& options, SignalResult& result,
                         std::optional<std::int64_t> bit)
    : options_(options), result_(result), bit_(bit) {}

void EdgeMatcher::step(Time time, const Both<SignalValue>& values) {
  if (time <= options_.from) {
    before_window_ = values;
    return;
  }
  if (before_window_) apply(options_.from, *std::exchange(before_window_, std::nullopt));
  if (time > options_.to) return apply(options_.to + Time{1}, {});
  apply(time, values);
}

void EdgeMatcher::apply(Time time, const Both<SignalValue>& values) {
  const Both<SignalValue> before = std::exchange(values_, values);
  if (recorded(before) && recorded(values)) {
    const Both<bool> changed{!alike(before[kA], values[kA]), !alike(before[kB], values[kB])};
    if ((!changed[kA] && !changed[kB]) || ends_unlike_start(time)) return;
    for (const Side side : kSides) {
      if (!changed[side]) continue;
      ++result_.edges[side];
      waiting_[side].push_back({time, values[side], time - std::exchange(last_edge_[side], time)});
    }
    while (decide_earliest(time)) continue;
    return;
  }
  if (recorded(before)) close(time);
  if (recorded(values)) open(time);
  for (const Side side : kSides) {
    if (!recorded(values[side])) continue;
    if (!first_value_[side]) first_value_[side] = time;
    if (!recorded(values) && recorded(before[side]) && before[side] != values[side])
      note_stray(side, time);
  }
}

void EdgeMatcher::open(Time time) {
  opened_ = time;
  last_edge_ = {time, time};
  judge_strays(time);
  if (!alike(values_[kA], values_[kB])) unlike_start_ = values_;
}

/// The edge that ends such a difference has its partner before the start, if it has one.
bool EdgeMatcher::ends_unlike_start(Time time) {
  if (!unlike_start_) return false;
  const Both<SignalValue> start = *std::exchange(unlike_start_, std::nullopt);
  const bool ended = recorded(values_) && alike(values_[kA], values_[kB]);
  if (!ended || time - opened_ > options_.tolerance) {
    report({.kind = Mismatch::Kind::level, .from = opened_, .to = time, .values = start});
  }
  return ended;
}

void EdgeMatcher::close(Time time) {
  closed_ = time;
  // The end comes a picosecond after the last moment, and one moment shows nothing.
  if (time - opened_ > Time{1}) result_.compared = true;
  ends_unlike_start(time);
  // The last edge may have its partner after the end. So may those before it, if the other side has
  // shown such a lag.
  const bool long_enough = time - opened_ > 2 * options_.tolerance;
  while (decide_earliest(time - Time{1})) continue;
  for (const Side side : kSides) {
    const std::size_t others = waiting_[1 - side].size();
    const Time lag = std::min(side == kA ? last_deviation_ : -last_deviation_, options_.tolerance);
    for (Time reach = options_.tolerance;
         long_enough && !recorded(values_[1 - side]) && waiting_[side].size() > others &&
         waiting_[side].back().time + reach >= time;
         reach = lag) {
      waiting_[side].pop_back();
    }
  }
  while (decide_earliest(kNever)) continue;
}

void EdgeMatcher::note_stray(Side side, Time time) {
  if (time < closed_ + options_.tolerance) return;
  Strays& strays = strays_[side];
  if (strays.count++ == 0) strays.first = time;
  strays.last = time;
}

void EdgeMatcher::judge_strays(Time covered_from) {
  for (const Side side : kSides) {
    const Strays strays = std::exchange(strays_[side], {});
    if (strays.count == 0 || strays.first + options_.tolerance >= covered_from) continue;
    result_.uncovered += strays.count;
    if (options_.overlap) continue;
    report(
        {.kind = Mismatch::Kind::uncovered, .from = strays.first, .to = strays.last, .side = side});
  }
}

void EdgeMatcher::finish() {
  for (const Side side : kSides) {
    const std::optional<Time>& other = first_value_[1 - side];
    if (first_value_[side] || !other) continue;
    return report({.kind = Mismatch::Kind::silent, .from = *other, .to = *other, .side = side});
  }
  judge_strays(kNever);
}

/// False if it takes edges after `now` to tell.
bool EdgeMatcher::decide_earliest(Time now) {
  const auto front = [&](Side side) {
    return waiting_[side].empty() ? kNever : waiting_[side].front().time;
  };
  const Side side = front(kB) < front(kA) ? kB : kA;
  const std::deque<Edge>& own = waiting_[side];
  const std::deque<Edge>& other = waiting_[1 - side];
  if (own.empty()) return false;
  if (pair_within_tolerance(side)) return true;
  const Edge& edge = own.front();
  if (now < edge.time + options_.tolerance) return false;

  const auto past = own.begin() + std::min(std::ssize(own), kEdgesLookedAt);
  const auto rival = std::find_if(own.begin() + 1, past,
                                  [&](const Edge& each) { return alike(each.value, edge.value); });
  const bool may_wait = rival == past && now != kNever &&
                        std::max(std::ssize(own), std::ssize(other)) < kEdgesLookedAt;
  if (other.empty() && may_wait) return false;
  if (other.empty() || !alike(other.front().value, edge.value)) {
    drop(side);
    return true;
  }
  const Time partner = other.front().time;
  if (may_wait && now - partner < partner - edge.time) return false;
  if (rival != past && std::chrono::abs(rival->time - partner) < partner - edge.time) {
    drop(side);
  } else {
    pair(side);
  }
  return true;
}

bool EdgeMatcher::pair_within_tolerance(Side side) {
  const Edge& edge = waiting_[side].front();
  const std::deque<Edge>& other = waiting_[1 - side];
  for (std::ptrdiff_t i = 0; i < std::min(std::ssize(other), kEdgesLookedAt); ++i) {
    if (other[i].time - edge.time > options_.tolerance) break;
    if (!alike(other[i].value, edge.value)) continue;
    for (; i > 0; --i) drop(1 - side);
    pair(side);
    return true;
  }
  return false;
}

void EdgeMatcher::pair(Side side) {
  const Both<Edge> edges{waiting_[kA].front(), waiting_[kB].front()};
  for (std::deque<Edge>& each : waiting_) each.pop_front();
  const Time deviation = edges[kB].time - edges[kA].time;
  last_deviation_ = deviation;
  auto& worst = result_.worst_time;
  if (!worst || std::chrono::abs(deviation) > std::chrono::abs(worst->amount))
    worst = {deviation, edges[kA].time};
  if (std::chrono::abs(deviation) <= options_.tolerance) return;
  report({.kind = Mismatch::Kind::moved,
          .from = edges[side].time,
          .to = edges[1 - side].time,
          .side = side,
          .values = {edges[kA].value, edges[kB].value},
          .quiet = edges[side].quiet});
}

void EdgeMatcher::drop(Side side) {
  const Edge edge = waiting_[side].front();
  waiting_[side].pop_front();
  // A glitch is best seen at its own scale.
  const Time width = waiting_[side].empty() ? kNever : waiting_[side].front().time - edge.time;
  report({.kind = Mismatch::Kind::only_in,
          .from = edge.time,
          .to = edge.time,
          .side = side,
          .values = {edge.value, edge.value},
          .quiet = width < edge.quiet / 20 ? 20 * width : edge.quiet});
}

void EdgeMatcher::report(Mismatch mismatch) {
  mismatch.bit = bit_;
  result_.add(mismatch);
}

}  // namespace tvsim::compare
