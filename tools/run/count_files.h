// --coverage and --profile.
#pragma once

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"
#include "tools/run/options.h"
#include "tools/run/outputs.h"

namespace tvsim::run {

/// Sets the CPUs counting, if either file is asked for. All must outlive `outputs`.
void open_count_files(const Board& board, const Options& options, FileReader& files,
                      Outputs& outputs);

}  // namespace tvsim::run
