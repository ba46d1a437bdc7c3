// Keeps the solver's process away from everything but its channel. Call these only in that process.
#pragma once

#include <functional>

#include "platforms/spice/channel.h"

namespace tvsim::spice {

/// Gives up the parent's files and signal handlers, and dies with it. Returns the ends' new
/// numbers.
Channel::Ends leave_parent(Channel::Ends ends);

/// Calls `start` where ngspice finds no user's .spiceinit, which is a file of commands.
void without_startup_files(const std::function<void()>& start);

/// Makes getpid() give 0. ngspice seeds its noise with it, and runs must repeat.
void hide_process_id();

/// From now on the kernel refuses to open files, start programs or make connections. This backs up
/// the netlist reader, and does nothing on a system without seccomp.
void forbid_system_calls();

}  // namespace tvsim::spice
