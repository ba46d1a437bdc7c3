// A power-on reset with a push button.
//
// Pin: RESET (push-pull output), active from the start of the simulation.
#pragma once

#include <tvsim/board/contact.h>
#include <tvsim/core/part.h>

#include <cstdint>

namespace tvsim {

class ResetSource : public Part {
 public:
  enum class Active : std::uint8_t { low, high };

  ResetSource(const sc_core::sc_module_name& name, Active active, Time width);

  Pin reset{*this, "RESET", Pin::Direction::output};

  /// Resets from now until `hold` has passed. It never shortens a reset in progress.
  void press(Time hold) { contact_.press(hold); }
  Contact& contact() { return contact_; }

 private:
  Contact contact_;
};

}  // namespace tvsim
