#include "tools/inspect/instruction.h"

#include <fmt/format.h>

#include "models/m740/disassembler.h"
#include "models/mcs51/disassembler.h"

namespace tvsim::inspect {

std::string Instruction::with_bytes(std::span<const std::uint8_t> bytes) const {
  return fmt::format("{:8}  {}", fmt::format("{:02X}", fmt::join(bytes.first(size), " ")), text);
}

Instruction decode(const ChipInfo& chip, const SymbolTable& symbols,
                   std::span<const std::uint8_t> bytes, std::uint16_t address) {
  const auto label = [&](std::uint16_t at) { return std::string{symbols.name_at(at)}; };
  const auto register_or_label = [&](std::uint16_t at) {
    const RegisterSpec* spec = chip.registers != nullptr ? chip.registers->at(at) : nullptr;
    if (spec != nullptr) return spec->name;
    const std::string exact = label(at);
    return exact.empty() ? symbols.describe_data(AddressSpace::memory, at) : exact;
  };
  const auto variable = [&](std::uint8_t at, bool bit) {
    return symbols.describe_data(bit ? AddressSpace::bit : AddressSpace::memory, at);
  };
  return {chip.instruction_set == InstructionSet::mcs51
              ? mcs51::disassemble(bytes, address, {label, chip.registers, variable})
              : m740::disassemble(bytes, address, register_or_label)};
}

}  // namespace tvsim::inspect
