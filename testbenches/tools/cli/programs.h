// Small firmware for tests of the command, and ways to run it and read what it writes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "testbenches/harness/files.h"

namespace tvsim::test {

/// These write a ROM file in scratch_dir() and return its name. 740 code starts at E000h.
std::string rom_740(const std::vector<std::uint8_t>& code, const std::string& name = "740.hex");
std::string rom_8051(const std::vector<std::uint8_t>& code);

/// Stores 5Ah at 10h, reaches E010h after 24 cycles, then holds P20 high for 5 cycles in every 14.
std::string toggling_rom();
/// Labels for it: start and loop.
std::string toggling_labels();
/// Reads an address where the M37280MF has nothing, three times, at E004h.
std::string misbehaving_rom();
/// Makes an MTV show "HI", from its third field on.
std::string greeting_rom();

/// Runs tvsim with the words of `line`.
Outcome command(const std::string& line);
/// Runs a shell script in scratch_dir(), with the program in $TVSIM.
Outcome shell(const std::string& script);
std::vector<std::string> lines_in(const std::string& name);
bool file_exists(const std::string& name);

}  // namespace tvsim::test
