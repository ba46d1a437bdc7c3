// Random choices that are the same with every standard library.
#pragma once

#include <tvsim/core/units.h>

#include <cstdint>
#include <iterator>
#include <random>

namespace tvsim::test {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t below(std::uint64_t end) { return engine_() % end; }
  bool one_in(std::uint64_t count) { return below(count) == 0; }
  /// Registers often act only on all ones or all zeros.
  std::uint8_t byte() {
    if (one_in(4)) return one_in(2) ? 0x00 : 0xFF;
    return static_cast<std::uint8_t>(below(256));
  }
  /// From zero up, with the short as likely as the long.
  Time up_to(Time longest) {
    const std::uint64_t halvings = one_in(16) ? 63 : below(8);
    return Time{below(longest.count()) >> halvings};
  }
  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(std::size(items))];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace tvsim::test
