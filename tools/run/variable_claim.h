// An expectation that one of the firmware's variables has a value.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"
#include "tools/run/part_memory.h"

namespace tvsim::run {

class VariableClaim {
 public:
  /// Refuses a variable that is not one number of known size, and a value that it cannot hold.
  VariableClaim(const Expectation& expected, const Board& board, FileReader& files);

  bool holds() const { return value() == wanted_; }
  std::string observation() const;
  /// Calls `changed` after each write to it.
  void follow(std::function<void()> changed) const;

 private:
  std::optional<std::int64_t> value() const;

  Reference name_;
  const Board::Fitted& part_;
  Variable variable_;
  PartMemory memory_;
  std::int64_t wanted_;
};

}  // namespace tvsim::run
