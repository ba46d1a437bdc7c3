#include "models/mcs51/disassembler.h"

#include <fmt/format.h>
#include <tvsim/core/register_spec.h>

#include <array>
#include <string_view>
#include <utility>

#include "models/mcs51/opcodes.h"

namespace tvsim::mcs51 {
namespace {

// In the order of Operation.
constexpr auto kMnemonics = std::to_array<std::string_view>(
    {"DB",  "ACALL", "ADD",  "ADDC", "AJMP",  "ANL",  "CJNE", "CLR",  "CPL",
     "DA",  "DEC",   "DIV",  "DJNZ", "INC",   "JB",   "JBC",  "JC",   "JMP",
     "JNB", "JNC",   "JNZ",  "JZ",   "LCALL", "LJMP", "MOV",  "MOVC", "MOVX",
     "MUL", "NOP",   "ORL",  "POP",  "PUSH",  "RET",  "RETI", "RL",   "RLC",
     "RR",  "RRC",   "SETB", "SJMP", "SUBB",  "SWAP", "XCH",  "XCHD", "XRL"});
static_assert(kMnemonics.size() == static_cast<std::size_t>(Operation::xrl) + 1);

// Intel's form: a number must begin with a decimal digit.
std::string hex(unsigned value, int digits) {
  const std::string text = fmt::format("{:0{}X}h", value, digits);
  return text.front() > '9' ? "0" + text : text;
}

const RegisterSpec* register_at(unsigned address, const Names& names) {
  return names.registers != nullptr ? names.registers->at(address) : nullptr;
}

std::string variable_name(unsigned address, bool bit, const Names& names) {
  return names.variable && address < 0x80 ? names.variable(address, bit) : "";
}

std::string direct_name(unsigned address, const Names& names) {
  if (std::string name = variable_name(address, false, names); !name.empty()) return name;
  const RegisterSpec* spec = register_at(address, names);
  return spec != nullptr ? spec->name : hex(address, 2);
}

std::string bit_name(unsigned bit, const Names& names) {
  if (std::string name = variable_name(bit, true, names); !name.empty()) return name;
  if (const RegisterSpec* spec = register_at(byte_of_bit(bit), names)) {
    for (const FieldSpec& field : spec->fields) {
      if (field.width == 1 && field.low == bit % 8) return field.name;
    }
  }
  return fmt::format("{}.{}", direct_name(byte_of_bit(bit), names), bit % 8);
}

std::string code_name(unsigned address, const Names& names) {
  const std::string label = names.label ? names.label(static_cast<std::uint16_t>(address)) : "";
  return label.empty() ? hex(address, 4) : label;
}

std::string operand_text(Operand operand, unsigned opcode, std::span<const std::uint8_t> bytes,
                         const Names& names) {
  switch (operand) {
    // clang-format off
    case Operand::a: return "A";
    case Operand::ab: return "AB";
    case Operand::carry: return "C";
    case Operand::dptr: return "DPTR";
    case Operand::rn: return fmt::format("R{}", opcode & 7);
    case Operand::at_ri:
    case Operand::far_ri: return fmt::format("@R{}", opcode & 1);
    case Operand::at_dptr: return "@DPTR";
    case Operand::a_dptr: return "@A+DPTR";
    case Operand::a_pc: return "@A+PC";
    case Operand::direct: return direct_name(bytes[0], names);
    case Operand::bit: return bit_name(bytes[0], names);
    case Operand::not_bit: return "/" + bit_name(bytes[0], names);
    case Operand::data: return "#" + hex(bytes[0], 2);
    case Operand::data16: return "#" + hex(bytes[0] << 8 | bytes[1], 4);
    default: return {};
      // clang-format on
  }
}

std::optional<std::uint16_t> target_of(Operand operand, unsigned opcode,
                                       std::span<const std::uint8_t> bytes, unsigned next) {
  if (operand == Operand::relative) return relative_target(next, bytes[0]);
  if (operand == Operand::address11) return page_target(next, opcode, bytes[0]);
  if (operand == Operand::address16) return bytes[0] << 8 | bytes[1];
  return std::nullopt;
}

bool continues_after(Operation operation) {
  using enum Operation;
  return operation != ajmp && operation != ljmp && operation != sjmp && operation != jmp &&
         operation != ret && operation != reti;
}

}  // namespace

Disassembly disassemble(std::span<const std::uint8_t> bytes, std::uint16_t address,
                        const Names& names) {
  const Opcode& opcode = kOpcodes[bytes[0]];
  if (opcode.operation == Operation::undefined || bytes.size() < opcode.length()) {
    return {"DB " + hex(bytes[0], 2)};
  }
  Disassembly result{.text = std::string{kMnemonics[static_cast<std::size_t>(opcode.operation)]},
                     .size = opcode.length(),
                     .continues = continues_after(opcode.operation)};
  char separator = ' ';
  for (const auto& [operand, offset] : {std::pair{opcode.first, opcode.first_offset()},
                                        std::pair{opcode.second, opcode.second_offset()},
                                        std::pair{opcode.third, opcode.third_offset()}}) {
    if (operand == Operand::none) break;
    result.target = target_of(operand, bytes[0], bytes.subspan(offset), address + result.size);
    result.text += std::exchange(separator, ',');
    result.text += result.target ? code_name(*result.target, names)
                                 : operand_text(operand, bytes[0], bytes.subspan(offset), names);
  }
  return result;
}

}  // namespace tvsim::mcs51
