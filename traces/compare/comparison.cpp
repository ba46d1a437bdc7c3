#include "traces/compare/comparison.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <span>

#include "support/quantities.h"
#include "traces/compare/alignment.h"
#include "traces/compare/channel.h"
#include "traces/compare/overlays.h"
#include "traces/compare/pairing.h"

namespace tvsim::compare {
namespace {

constexpr std::size_t kFaultsKept = 200;

/// One capture's changes in A's time, and then its end.
class Feed {
 public:
  Feed(Capture& capture, const TimeMap& map) : capture_(capture), map_(map) { load(); }

  /// kNever once the end has been taken.
  Time next() const { return next_; }
  /// Null for the end, which comes a picosecond after the last moment.
  const Capture::Change* front() const { return changes_.empty() ? nullptr : &changes_.front(); }
  void pop() {
    if (changes_.empty()) {
      next_ = kNever;
      return;
    }
    changes_ = changes_.subspan(1);
    load();
  }

 private:
  void load() {
    if (changes_.empty()) changes_ = capture_.read();
    next_ = changes_.empty() ? map_(capture_.time()) + Time{1} : map_(changes_.front().time);
  }

  Capture& capture_;
  TimeMap map_;
  std::span<const Capture::Change> changes_;
  Time next_{};
};

class Comparer {
 public:
  Comparer(const Both<CaptureSource>& sources, const Options& options, Report& report)
      : options_(options), report_(report) {
    const CaptureOptions reading{options.reading.timescale, [&report](const std::string& text) {
                                   report.notices.push_back(text);
                                 }};
    for (const Side side : kSides) {
      captures_[side] = sources[side].open(reading);
      headers_[side] = &captures_[side]->header();
      report.subjects[side].name = headers_[side]->file.string();
    }
    pairs = pair_signals(headers_, options);
    for (const Side side : kSides) {
      report.subjects[side].unpaired = unpaired_names(headers_, options, pairs, side);
    }
    make_channels();
  }

  void run() {
    Both<Feed> feeds{Feed(*captures_[kA], {}), Feed(*captures_[kB], report_.map)};
    for (const Side side : kSides) report_.subjects[side].begin = feeds[side].next();
    const Time last_needed = last_time_needed();
    Time time{};
    for (Time next; (next = std::min(feeds[kA].next(), feeds[kB].next())) != kNever;) {
      time = next;
      if (time > last_needed) break;
      for (const Side side : kSides) {
        for (Feed& feed = feeds[side]; feed.next() == time; feed.pop()) take(side, feed.front());
      }
      step(time);
    }
    for (const Side side : kSides) take(side, nullptr);
    step(time + Time{1});
    for (const Slot& slot : slots_) slot.channel->finish();
    report_.subjects[kA].end = captures_[kA]->time();
    report_.subjects[kB].end = report_.map(captures_[kB]->time());
  }

  std::vector<SignalPair> pairs;

 private:
  /// Its index is its watch's number in both captures.
  struct Slot {
    std::size_t signal;
    std::optional<std::int64_t> bit;
    std::unique_ptr<Channel> channel;
    Both<std::optional<SignalValue>> values;
  };

  void make_channels() {
    for (const SignalPair& pair : pairs) {
      const CaptureVariable& variable = headers_[kA]->variables[pair[kA].signal.variable];
      const std::uint32_t bits = width_of(*headers_[kA], pair[kA].signal);
      const bool both_real =
          variable.real && headers_[kB]->variables[pair[kB].signal.variable].real;
      const std::size_t index = report_.signals.size();
      report_.signals.push_back({.names = {pair[kA].name, pair[kB].name},
                                 .bits = bits,
                                 .in_volts = both_real && !options_.threshold});
      // Bit by bit, so that each may be early or late by itself.
      const bool apart =
          bits > 1 && bits <= kMostBitsApart && bits == width_of(*headers_[kB], pair[kB].signal);
      for (std::uint32_t bit = 0; bit < (apart ? bits : 1); ++bit) {
        for (const Side side : kSides) {
          CaptureSignal signal = pair[side].signal;
          if (apart) signal.bit = bit;
          captures_[side]->watch(signal);
        }
        slots_.push_back({index});
        if (apart) slots_.back().bit = variable.index_at(bit);
      }
    }
    for (std::uint32_t i = 0; i < slots_.size(); ++i) {
      Slot& slot = slots_[i];
      const Both<Sampling> sampling{captures_[kA]->sampling(i), captures_[kB]->sampling(i)};
      slot.channel = make_channel(options_, sampling, report_.signals[slot.signal], slot.bit);
      for (const Side side : kSides) {
        report_.subjects[side].step = std::max(report_.subjects[side].step, sampling[side].step);
        any_curve_ = any_curve_ || sampling[side].curve;
      }
    }
  }

  /// What a curve does in the window can depend on samples at any time after it.
  Time last_time_needed() const {
    return options_.to == kNever || any_curve_ ? kNever : options_.to + options_.tolerance;
  }

  void set(std::size_t index, Side side, SignalValue value) {
    Slot& slot = slots_[index];
    if (!slot.values[kA] && !slot.values[kB]) changed_.push_back(&slot);
    slot.values[side] = value;
  }

  void take(Side side, const Capture::Change* change) {
    if (change != nullptr) return set(change->watch, side, change->value);
    for (std::size_t i = 0; i < slots_.size(); ++i) set(i, side, {});
  }

  void step(Time time) {
    for (Slot* slot : changed_) {
      slot->channel->step(time, slot->values);
      slot->values = {};
    }
    changed_.clear();
  }

  const Options& options_;
  Report& report_;
  Both<std::unique_ptr<Capture>> captures_;
  Headers headers_{};
  std::vector<Slot> slots_;
  std::vector<Slot*> changed_;
  bool any_curve_ = false;
};

/// Leaves about kFaultsKept at most, and the first few as they are, for the close-up.
void join_near_faults(std::vector<std::pair<Time, Time>>& faults) {
  constexpr std::size_t kLeftApart = 16;
  std::ranges::sort(faults);
  const Time gap = (faults.back().first - faults.front().first) / std::int64_t{kFaultsKept};
  std::size_t kept = kLeftApart;
  for (std::size_t i = kept + 1; i < faults.size(); ++i) {
    if (faults[i].first - faults[kept].second <= gap) {
      faults[kept].second = std::max(faults[kept].second, faults[i].second);
    } else {
      faults[++kept] = faults[i];
    }
  }
  faults.resize(kept + 1);
}

[[noreturn]] void refuse_no_overlap(const Report& report, const Options& options) {
  std::string spans;
  for (const Report::Subject& each : report.subjects) {
    spans += each.begin > each.end ? fmt::format(". {} has no values", each.name)
                                   : fmt::format(". {} runs from {} to {}", each.name,
                                                 format_time(each.begin), format_time(each.end));
  }
  const bool windowed = options.from != -kNever || options.to != kNever;
  throw InputError(fmt::format(
      "nothing can be compared, as the two have too little time in common{}{}",
      windowed ? " between --from and --to" : "; see --align and --offset", windowed ? "" : spans));
}

}  // namespace

void SignalResult::add(const Mismatch& mismatch) {
  ++mismatches;
  if (!first || mismatch.from < first->from) first = mismatch;
  faults.emplace_back(mismatch.from, mismatch.to);
  if (faults.size() > 2 * kFaultsKept) join_near_faults(faults);
}

Outcome SignalResult::outcome() const {
  return mismatches > 0 ? Outcome::different : compared ? Outcome::same : Outcome::uncompared;
}

std::size_t Report::count(Outcome outcome) const {
  return std::ranges::count(signals, outcome, &SignalResult::outcome);
}

Report compare_captures(const Both<CaptureFiles>& files, const Options& options) {
  if (options.to <= options.from) throw InputError("--to must be later than --from");
  if (std::ranges::count(files[kA], "-") > 0 && std::ranges::count(files[kB], "-") > 0) {
    throw InputError("standard input can be read only once");
  }
  const bool again = options.align || options.draw;
  const Both<CaptureSource> sources{CaptureSource(files[kA], again),
                                    CaptureSource(files[kB], again)};
  Report report{.tolerance = options.tolerance,
                .volts_tolerance = options.volts_tolerance,
                .map = find_time_map(sources, options)};
  Comparer comparer(sources, options, report);
  comparer.run();
  if (std::ranges::none_of(report.signals, &SignalResult::compared))
    refuse_no_overlap(report, options);
  if (options.draw) draw_overlays(sources, comparer.pairs, options, report);
  return report;
}

}  // namespace tvsim::compare
