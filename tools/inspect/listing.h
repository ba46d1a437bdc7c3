// A ROM image as assembly language.
#pragma once

#include <tvsim/platforms/chip_info.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "platforms/formats/symbols.h"
#include "platforms/loader/board_spec.h"

namespace tvsim::inspect {

/// Lists the program and bank ROM of a whole EPROM image, within `window`. Runs of FFh are left
/// out. Code that the vectors lead to is decoded from its true start, even straight after data.
std::string listing(const ChipInfo& chip, std::span<const std::uint8_t> image,
                    const SymbolTable& symbols, AddressRange window);

/// A function, FILE:FUNCTION, FILE:LINE, a label, or else a hex address. Static functions can share
/// a name, and a header's line can be in several. Throws an InputError if there is none.
std::vector<std::uint32_t> code_addresses(const Reference& place, const SymbolTable& symbols);

}  // namespace tvsim::inspect
