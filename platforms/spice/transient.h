// The solver's process: one transient analysis, which waits inside ngspice's callback for each
// request.
#pragma once

#include "platforms/spice/channel.h"
#include "platforms/spice/deck.h"

namespace tvsim::spice {

/// Call it straight after fork(), with the solver's ends of the channel.
[[noreturn]] void serve_transient(const Deck& deck, Channel::Ends ends);

}  // namespace tvsim::spice
