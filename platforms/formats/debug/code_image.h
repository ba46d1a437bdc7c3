// A ROM's instructions, which tell what a linker's file leaves open.
#pragma once

#include <tvsim/platforms/chip_info.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "models/core/disassembly.h"

namespace tvsim {

class CodeImage {
 public:
  /// A branch or a direct jump.
  struct Jump {
    std::uint32_t address = 0;
    std::uint32_t next = 0;
    std::uint32_t target = 0;
    bool conditional = false;
  };

  /// No ROM at all.
  CodeImage() = default;
  /// `eprom` is the chip's whole image, and must outlive this.
  CodeImage(const ChipInfo& chip, std::span<const std::uint8_t> eprom);

  InstructionSet instruction_set() const { return instruction_set_; }
  /// Whether the address is in the program ROM.
  bool holds(std::uint32_t address) const { return address >= first_ && address < bytes_.size(); }
  /// Both are empty outside the program ROM.
  std::optional<std::uint8_t> byte(std::uint32_t address) const;
  std::optional<Disassembly> decode(std::uint32_t address) const;

  std::vector<Jump> jumps_in(AddressRange range) const;
  /// Whether whole instructions fill the range.
  bool fills(AddressRange range) const;
  /// The last byte of the routine that begins `room`: where nothing leads any further, or the ROM
  /// is erased. Empty if there is no code at all.
  std::optional<std::uint32_t> end_of_routine(AddressRange room) const;

 private:
  bool erased(std::uint32_t address) const;
  bool is_call(std::uint32_t address) const;

  InstructionSet instruction_set_ = InstructionSet::none;
  std::span<const std::uint8_t> bytes_;
  std::uint32_t first_ = 0;
};

}  // namespace tvsim
