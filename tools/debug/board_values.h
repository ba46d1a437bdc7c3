// The hardware as values: registers, peripherals, pins, nets and memory.
#pragma once

#include <optional>
#include <string_view>

#include "tools/debug/value.h"

namespace tvsim::debug {

Value cpu_registers(Core& core);
/// Each register with its fields, by the datasheet's names.
Value peripheral_registers(Core& core);
/// A field whose name only one register has.
std::optional<Value> find_field(Core& core, std::string_view name);
/// `memory`, and on the 80C51 also `code` and `sfr`, as arrays of bytes.
Value address_spaces(Core& core);

Value pins_of(const Part& part);
Value nets_of(const Board& board);

}  // namespace tvsim::debug
