#include "models/mcs51/misuse.h"

namespace tvsim::mcs51 {

const Misuse kMovx{"movx",
                   "MOVX was executed, but there is no external memory",
                   {{"mtv", "Comparison to the 80C51"}}};
const Misuse kUndefinedOpcode{
    "undefined-opcode", "The reserved opcode A5h was executed", {{"mtv", "Features"}}};
const Misuse kBeyondRom{"beyond-rom",
                        "Code was run or read beyond the program ROM, which cannot be expanded",
                        {{"mtv", "Comparison to the 80C51"}}};
const Misuse kBeyondRam{
    "beyond-ram", "An indirect access went beyond the internal RAM", {{"mtv", "Figure 1"}}};
const Misuse kStackOverflow{
    "stack-overflow", "The stack grew beyond the internal RAM", {{"mtv", "Figure 1"}}};

}  // namespace tvsim::mcs51
