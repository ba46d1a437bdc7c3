// Stepping one CPU, by line or by instruction. No step stops in an interrupt that began during it.
#pragma once

#include <cstdint>
#include <functional>

#include "tools/debug/core.h"

namespace tvsim::debug {

enum class Step : std::uint8_t { in, over, out };

/// `arrived` is called at the end of the step, once the run has gone on. A program without lines
/// steps by instruction. Throws an InputError for a step out of the outermost frame.
void begin_step(Core& core, Step step, bool by_instruction, std::function<void()> arrived);

}  // namespace tvsim::debug
