#include "traces/compare/pairing.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <map>
#include <set>

#include "support/name_list.h"
#include "support/text.h"

namespace tvsim::compare {
namespace {

bool is_vector(const Headers& headers, Side side, const ChosenSignal& each) {
  return width_of(*headers[side], each.signal) > 1;
}

/// A word is never equal to a level or to volts.
bool can_be_compared(const Headers& headers, const SignalPair& pair) {
  return is_vector(headers, kA, pair[kA]) == is_vector(headers, kB, pair[kB]);
}

/// Whether two vectors have the same lowest index, so that their words can be equal.
bool begin_alike(const Headers& headers, const SignalPair& vectors) {
  const auto lowest = [&](Side side) {
    const CaptureVariable& vector = headers[side]->variables[vectors[side].signal.variable];
    return std::min(vector.index_at(0), vector.index_at(vector.width - 1));
  };
  return lowest(kA) == lowest(kB);
}

SignalPair checked_pair(const Headers& headers, const SignalPair& pair) {
  if (can_be_compared(headers, pair)) return pair;
  const Side wide = is_vector(headers, kA, pair[kA]) ? kA : kB;
  const CaptureVariable& vector = headers[wide]->variables[pair[wide].signal.variable];
  throw InputError(fmt::format(
      "{}'s {} is a vector, and {}'s {} is not; pair one of its bits, such as {}, with --map",
      kSideNames[wide], quote(pair[wide].name), kSideNames[1 - wide], quote(pair[1 - wide].name),
      quote(fmt::format("{}[{}]", pair[wide].name, vector.index_at(0)))));
}

std::vector<SignalPair> mapped_pairs(const Headers& headers, const Options& options) {
  std::vector<SignalPair> pairs;
  for (const auto& [a, b] : options.map) {
    const SignalPair pair{{{a, headers[kA]->require(a)}, {b, headers[kB]->require(b)}}};
    for (const SignalPair& earlier : pairs) {
      if (same_signal(*headers[kA], earlier[kA].signal, pair[kA].signal)) {
        throw InputError("--map: " + quote(a) + " is given twice");
      }
    }
    pairs.push_back(checked_pair(headers, pair));
  }
  return pairs;
}

/// The variables of one side that are in pairs, whole or by some of their bits.
class TakenSignals {
 public:
  void add(const CaptureSignal& signal) { bits_[signal.variable].insert(signal.bit); }

  bool has_all_of(const CaptureSignal& signal) const {
    const auto found = bits_.find(signal.variable);
    return found != bits_.end() &&
           (found->second.contains(signal.bit) || found->second.contains(std::nullopt));
  }
  bool has_any_of(const CaptureSignal& signal) const {
    return signal.bit ? has_all_of(signal) : bits_.contains(signal.variable);
  }
  /// Rising, of a vector that is taken only in part.
  const auto& positions_in(std::size_t variable) const { return bits_.at(variable); }

 private:
  std::map<std::size_t, std::set<std::optional<std::uint32_t>>> bits_;
};

/// Adds pairs of like names to those that the user has made.
class NamePairer {
 public:
  NamePairer(const Headers& headers, const Options& options) : headers_(headers) {
    for (const SignalPair& pair : mapped_pairs(headers, options)) take(pair);
  }

  /// Equal names pair first. Then each side's other names are looked up in the other, which finds
  /// a vector's bit, or a signal in some scope, whichever side has it. Wires go before vectors, as
  /// a vector's name also finds a wire that is one of its bits.
  std::vector<SignalPair> pair_all() && {
    const Both<std::vector<ChosenSignal>> all{all_signals(*headers_[kA]),
                                              all_signals(*headers_[kB])};
    std::multimap<std::string, const ChosenSignal*> in_b;
    for (const ChosenSignal& each : all[kB]) in_b.emplace(each.name, &each);
    for (const ChosenSignal& each : all[kA]) {
      const auto [first, past] = in_b.equal_range(each.name);
      std::for_each(first, past, [&](const auto& found) { offer({each, *found.second}); });
    }
    for (const bool vectors : {false, true}) {
      for (const Side side : kSides) {
        for (const ChosenSignal& each : all[side]) {
          if (is_vector(headers_, side, each) == vectors) look_up(side, each);
        }
      }
    }
    return std::move(pairs_);
  }

  /// The same for one of A's vectors, without regard to its other signals.
  std::vector<SignalPair> pair_bits_of(const ChosenSignal& vector) && {
    // With no other variable in sight, no name of B's can mean two things.
    CaptureHeader alone;
    alone.variables = {headers_[kA]->variables[vector.signal.variable]};
    for (const ChosenSignal& each : all_signals(*headers_[kB])) {
      const std::optional<CaptureSignal> found = alone.find(each.name);
      if (!found) continue;
      SignalPair pair{vector, each};
      pair[kA].signal.bit = found->bit;
      if (found->bit) pair[kA].name = each.name;
      offer(pair);
    }
    return std::move(pairs_);
  }

 private:
  const CaptureVariable& variable_of(const SignalPair& pair, Side side) const {
    return headers_[side]->variables[pair[side].signal.variable];
  }

  void take(const SignalPair& pair) {
    pairs_.push_back(pair);
    for (const Side side : kSides) taken_[side].add(pair[side].signal);
  }

  void look_up(Side side, const ChosenSignal& each) {
    if (taken_[side].has_any_of(each.signal)) return;
    const std::optional<CaptureSignal> found = headers_[1 - side]->find(each.name);
    if (!found) return;
    SignalPair pair{each, each};
    pair[1 - side].signal = *found;
    offer(pair);
  }

  void offer(const SignalPair& pair) {
    if (!can_be_compared(headers_, pair)) return;
    const bool is_free = std::ranges::none_of(
        kSides, [&](Side side) { return taken_[side].has_any_of(pair[side].signal); });
    const bool vectors = is_vector(headers_, kA, pair[kA]);
    if (is_free && (!vectors || begin_alike(headers_, pair))) return take(pair);
    if (vectors) offer_bits(pair);
  }

  void offer_bits(const SignalPair& vectors) {
    const CaptureVariable& in_a = variable_of(vectors, kA);
    for (std::uint32_t position = 0; position < std::min(in_a.width, kMostBitsApart); ++position) {
      const std::int64_t index = in_a.index_at(position);
      SignalPair bits = vectors;
      for (const Side side : kSides) {
        bits[side].name += fmt::format("[{}]", index);
        bits[side].signal.bit = variable_of(vectors, side).position_of(index);
      }
      if (bits[kB].signal.bit) offer(bits);
    }
  }

  const Headers& headers_;
  std::vector<SignalPair> pairs_;
  Both<TakenSignals> taken_;
};

/// A vector that B does not have whole, or that the map takes apart, goes by its bits.
std::vector<SignalPair> pairs_of_bits(const Headers& headers, const Options& options,
                                      const ChosenSignal& in_a) {
  if (!is_vector(headers, kA, in_a)) return {};
  std::vector<SignalPair> pairs = NamePairer(headers, options).pair_bits_of(in_a);
  std::erase_if(pairs, [&](const SignalPair& pair) {
    return pair[kA].signal.variable != in_a.signal.variable || !pair[kA].signal.bit;
  });
  return pairs;
}

/// Such as "P2[7:4]" and "P2[0]".
void add_bits_left(const CaptureVariable& vector, const ChosenSignal& whole,
                   const TakenSignals& taken, std::vector<std::string>& names) {
  std::uint32_t first = 0;
  const auto add_up_to = [&](std::uint32_t past) {
    if (past == first + 1) {
      names.push_back(fmt::format("{}[{}]", whole.name, vector.index_at(first)));
    } else if (past > first) {
      names.push_back(
          fmt::format("{}[{}:{}]", whole.name, vector.index_at(past - 1), vector.index_at(first)));
    }
    first = past + 1;
  };
  for (const auto position : taken.positions_in(whole.signal.variable)) {
    add_up_to(position.value_or(0));
  }
  add_up_to(vector.width);
}

}  // namespace

SignalPair pair_one(const Headers& headers, const Options& options, const ChosenSignal& in_a) {
  for (const SignalPair& pair : mapped_pairs(headers, options)) {
    if (same_signal(*headers[kA], pair[kA].signal, in_a.signal)) return pair;
  }
  if (const auto found = headers[kB]->find(in_a.name))
    return checked_pair(headers, {in_a, {in_a.name, *found}});
  throw InputError(headers[kB]->file,
                   unknown_name_message("signal", in_a.name, headers[kB]->names()) +
                       ". Pair it with --map A_SIGNAL=B_SIGNAL");
}

std::vector<SignalPair> pair_signals(const Headers& headers, const Options& options) {
  std::vector<SignalPair> pairs;
  for (const ChosenSignal& each : choose_signals(*headers[kA], options.signals)) {
    const std::vector<SignalPair> bits = pairs_of_bits(headers, options, each);
    if (bits.empty()) pairs.push_back(pair_one(headers, options, each));
    pairs.insert(pairs.end(), bits.begin(), bits.end());
  }
  if (pairs.empty()) pairs = NamePairer(headers, options).pair_all();
  if (!pairs.empty()) return pairs;
  throw InputError(fmt::format(
      "the two have no signal in common; pair some with --map A_SIGNAL=B_SIGNAL. {} has {}. {} has "
      "{}",
      headers[kA]->file.string(), name_list(unpaired_names(headers, options, pairs, kA)),
      headers[kB]->file.string(), name_list(unpaired_names(headers, options, pairs, kB))));
}

std::vector<std::string> unpaired_names(const Headers& headers, const Options& options,
                                        const std::vector<SignalPair>& pairs, Side side) {
  if (!options.signals.empty() && side == kB) return {};
  const CaptureHeader& header = *headers[side];
  TakenSignals taken;
  for (const SignalPair& pair : pairs) taken.add(pair[side].signal);
  std::vector<std::string> names;
  for (const ChosenSignal& each :
       options.signals.empty() ? all_signals(header) : choose_signals(header, options.signals)) {
    if (taken.has_all_of(each.signal)) continue;
    if (taken.has_any_of(each.signal)) {
      add_bits_left(header.variables[each.signal.variable], each, taken, names);
    } else if (options.signals.empty()) {
      names.push_back(each.name);
    }
  }
  return names;
}

}  // namespace tvsim::compare
