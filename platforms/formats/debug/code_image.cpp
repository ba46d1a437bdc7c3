#include "platforms/formats/debug/code_image.h"

#include <algorithm>

#include "models/m740/disassembler.h"
#include "models/mcs51/disassembler.h"
#include "platforms/formats/rom_file.h"

namespace tvsim {

CodeImage::CodeImage(const ChipInfo& chip, std::span<const std::uint8_t> eprom)
    : instruction_set_(chip.instruction_set) {
  if (const std::optional<AddressRange> rom = program_rom(chip)) {
    bytes_ = eprom.first(rom->last + 1);
    first_ = rom->first;
  }
}

std::optional<std::uint8_t> CodeImage::byte(std::uint32_t address) const {
  return holds(address) ? std::optional{bytes_[address]} : std::nullopt;
}

std::optional<Disassembly> CodeImage::decode(std::uint32_t address) const {
  if (!holds(address)) return std::nullopt;
  const auto pc = static_cast<std::uint16_t>(address);
  return instruction_set_ == InstructionSet::mcs51 ? mcs51::disassemble(bytes_.subspan(pc), pc)
                                                   : m740::disassemble(bytes_.subspan(pc), pc);
}

bool CodeImage::erased(std::uint32_t address) const {
  constexpr std::size_t kLongerThanAnInstruction = 4;
  const auto rest = bytes_.subspan(address);
  return std::ranges::all_of(rest.first(std::min(rest.size(), kLongerThanAnInstruction)),
                             [](std::uint8_t value) { return value == 0xFF; });
}

bool CodeImage::is_call(std::uint32_t address) const {
  const std::uint8_t opcode = bytes_[address];
  return instruction_set_ == InstructionSet::mcs51 ? opcode == 0x12 || (opcode & 0x1F) == 0x11
                                                   : opcode == 0x20 || opcode == 0x22;
}

std::vector<CodeImage::Jump> CodeImage::jumps_in(AddressRange range) const {
  std::vector<Jump> jumps;
  for (std::uint32_t at = range.first; at <= range.last && holds(at);) {
    // A table follows JMP @A+DPTR, and may be data.
    if (instruction_set_ == InstructionSet::mcs51 && bytes_[at] == 0x73) break;
    const Disassembly instruction = *decode(at);
    if (instruction.target && !is_call(at))
      jumps.push_back({at, at + instruction.size, *instruction.target, instruction.continues});
    at += instruction.size;
  }
  return jumps;
}

bool CodeImage::fills(AddressRange range) const {
  std::uint32_t at = range.first;
  while (at <= range.last && holds(at) && !erased(at)) at += decode(at)->size;
  return at == range.last + 1;
}

std::optional<std::uint32_t> CodeImage::end_of_routine(AddressRange room) const {
  std::uint32_t at = room.first;
  for (std::uint32_t reached = at; at <= std::min(reached, room.last) && holds(at);) {
    if (erased(at)) break;
    const Disassembly instruction = *decode(at);
    if (instruction.target > at && room.contains(*instruction.target)) {
      if (is_call(at)) {
        room.last = *instruction.target - 1U;  // A routine that has no label.
      } else {
        reached = std::max<std::uint32_t>(reached, *instruction.target);
      }
    }
    at += instruction.size;
    if (instruction.continues) reached = std::max(reached, at);
  }
  if (at == room.first) return std::nullopt;
  return std::min(at - 1, room.last);
}

}  // namespace tvsim
