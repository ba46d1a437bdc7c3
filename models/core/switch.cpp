#include <tvsim/core/net.h>
#include <tvsim/core/switch.h>

#include "models/core/circuit.h"
#include "models/core/pad.h"

namespace tvsim {

Switch::Switch(Pin& one, Pin& other, Ohms resistance)
    : ends_{Pin{one.name(), Pin::Direction::bidirectional},
            Pin{other.name(), Pin::Direction::bidirectional}} {
  static std::uint64_t ends_made = 0;
  ends_[0].pad().link = {&ends_[1], resistance, ++ends_made};
  ends_[1].pad().link = {&ends_[0], resistance, ++ends_made};
  connect(one, ends_[0]);
  connect(other, ends_[1]);
}

Switch::~Switch() {
  if (ends_[0].pad().link.closed) Circuit::of(ends_[0].net()).forget_wiring();
}

void Switch::set_closed(bool closed) {
  if (closed == ends_[0].pad().link.closed) return;
  for (Pin& end : ends_) {
    Circuit::of(end.net()).forget_wiring();
    end.pad().link.closed = closed;
  }
  Circuit::of(ends_[0].net()).resolve();
  if (!closed) Circuit::of(ends_[1].net()).resolve();
}

}  // namespace tvsim
