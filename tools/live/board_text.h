// Writes a board as a board file says it, with any overrides in place. Files get their full paths,
// so that the text can be kept in any folder.
#pragma once

#include <string>
#include <string_view>

#include "platforms/loader/board.h"

namespace tvsim::live {

std::string toml_string(std::string_view text);

/// The keys `format`, `for`, `allow` and `events`. `board` was built from the same parts and nets.
std::string script_text(const BoardSpec& spec, const Board& board);
/// The keys `wires`, `parts` and `nets`, which must come last.
std::string circuit_text(const BoardSpec& spec, const Board& board);

}  // namespace tvsim::live
