// The layout of the OSD RAM and ROM.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "models/m372xx/osd/traits.h"

namespace tvsim::m372xx::osd {

/// Sixteen dots, with the leftmost in bit 15.
using FontRow = std::uint16_t;
/// Three bits of palette number for each dot.
using Planes = std::array<FontRow, 3>;

/// The three bytes of one column: RF, RC1 and RC2.
struct CellBytes {
  unsigned character;
  unsigned colour1;
  unsigned colour2;

  unsigned code() const { return (colour1 & 1U) << 8 | character; }
  unsigned cd_code() const { return character & 0x3FU; }
  bool rc1(unsigned bit) const { return (colour1 >> bit & 1U) != 0; }
};

class Memories {
 public:
  /// The spans cover traits.ram and traits.rom.
  Memories(const Traits& traits, std::span<const std::uint8_t> ram,
           std::span<const std::uint8_t> rom)
      : traits_(traits), ram_(ram), rom_(rom) {}

  const Traits& traits() const { return traits_; }

  static std::uint32_t block_address(int block) { return kBlockRamStart + block * kBlockRamSize; }
  CellBytes cell(int block, int column) const {
    const std::uint8_t* bytes = &ram_[block_address(block) - traits_.ram.first];
    return {bytes[column], bytes[traits_.colour1_offset + column],
            bytes[traits_.colour2_offset(column)]};
  }

  /// `row` runs from 0 to 19. A code past the font is blank.
  FontRow character(unsigned code, int row) const {
    return code < traits_.character_codes ? rom_row(0x10800 + row * 0x400 + code * 2) : 0;
  }
  FontRow extra_font(unsigned code, int row) const {
    return rom_row(0x18000 + row * 0x400 + code * 2);
  }
  Planes colour_dots(unsigned code, int row) const {
    const std::uint32_t address = 0x18000 + row * 0x80 + code * 2;
    return {rom_row(address), rom_row(address + 0x1000), rom_row(address + 0x2000)};
  }
  Planes sprite(int row) const {
    return {row_at(ram_, row * 2), row_at(ram_, 0x40 + row * 2), row_at(ram_, 0x80 + row * 2)};
  }

 private:
  static FontRow row_at(std::span<const std::uint8_t> bytes, std::size_t offset) {
    return static_cast<FontRow>(bytes[offset] << 8 | bytes[offset + 1]);
  }
  FontRow rom_row(std::uint32_t address) const { return row_at(rom_, address - traits_.rom.first); }

  const Traits& traits_;
  std::span<const std::uint8_t> ram_;
  std::span<const std::uint8_t> rom_;
};

}  // namespace tvsim::m372xx::osd
