#include <tvsim/core/peripheral.h>

#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/simulation.h>

#include "models/core/debug/diagnostic_context.h"

namespace tvsim {
namespace {

const Misuse kReservedBit{"reserved-bit",
                          "A bit that must be kept at 0 or 1 was written otherwise",
                          {{"m37280", "12.2"}, {"m37271", "Memory"}, {"mtv", "Figure 1"}}};
const Misuse kUndefinedRegister{"undefined-register",
                                "A register that reset leaves undefined was read before any write",
                                {{"m37280", "12.2"}, {"m37271", "Memory"}, {"mtv", "Figure 1"}}};

}  // namespace

void Peripheral::reset() {
  for (Register& reg : registers_) reg.reset();
}

Register& Peripheral::add(const RegisterSpec& spec) {
  Register& reg = registers_.emplace_back(spec, undefined_byte(name(), spec.address));
  if (spec.address >= by_address_.size()) by_address_.resize(spec.address + 1);
  by_address_[spec.address] = &reg;
  return reg;
}

std::uint8_t Peripheral::read(std::uint32_t address) {
  const Register& reg = *at(address);
  // Setting a register one bit at a time is sound, and a hook may read pins instead of the latch.
  if (reg.unwritten_ != 0 && !reg.read_ && !read_modify_write() &&
      !count_again(this, kUndefinedRegister)) {
    report(this, kUndefinedRegister,
           fmt::format("{} is read before it has been written", reg.spec().name));
  }
  const std::uint8_t value = reg.peek();
  reg.after_read_();
  return value;
}

Time Peripheral::steady_until(std::uint32_t address) {
  const Register* reg = at(address);
  if (reg == nullptr || !reg->steady_until_) return {};
  // Each read of undefined bits is counted.
  return reg->unwritten_ != 0 && !reg->read_ ? Time{} : reg->steady_until_();
}

std::optional<QuietLatch> Peripheral::quiet_latch(std::uint32_t address) {
  const Register* reg = at(address);
  // A write against fixed bits is reported.
  if (reg == nullptr || !reg->read_back_ || reg->fixed_ != 0) return std::nullopt;
  const std::optional<std::uint8_t> read_back = reg->read_back_();
  if (!read_back) return std::nullopt;
  return QuietLatch{address, reg->value(), reg->writable_, *read_back,
                    static_cast<std::uint8_t>(reg->peek() & ~*read_back)};
}

bool Peripheral::write(std::uint32_t address, std::uint8_t data) {
  Register& reg = *at(address);
  if ((data & reg.fixed_) != reg.fixed_value_ && !count_again(this, kReservedBit)) {
    report(this, kReservedBit,
           fmt::format("{:02X}h is written to {}, whose bits {:02X}h must be kept at {:02X}h", data,
                       reg.spec().name, reg.fixed_, reg.fixed_value_));
  }
  const std::uint8_t previous = reg.value();
  reg.store(data);
  reg.write_({previous, data});
  return true;
}

}  // namespace tvsim
