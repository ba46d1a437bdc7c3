// The I/O ports (M37280 section 11), with the pins of pinout.h.
//
// A pin in output mode reads as its latch, and any other as its level. A pin that is lent to
// another block is released here.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/peripheral.h>
#include <tvsim/core/pin.h>
#include <tvsim/m372xx/family.h>

#include <array>
#include <deque>
#include <functional>

namespace tvsim::m372xx {

class Ports : public Peripheral {
 public:
  Ports(const sc_core::sc_module_name& name, Family family);

  /// P52 is pin(5, 2). Throws std::out_of_range for a pin that the package lacks.
  Pin& pin(unsigned port, unsigned bit) const;

  /// While lent, a pin is driven by another block.
  void lend(unsigned port, unsigned bit, bool lent);
  /// Whether the clock control register, CS, gives OSC1 and OSC2 to port P6.
  void free_oscillator_pins(bool free) { oscillator_pins_free_ = free; }

  bool is_output(unsigned port, unsigned bit) const;
  /// D0 to D4.
  std::uint8_t direction(unsigned port) const;
  /// Called after a direction register is written or reset.
  void on_direction(std::function<void()> listener) { direction_changed_.add(std::move(listener)); }
  bool t3sc() const { return static_cast<bool>(t3sc_); }
  bool p6im() const { return static_cast<bool>(p6im_); }

  void reset() override;

 private:
  struct Port {
    Register* latch = nullptr;
    Register* direction = nullptr;
    std::array<Pin*, 8> pins{};
    std::uint8_t present = 0;
    std::uint8_t switchable = 0;
    std::uint8_t output_only = 0;
    std::uint8_t push_pull = 0;
    std::uint8_t lent = 0;
    std::uint8_t driven_low = 0;
    std::uint8_t driven_high = 0;
    mutable bool doubtful = false;  // An input was, at the last read.

    std::uint8_t outputs() const;
    std::uint8_t read(std::uint8_t readable) const;
    void check_inputs(std::uint8_t readable) const;
    bool steady() const;
    bool quiet() const;
    void drive();
  };

  void add_registers(unsigned number, const RegisterTable& table);
  std::uint8_t readable_in_p6() const;

  std::deque<Pin> pins_;
  std::array<Port, 8> ports_;
  Bits t3sc_;
  Bits p6im_;
  bool oscillator_pins_free_ = false;
  Listeners<> direction_changed_;
};

}  // namespace tvsim::m372xx
