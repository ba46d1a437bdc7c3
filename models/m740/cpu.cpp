#include <tvsim/core/simulation.h>
#include <tvsim/m740/cpu.h>

#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/m740/debuggee.h"
#include "models/m740/direct_memory.h"

namespace tvsim::m740 {

Cpu::Cpu(const sc_core::sc_module_name& name, const Clock& clock)
    : Processor(name, clock, kClocksPerCycle) {
  memory_ = std::make_unique<DirectMemory>([this](std::uint32_t address) {
    const tlm::tlm_dmi dmi = bus.request_dmi(address);
    Memory* memory = dmi.is_read_allowed() ? owner_of(dmi.get_dmi_ptr()) : nullptr;
    if (memory == nullptr) return DirectMemory::Region{};
    return DirectMemory::Region{
        {static_cast<std::uint32_t>(dmi.get_start_address()),
         static_cast<std::uint32_t>(dmi.get_end_address())},
        memory,
        static_cast<std::uint32_t>(dmi.get_dmi_ptr() - memory->storage().data())};
  });
  debug().attach(std::make_unique<Debugged>(*this));
  debug().name_interrupt(kBreakVector, "BRK");
  bus.on_dmi_invalidated([this](AddressRange range) {
    settle();
    memory_->forget(range);
  });

  const std::string_view owner = sc_module::name();
  state_.a = undefined_byte(owner, 0);
  state_.x = undefined_byte(owner, 1);
  state_.y = undefined_byte(owner, 2);
  state_.s = undefined_byte(owner, 3);
  state_.set_status(undefined_byte(owner, 4) | kInterruptDisable);
}

Cpu::~Cpu() = default;

void Cpu::set_interrupt(bool requested) {
  if (requested == interrupt_requested_) return;
  settle();
  interrupt_requested_ = requested;
  if (requested && sleep_.empty() && asleep() && !halted_) wake();
}

bool Cpu::interrupts_disabled() {
  settle();
  return (state_.flags & kInterruptDisable) != 0;
}

void Cpu::set_stack_page(unsigned page) {
  settle();
  stack_base_ = page == 0 ? 0x000 : 0x100;
}

void Cpu::set_correction(unsigned block, std::optional<Correction> correction) {
  if (correction == corrections_.at(block)) return;
  settle();
  for (const auto& changed : {std::exchange(corrections_.at(block), correction), correction}) {
    for (unsigned back = 0; changed && back < DirectMemory::kLongestInstruction; ++back) {
      review(static_cast<std::uint16_t>(changed->address - back));
    }
  }
}

// Assumed: the registers that reset leaves undefined keep what they held.
void Cpu::restart() {
  halted_ = false;
  request_write_.reset();
  state_.flags |= kInterruptDisable | kDecimalUndefined | kIndexModeUndefined;
  // A target need not offer debug access.
  const auto vector_byte = [this](std::uint32_t address) {
    const std::optional<std::uint8_t> seen = bus.peek(address);
    return seen ? *seen : bus.read(address);
  };
  const std::uint8_t low = vector_byte(kResetVector);
  state_.pc = static_cast<std::uint16_t>(low | vector_byte(kResetVector + 1) << 8U);
}

std::vector<Processor::RegisterValue> Cpu::register_values() const {
  return {{"a", 8, state_.a},
          {"x", 8, state_.x},
          {"y", 8, state_.y},
          {"s", 8, state_.s},
          {"ps", 8, state_.status()}};
}

bool Cpu::interrupt_due() const {
  return interrupt_requested_ && (state_.flags & kInterruptDisable) == 0;
}

std::optional<std::uint16_t> Cpu::corrected(std::uint16_t address) const {
  for (const auto& correction : corrections_) {
    if (correction && correction->address == address) return correction->target;
  }
  return std::nullopt;
}

}  // namespace tvsim::m740
