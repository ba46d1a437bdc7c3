// Some bytes of a part, as an expectation names them: a device's, an EEPROM's or a chip's.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"

namespace tvsim::run {

/// SymbolTable::find_variable(), which refuses at the name's origin.
std::optional<Variable> variable_called(const Reference& name, const SymbolTable& symbols);

class PartMemory {
 public:
  /// `place` is a register's name, a variable, a label or a hex address. It is refused unless the
  /// part has `length` bytes there.
  PartMemory(const Board::Fitted& part, const Reference& place, std::size_t length,
             FileReader& files);
  /// `part` is a chip. A bit reads as a byte of 0 or 1.
  PartMemory(const Board::Fitted& part, const Variable& variable, std::size_t length,
             const Origin& origin);

  /// Changes nothing. A byte of RAM that was never written has no value.
  std::vector<std::optional<std::uint8_t>> read() const;
  /// Returns false for a chip, whose CPU runs ahead and so cannot tell when a byte changes.
  bool follow(std::function<void()> changed) const;

 private:
  using Reader = std::function<std::optional<std::uint8_t>()>;

  /// `reader_at` gives nothing for an address that the part lacks.
  void add_readers(const Board::Fitted& part, std::uint64_t first, std::size_t length,
                   const Origin& origin, const std::function<Reader(std::uint64_t)>& reader_at);

  Part& part_;
  std::vector<Reader> readers_;
};

}  // namespace tvsim::run
