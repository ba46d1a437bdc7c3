// One CPU as the debugger sees it: its memory, its program and its calls.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/core/debug/debug_unit.h"
#include "platforms/formats/symbols.h"
#include "platforms/loader/board.h"
#include "tools/inspect/instruction.h"
#include "tools/run/control.h"

namespace tvsim::debug {

class Core;

struct Location {
  Core* core = nullptr;
  Space space = Space::data;
  std::int64_t address = 0;  ///< It may have run past either end of the space

  Location operator+(std::int64_t bytes) const { return {core, space, address + bytes}; }
  bool operator==(const Location&) const = default;

  /// Changes nothing. A write-only bit of a register gives what was last written to it.
  std::optional<std::uint8_t> peek() const;
  /// These two throw an InputError where there is nothing. A register is written as by the CPU, so
  /// that its block acts on the value.
  std::uint8_t read() const;
  void write(std::uint8_t data) const;

  /// Editors calculate with these, so the CPU and the space are digits above the address's four.
  std::string reference() const;
};

struct Frame {
  Core* core = nullptr;
  std::size_t level = 0;      ///< 0 is the innermost
  std::uint16_t address = 0;  ///< The PC, or else that of the call
  const Function* function = nullptr;
  std::optional<CallFrame> call;  ///< What made it; the outermost has none
};

class Core {
 public:
  Core(int thread, Chip& its_chip, const SymbolTable& its_symbols);

  bool is_mcs51() const { return chip.info().instruction_set == InstructionSet::mcs51; }
  Location at(Space space, std::int64_t address);
  /// The 80C51's R0, in the bank that is selected.
  Location bank();
  std::vector<Frame> frames();

  /// `room` cuts it short. Empty if there is no memory at `address`.
  std::vector<std::uint8_t> code_at(std::uint32_t address,
                                    std::size_t room = inspect::kLongestInstruction);
  /// "helper at main.c:12", or as much of that as is known, or the address.
  std::string where(std::uint32_t address) const;

  const int id;
  Chip& chip;
  Processor& processor;
  DebugUnit& unit;
  const SymbolTable& symbols;
};

/// Their ids count from 1, in the order of the board's file.
class Cores {
 public:
  explicit Cores(const run::Scene& scene);

  auto begin() { return cores_.begin(); }
  auto end() { return cores_.end(); }
  bool empty() const { return cores_.empty(); }
  Core* first() { return empty() ? nullptr : &cores_.front(); }
  Core* named(std::string_view part);

  /// These two throw an InputError for what this board does not have.
  Core& thread(std::int64_t id);
  Location referred_to(const std::string& reference);

 private:
  std::deque<Core> cores_;
};

}  // namespace tvsim::debug
