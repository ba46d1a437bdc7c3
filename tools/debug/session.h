// One run under the debugger. It lives in the run's process, and talks to the Adapter.
#pragma once

#include "tools/debug/adapter.h"
#include "tools/debug/protocol/launch.h"

namespace tvsim::debug {

/// The body of the response to `initialize`.
Json capabilities();

/// Builds the board, answers `request`, and then serves the channel until the run or the channel
/// ends. Returns the run's exit status.
int run_session(const Runner& runner, const Request& request, const Launch& launch,
                const Editor& editor, int channel);

}  // namespace tvsim::debug
