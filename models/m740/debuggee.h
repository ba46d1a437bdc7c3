// The 740 as its DebugUnit sees it.
#pragma once

#include <tvsim/m740/cpu.h>

#include "models/core/debug/debuggee.h"

namespace tvsim::m740 {

class Cpu::Debugged : public Debuggee {
 public:
  explicit Debugged(Cpu& cpu) : cpu_(cpu) {}

  StackNotes& stack_notes() override;
  std::uint8_t stack_pointer(bool /*in_step*/) const override { return cpu_.state_.s; }
  std::uint16_t stack_base() const override { return cpu_.stack_base_; }
  std::optional<std::uint8_t> peek(Space space, std::uint32_t address) override;
  bool poke(Space space, std::uint32_t address, std::uint8_t data) override;
  bool set_register(std::string_view name, std::uint32_t value) override;
  Space watchable(Space space, AddressRange range) const override;
  void review(Space space, AddressRange range) override;

 private:
  Cpu& cpu_;
};

}  // namespace tvsim::m740
