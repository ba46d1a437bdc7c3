// A register's live value, and its block's hooks.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/register_spec.h>
#include <tvsim/core/units.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

namespace tvsim {

/// One field of a register. A default one stands for a field that this chip lacks: it reads 0 and
/// ignores writes.
class Bits {
 public:
  Bits() = default;
  Bits(std::uint8_t& value, const FieldSpec& field)
      : value_(&value), mask_(field.mask()), low_(static_cast<std::uint8_t>(field.low)) {}

  bool exists() const { return value_ != nullptr; }
  unsigned get() const { return exists() ? (*value_ & mask_) >> low_ : 0U; }
  explicit operator bool() const { return get() != 0; }
  /// The field's value within some other byte, such as the register's previous value.
  unsigned in(std::uint8_t byte) const { return (byte & mask_) >> low_; }
  void set(unsigned field) const {
    if (exists()) *value_ = static_cast<std::uint8_t>((*value_ & ~mask_) | (field << low_ & mask_));
  }

 private:
  std::uint8_t* value_ = nullptr;
  std::uint8_t mask_ = 0;
  std::uint8_t low_ = 0;
};

class Register {
 public:
  struct Write {
    std::uint8_t previous;
    std::uint8_t data;  ///< As it came from the bus, read-only bits included
  };

  /// `spec` must outlive the register. `undefined` fills the bits that reset does not define.
  Register(const RegisterSpec& spec, std::uint8_t undefined);

  const RegisterSpec& spec() const { return spec_; }
  std::uint8_t value() const { return value_; }
  /// A change made by the hardware: no masks and no hooks.
  void set(std::uint8_t value) {
    value_ = value;
    unwritten_ = 0;
  }

  /// Throws std::out_of_range for an unknown field.
  Bits bits(std::string_view field);
  Bits bits_if_present(std::string_view field);

  /// Computes what a read gives. Debug reads call it too, so it must have no side effects.
  void on_read(std::function<std::uint8_t()> hook) { read_ = std::move(hook); }
  /// The side effects of a real read.
  void after_read(std::function<void()> hook) { after_read_.add(std::move(hook)); }
  /// Called once the writable bits are stored.
  void on_write(std::function<void(Write)> hook) { write_.add(std::move(hook)); }
  /// Lets a CPU that polls this register run ahead. It promises that a read has no effect, and that
  /// before `until` the value changes only through an alarm, a pin's listener or a write.
  void steady(std::function<Time()> until = [] { return kNever; }) {
    steady_until_ = std::move(until);
  }
  /// Lets a CPU write this register while it runs ahead, whenever `read_back` gives a value. That
  /// makes the promise of QuietLatch, and is the bits that a read takes from the latch.
  void quiet(std::function<std::optional<std::uint8_t>()> read_back) {
    read_back_ = std::move(read_back);
  }

 private:
  friend class Peripheral;

  void reset();
  std::uint8_t peek() const { return read_ ? read_() : value_ & readable_; }
  void store(std::uint8_t data);

  const RegisterSpec& spec_;
  std::uint8_t value_;
  std::uint8_t readable_;
  std::uint8_t writable_;
  std::uint8_t clearable_;
  std::uint8_t fixed_;
  std::uint8_t fixed_value_;
  std::uint8_t unwritten_ = 0;  // Writable bits that are still undefined.
  std::function<std::uint8_t()> read_;
  Listeners<> after_read_;
  Listeners<Write> write_;
  std::function<Time()> steady_until_;
  std::function<std::optional<std::uint8_t>()> read_back_;
};

}  // namespace tvsim
