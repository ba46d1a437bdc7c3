// Seeded boards of one chip and some parts, wired with no regard for sense. To add a part or a key
// of nets, add a row to the tables in random_board.cpp.
#pragma once

#include <string>

namespace tvsim::test {

/// Writes a board file and its firmware in scratch_dir(), and returns the board file's name.
///
/// The firmware keeps a checksum of what it reads in RAM. The expectations are named "look N", and
/// all fail, so that the run prints what nets carry at odd moments without watching them.
std::string write_random_board(const std::string& chip, unsigned seed);

/// How many a test should try: TVSIM_RANDOM_BOARDS, or a few.
unsigned random_board_count();

}  // namespace tvsim::test
