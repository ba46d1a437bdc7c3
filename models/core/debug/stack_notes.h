// The call stack, as a note beside each byte of the hardware stack that says what pushed it.
//
// A frame is a return address within the part of the stack that is in use. There is no depth to
// keep up, so firmware may pop a return address, jump through a pushed one or move its stack
// pointer, and a call costs only a few stores.
#pragma once

#include <array>
#include <cstdint>

namespace tvsim {

class StackNotes {
 public:
  enum class Growth : std::uint8_t { up = 0x00, down = 0xFF };
  enum class Kind : std::uint8_t { data, call, interrupt };
  static constexpr unsigned kSlots = 256;

  explicit StackNotes(Growth growth) : growth_(growth) {}

  // A frame goes by the lower address of its two bytes.
  void push(unsigned slot) { kinds_[slot] = Kind::data; }
  void enter(Kind kind, unsigned frame, unsigned site, unsigned entry) {
    const std::size_t slot = frame;
    kinds_[slot] = kind;
    kinds_[slot + 1] = Kind::data;
    addresses_[slot] = static_cast<std::uint16_t>(site);
    addresses_[slot + 1] = static_cast<std::uint16_t>(entry);
  }
  void leave(unsigned frame) { push(frame); }
  void clear() { kinds_ = {}; }

  Kind kind(unsigned frame) const { return kinds_[frame]; }
  std::uint16_t site(unsigned frame) const { return addresses_[frame]; }
  std::uint16_t entry(unsigned frame) const { return addresses_[frame + 1]; }

  bool grows_down() const { return growth_ == Growth::down; }
  /// A slot or stack pointer as a number that rises as the stack grows, and back again.
  unsigned height(unsigned slot) const { return slot ^ static_cast<unsigned>(growth_); }
  bool in_use(unsigned frame, unsigned stack_pointer) const {
    return height(frame) < height(stack_pointer);
  }
  std::uint8_t pointer_before(unsigned frame) const {
    return static_cast<std::uint8_t>(grows_down() ? frame + 1 : frame - 1);
  }

  /// Innermost first.
  template <class Visitor>
  void for_each_frame(unsigned stack_pointer, const Visitor& visit) const {
    for (unsigned above = height(stack_pointer); above-- > 0;) {
      if (const unsigned frame = height(above); kinds_[frame] != Kind::data) visit(frame);
    }
  }

 private:
  std::array<Kind, kSlots + 1> kinds_{};
  Growth growth_;
  std::array<std::uint16_t, kSlots + 1> addresses_{};
};

}  // namespace tvsim
