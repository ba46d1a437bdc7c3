// The code at a function's entry that comes before its first statement. A stop there would show
// parameters that have not been stored.
#pragma once

#include <cstdint>

#include "tools/debug/core.h"

namespace tvsim::debug {

/// Every call comes straight to this address. It is the entry if there is no prologue.
std::uint32_t body_of(Core& core, const Function& function);
bool in_prologue(Core& core, std::uint32_t address);

}  // namespace tvsim::debug
