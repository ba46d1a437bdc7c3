// Which instruction gave each part of a block's settings its value, for misuse that is judged only
// when the block comes to use them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>

#include "models/core/debug/diagnostic_context.h"

namespace tvsim {

class Processor;

class WriteHistory {
 public:
  /// Some bits of a register, or with none, a byte of RAM.
  struct Place {
    std::uint32_t address;
    std::uint8_t bits = 0;
  };

  explicit WriteHistory(const sc_core::sc_object& block) : block_(block) {}

  /// `changed` has been given `data`, by the chip's CPU or else by nobody that can be named.
  void note(Place changed, std::uint8_t data);
  /// The bits of a register that have been noted since it was last forgotten.
  std::uint8_t noted_bits(std::uint32_t address) const;
  void forget_registers() { registers_.clear(); }

  /// The latest write to any of these.
  const Culprit* latest(std::span<const Place> places) const;

 private:
  using Record = std::optional<Culprit>;
  struct RegisterRecords {
    std::uint8_t noted = 0;
    std::array<Record, 8> bits;
  };

  void fill(Record& record, std::uint32_t address, std::uint8_t data);

  const sc_core::sc_object& block_;
  std::optional<const Processor*> processor_;  // Once it has been looked for.
  std::unordered_map<std::uint32_t, Record> ram_;
  std::unordered_map<std::uint32_t, RegisterRecords> registers_;
};

}  // namespace tvsim
