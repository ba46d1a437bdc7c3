// Counting what firmware does, with what its debug file tells.
#pragma once

#include <tvsim/platforms/chip.h>

#include "platforms/formats/symbols.h"

namespace tvsim::inspect {

/// DebugUnit::record(), for a chip with a CPU.
void record_firmware(Chip& chip, const SymbolTable& symbols);

/// The address of cc65's `sp`, if the chip runs a program that has one.
std::optional<std::uint16_t> software_sp_of(const Chip& chip, const SymbolTable& symbols);

}  // namespace tvsim::inspect
