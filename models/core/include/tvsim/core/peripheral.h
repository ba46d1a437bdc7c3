// A block that is a bank of registers behind a TLM-2.0 target socket.
#pragma once

#include <tvsim/core/register.h>
#include <tvsim/core/target.h>

#include <deque>
#include <vector>

namespace tvsim {

class Peripheral : public Target {
 public:
  /// Loads the reset values. Undefined bits keep what they held. A new block is already reset.
  virtual void reset();

  const std::deque<Register>& registers() const { return registers_; }

 protected:
  using Target::Target;

  /// Adds a register, in its reset state. Writes against its fixed bits and reads of its undefined
  /// bits are reported from here on.
  Register& add(const RegisterSpec& spec);

  bool decodes(std::uint32_t address) const override { return at(address) != nullptr; }
  std::uint8_t read(std::uint32_t address) override;
  bool write(std::uint32_t address, std::uint8_t data) override;
  std::uint8_t peek(std::uint32_t address) override { return at(address)->peek(); }
  /// Stores the writable bits and calls no hook.
  void poke(std::uint32_t address, std::uint8_t data) override { at(address)->store(data); }
  Time steady_until(std::uint32_t address) override;
  std::optional<QuietLatch> quiet_latch(std::uint32_t address) override;

 private:
  Register* at(std::uint32_t address) const {
    return address < by_address_.size() ? by_address_[address] : nullptr;
  }

  std::deque<Register> registers_;
  std::vector<Register*> by_address_;
};

}  // namespace tvsim
