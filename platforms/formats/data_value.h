// What a variable's bytes mean.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "platforms/formats/source_program.h"

namespace tvsim {

/// Its own address, or for one in AddressSpace::bit, that of the byte that holds it.
std::uint32_t byte_address(const Variable& variable);

/// The lowest byte comes first. With no type, up to four bytes count as unsigned. Empty for an
/// array, a structure or a float. For a variable in AddressSpace::bit, give one byte of 0 or 1.
std::optional<std::int64_t> integer_value(const Variable& variable,
                                          std::span<const std::uint8_t> bytes);

}  // namespace tvsim
