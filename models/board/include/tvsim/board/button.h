// A push button to ground or to the supply.
//
// Pin: OUT, which floats while the button is up. Give its net a pull resistor.
#pragma once

#include <tvsim/board/contact.h>
#include <tvsim/core/part.h>

#include <cstdint>

namespace tvsim {

class Button : public Part {
 public:
  enum class Active : std::uint8_t { low, high };

  explicit Button(const sc_core::sc_module_name& name, Active active = Active::low,
                  Time bounce = {})
      : Part(name), contact_(bounce, [this, active] {
          out.drive(contact_.closed() ? Drive::push_pull(active == Active::high)
                                      : Drive::released());
        }) {
    expose(out);
  }

  Pin out{*this, "OUT", Pin::Direction::output};

  void press(Time hold) { contact_.press(hold); }
  Contact& contact() { return contact_; }

 private:
  Contact contact_;
};

}  // namespace tvsim
