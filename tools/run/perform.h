// Acting on a board that stands still.
#pragma once

#include <functional>

namespace tvsim::run {

/// Calls `deed` from inside the simulation, as a bus access needs. No time passes, and no CPU goes
/// on. Call it only between runs.
void perform_now(const std::function<void()>& deed);

}  // namespace tvsim::run
