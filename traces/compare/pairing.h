// Which signal of B's stands for which of A's.
#pragma once

#include "traces/captures/signal_choice.h"
#include "traces/compare/comparison.h"

namespace tvsim::compare {

using Headers = Both<const CaptureHeader*>;
using SignalPair = Both<ChosenSignal>;

/// By options.map, or else by its name. Throws InputError if B has no such signal.
SignalPair pair_one(const Headers& headers, const Options& options, const ChosenSignal& in_a);
/// Those of options.signals, or else all that can be paired. Throws InputError if there are none.
std::vector<SignalPair> pair_signals(const Headers& headers, const Options& options);
/// One side's signals that are wanted and in no pair, or the bits of them that are in none.
std::vector<std::string> unpaired_names(const Headers& headers, const Options& options,
                                        const std::vector<SignalPair>& pairs, Side side);

}  // namespace tvsim::compare
