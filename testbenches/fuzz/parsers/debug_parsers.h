// What an editor sends to `tvsim debug`.
#pragma once

#include <string_view>

namespace tvsim::fuzz {

void parse_debug_stream(std::string_view bytes);
/// As an expression, or else a hit count, or else a log message.
void parse_debug_expression(std::string_view bytes);

}  // namespace tvsim::fuzz
