// Ports 0 to 3, all open-drain. Port 1 has four pins.
//
// A read gives the pins, and a read-modify-write instruction the latch.
#pragma once

#include <tvsim/core/peripheral.h>
#include <tvsim/core/pin.h>

#include <array>
#include <cstdint>
#include <deque>
#include <optional>

namespace tvsim::mtv {

class Ports : public Peripheral {
 public:
  explicit Ports(const sc_core::sc_module_name& name);

  std::deque<Pin>& pins(unsigned port) { return ports_.at(port).pins; }
  Pin& pin(unsigned port, unsigned bit) { return pins(port).at(bit); }
  /// A pin that is lent to another block is released, whatever its latch holds.
  void lend(unsigned port, unsigned bit, bool lent);

  void reset() override;

 private:
  struct Port {
    Register* latch = nullptr;
    std::deque<Pin> pins;
    std::uint8_t lent = 0;

    std::optional<std::uint8_t> quiet_read_back() const;
    void drive();
  };

  std::array<Port, 4> ports_;
};

}  // namespace tvsim::mtv
