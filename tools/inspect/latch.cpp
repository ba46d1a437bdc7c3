#include "tools/inspect/latch.h"

namespace tvsim::inspect {

const Register* find_latch(const sc_core::sc_object& object, std::uint32_t address) {
  if (const auto* block = dynamic_cast<const Peripheral*>(&object)) {
    for (const Register& each : block->registers()) {
      if (each.spec().address == address) return &each;
    }
  }
  for (const sc_core::sc_object* child : object.get_child_objects()) {
    if (const Register* found = find_latch(*child, address)) return found;
  }
  return nullptr;
}

}  // namespace tvsim::inspect
