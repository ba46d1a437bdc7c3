#include <fmt/core.h>
#include <tvsim/core/net.h>
#include <tvsim/mtv/ports.h>

#include <algorithm>

#include "models/mtv/pin_byte.h"
#include "models/mtv/registers.h"

namespace tvsim::mtv {

Ports::Ports(const sc_core::sc_module_name& name) : Peripheral(name) {
  for (unsigned number = 0; number < ports_.size(); ++number) {
    Port& port = ports_[number];
    port.latch = &add(sfr_table()[fmt::format("P{}", number)]);
    for (const FieldSpec& bit : port.latch->spec().fields) {
      // Assumed: an open pin reads 1.
      port.pins.emplace_back(*this, bit.name, Pin::Direction::bidirectional).float_to(true);
    }
    port.latch->on_write([&port](Register::Write) { port.drive(); });
    port.latch->on_read(
        [this, &port] { return read_modify_write() ? port.latch->value() : read_pins(port.pins); });
    port.latch->after_read([this, &port] {
      for (const Pin& pin : port.pins) {
        if (pin.doubtful() && !read_modify_write()) pin.read();
      }
    });
    port.latch->steady(
        [&port] { return std::ranges::all_of(port.pins, &Pin::steady) ? kNever : Time{}; });
    port.latch->quiet([&port] { return port.quiet_read_back(); });
  }
}

void Ports::lend(unsigned port, unsigned bit, bool lent) {
  Port& owner = ports_.at(port);
  owner.lent = (owner.lent & ~(1U << bit)) | (lent ? 1U << bit : 0);
  owner.drive();
}

void Ports::reset() {
  Peripheral::reset();
  for (Port& port : ports_) port.drive();
}

// A released pin reads 1, unless something else holds it low.
std::optional<std::uint8_t> Ports::Port::quiet_read_back() const {
  unsigned read_back = 0;
  unsigned mask = 1;
  for (const Pin& pin : pins) {
    if (!pin.steady() || ((lent & mask) == 0 && !pin.unseen())) return std::nullopt;
    if (pin.net().pull() != Pull::down && !pin.net().held_low_by_other(pin)) read_back |= mask;
    mask <<= 1;
  }
  return read_back & ~lent;
}

void Ports::Port::drive() { drive_pins(pins, latch->value() | lent); }

}  // namespace tvsim::mtv
