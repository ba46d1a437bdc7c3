#include <fmt/format.h>
#include <tvsim/m372xx/ports.h>

#include <bit>
#include <stdexcept>

#include "models/m372xx/misuse.h"
#include "models/m372xx/pinout.h"
#include "models/m372xx/registers.h"

namespace tvsim::m372xx {
namespace {

constexpr std::uint8_t kOscillatorPins = 0x18;

Pin::Direction direction_of(const PortPin& pin) {
  if (pin.kind == PortPin::Kind::input) return Pin::Direction::input;
  return pin.output_only() ? Pin::Direction::output : Pin::Direction::bidirectional;
}

}  // namespace

std::uint8_t Ports::Port::outputs() const {
  return output_only | (direction != nullptr ? direction->value() & switchable : 0);
}

std::uint8_t Ports::Port::read(std::uint8_t readable) const {
  unsigned value = latch->value() & outputs();
  doubtful = false;
  for (unsigned inputs = present & readable & ~outputs(); inputs != 0; inputs &= inputs - 1) {
    const int bit = std::countr_zero(inputs);
    if (pins[bit]->level()) value |= 1U << bit;
    doubtful |= pins[bit]->doubtful();
  }
  return static_cast<std::uint8_t>(value);
}

// Apart from read(), which a debugger calls too.
void Ports::Port::check_inputs(std::uint8_t readable) const {
  if (!doubtful) return;
  for (unsigned inputs = present & readable & ~outputs(); inputs != 0; inputs &= inputs - 1) {
    pins[std::countr_zero(inputs)]->read();
  }
}

bool Ports::Port::steady() const {
  for (unsigned inputs = present & ~outputs(); inputs != 0; inputs &= inputs - 1) {
    if (!pins[std::countr_zero(inputs)]->steady()) return false;
  }
  return true;
}

bool Ports::Port::quiet() const {
  for (unsigned own = outputs() & ~lent; own != 0; own &= own - 1) {
    if (!pins[std::countr_zero(own)]->unseen()) return false;
  }
  return steady();
}

void Ports::Port::drive() {
  if (latch == nullptr) return;
  const std::uint8_t own = outputs() & ~lent;
  const std::uint8_t low = own & ~latch->value();
  const std::uint8_t high = own & latch->value() & push_pull;
  unsigned changed = (low ^ driven_low) | (high ^ driven_high);
  driven_low = low;
  driven_high = high;
  // A listener may reset the chip and so come back here: use the members, not the locals.
  for (; changed != 0; changed &= changed - 1) {
    const int bit = std::countr_zero(changed);
    const bool active = ((driven_low | driven_high) >> bit & 1) != 0;
    pins[bit]->drive(active ? Drive::push_pull((driven_high >> bit & 1) != 0) : Drive::released());
  }
}

Ports::Ports(const sc_core::sc_module_name& name, Family family) : Peripheral(name) {
  for (const PortPin& info : port_pins(family)) {
    Port& port = ports_[info.port];
    const auto mask = static_cast<std::uint8_t>(1U << info.bit);
    port.pins[info.bit] = &pins_.emplace_back(*this, info.name(), direction_of(info));
    port.present |= mask;
    if (info.has_direction_bit()) port.switchable |= mask;
    if (info.output_only()) port.output_only |= mask;
    if (info.push_pull()) port.push_pull |= mask;
  }
  for (unsigned number = 0; number < ports_.size(); ++number) {
    if (ports_[number].present != 0) add_registers(number, system_registers(family));
  }
  t3sc_ = ports_[3].direction->bits("T3SC");
  p6im_ = ports_[3].direction->bits("P6IM");
  ports_[6].latch->on_read([this] { return ports_[6].read(readable_in_p6()); });
  ports_[6].latch->after_read([this] {
    ports_[6].check_inputs(readable_in_p6());
    if (p6im() == oscillator_pins_free_) return;
    report(this, kP6InputMode, "P6 was read while P6IM and CS disagree about P63 and P64");
  });
  for (Port& port : ports_) port.drive();
}

void Ports::add_registers(unsigned number, const RegisterTable& table) {
  Port& port = ports_[number];
  port.latch = &add(table[fmt::format("P{}", number)]);
  port.latch->on_read([&port] { return port.read(0xFF); });
  port.latch->after_read([&port] { port.check_inputs(0xFF); });
  // A read of P6 may be reported.
  if (number != 6) {
    port.latch->steady([&port] { return port.steady() ? kNever : Time{}; });
    port.latch->quiet(
        [&port] { return port.quiet() ? std::optional{port.outputs()} : std::nullopt; });
  }
  port.latch->on_write([&port](Register::Write) { port.drive(); });
  const RegisterSpec* direction = table.find(fmt::format("D{}", number));
  if (direction == nullptr) return;
  port.direction = &add(*direction);
  port.direction->on_write([this, &port](Register::Write) {
    port.drive();
    direction_changed_();
  });
}

void Ports::reset() {
  Peripheral::reset();
  for (Port& port : ports_) port.drive();
  direction_changed_();
}

// Assumed: P63 and P64 read 0 while they belong to an oscillator.
std::uint8_t Ports::readable_in_p6() const {
  return p6im() && oscillator_pins_free_ ? kOscillatorPins : 0;
}

Pin& Ports::pin(unsigned port, unsigned bit) const {
  Pin* found = ports_.at(port).pins.at(bit);
  if (found == nullptr) throw std::out_of_range(fmt::format("there is no pin P{}{}", port, bit));
  return *found;
}

void Ports::lend(unsigned port, unsigned bit, bool lent) {
  Port& lender = ports_.at(port);
  lender.lent = (lender.lent & ~(1U << bit)) | (lent ? 1U << bit : 0);
  lender.drive();
}

bool Ports::is_output(unsigned port, unsigned bit) const {
  return (ports_.at(port).outputs() >> bit & 1U) != 0;
}

std::uint8_t Ports::direction(unsigned port) const {
  const Register* direction = ports_.at(port).direction;
  return direction != nullptr ? direction->value() : 0;
}

}  // namespace tvsim::m372xx
