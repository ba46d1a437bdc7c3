// `--live`: a page on which to watch a run and work its board.
#pragma once

#include "tools/run/control.h"

namespace tvsim::live {

/// Serves the page until the run ends, prints its address, and paces the run to real time.
void attend(run::Control& control);

}  // namespace tvsim::live
