// What a register holds, which a read does not show of its write-only bits.
#pragma once

#include <tvsim/core/peripheral.h>

#include <cstdint>

namespace tvsim::inspect {

/// Searches `object` and all the blocks in it. Null for a register that is inside the CPU.
const Register* find_latch(const sc_core::sc_object& object, std::uint32_t address);

}  // namespace tvsim::inspect
