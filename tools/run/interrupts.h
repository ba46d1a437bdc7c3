// Ctrl-C, a termination request or a hang-up.
#pragma once

namespace tvsim::run {

/// From now on such a signal ends the run, not the program. It also ends a wait to open a pipe that
/// has no reader. After a second, every wait to read or write a pipe soon fails.
void catch_interrupts();
/// For the run itself, whose reads and writes the first signal must not break.
void resume_calls_after_interrupts();

bool interrupted();
bool interrupted_twice();

}  // namespace tvsim::run
