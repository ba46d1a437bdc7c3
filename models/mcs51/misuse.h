// What an 80C51 program must not do.
#pragma once

#include <tvsim/core/diagnostics.h>

namespace tvsim::mcs51 {

// Hidden, or a shared object with its own copy of the library would destroy the program's as well.
#pragma GCC visibility push(hidden)
extern const Misuse kMovx;
extern const Misuse kUndefinedOpcode;
extern const Misuse kBeyondRom;
extern const Misuse kBeyondRam;
extern const Misuse kStackOverflow;
#pragma GCC visibility pop

}  // namespace tvsim::mcs51
