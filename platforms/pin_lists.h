// For the tables that give a chip's pins their figures.
#pragma once

#include <tvsim/platforms/chip_info.h>

#include <algorithm>
#include <string_view>

#include "support/text.h"

namespace tvsim {

/// Whether the pin's first name is a word of `names`.
inline bool among(const PinInfo& pin, std::string_view names) {
  return std::ranges::count(split_words(names), pin.names.front()) != 0;
}

}  // namespace tvsim
