// The `disassemble` request.
#pragma once

#include <cstdint>

#include "tools/debug/core.h"
#include "tools/debug/sources.h"

namespace tvsim::debug {

/// Exactly `count` instructions, of which the first is `skip` after the one at `anchor`. Where
/// there is no memory they are marked as invalid.
Json disassemble(Location anchor, std::int64_t skip, std::int64_t count, const Sources& sources);

}  // namespace tvsim::debug
