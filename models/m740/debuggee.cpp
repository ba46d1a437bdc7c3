#include "models/m740/debuggee.h"

#include <algorithm>
#include <stdexcept>

#include "models/core/debug/debug_unit.h"
#include "models/m740/direct_memory.h"

namespace tvsim::m740 {

StackNotes& Cpu::Debugged::stack_notes() { return cpu_.memory_->stack_notes(); }

std::optional<std::uint8_t> Cpu::Debugged::peek(Space /*space*/, std::uint32_t address) {
  // The instruction log asks for each byte that runs.
  if (address <= 0xFFFF && cpu_.memory_->can_execute(address))
    return *cpu_.memory_->pointer(address);
  return cpu_.bus.peek(address);
}

bool Cpu::Debugged::poke(Space /*space*/, std::uint32_t address, std::uint8_t data) {
  return debug_write(cpu_.bus, address, data);
}

bool Cpu::Debugged::set_register(std::string_view name, std::uint32_t value) {
  State& state = cpu_.state_;
  if (name == "pc") {
    state.pc = static_cast<std::uint16_t>(value);
  } else if (name == "ps") {
    state.set_status(value);
  } else {
    std::uint8_t* byte = name == "a"   ? &state.a
                         : name == "x" ? &state.x
                         : name == "y" ? &state.y
                         : name == "s" ? &state.s
                                       : nullptr;
    if (byte == nullptr) return false;
    *byte = static_cast<std::uint8_t>(value);
  }
  return true;
}

Space Cpu::Debugged::watchable(Space /*space*/, AddressRange range) const {
  if (range.last > 0xFFFF) throw std::invalid_argument("addresses go no higher than FFFFh");
  return Space::data;
}

void Cpu::Debugged::review(Space /*space*/, AddressRange range) {
  for (std::uint32_t address = range.first; address <= range.last; ++address) {
    cpu_.review(static_cast<std::uint16_t>(address));
  }
}

void Cpu::review(std::uint16_t address) {
  // step() must also see an instruction that has a correction's address among its operands.
  const bool corrects = std::ranges::any_of(corrections_, [address](const auto& correction) {
    return correction && static_cast<std::uint16_t>(correction->address - address) <
                             DirectMemory::kLongestInstruction;
  });
  memory_->bar(address, {.read = debug().watches(Space::data, address, false),
                         .write = debug().watches(Space::data, address, true),
                         .execute = corrects || debug().breaks_at(address)});
}

}  // namespace tvsim::m740
