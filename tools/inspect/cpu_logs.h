// Logs of what firmware does, with a mark at each interrupt's entry and return. Each runs from now
// up to `until`, on a chip with a CPU; the arguments must outlive the simulation.
#pragma once

#include <tvsim/platforms/chip.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "platforms/formats/symbols.h"
#include "support/output_file.h"

namespace tvsim::inspect {

/// Each instruction as it begins, with the CPU's registers before it.
void log_instructions(Chip& chip, const SymbolTable& symbols, OutputFile& file, Time until);

/// Each read and write of a register, at its own cycle, with the value of each field.
void log_registers(Chip& chip, const SymbolTable& symbols, OutputFile& file, Time until);

/// How the register log shows a byte on its way.
std::string access_text(bool write, std::uint32_t address, std::string_view name,
                        std::uint8_t data);

}  // namespace tvsim::inspect
