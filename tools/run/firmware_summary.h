// --summary: each CPU's stacks, sleep and interrupts.
#pragma once

#include <string>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"

namespace tvsim::run {

/// Before the run. Throws an InputError if the board has no CPU.
void prepare_summary(const Board& board, FileReader& files);

std::string firmware_summary(const Board& board);

}  // namespace tvsim::run
