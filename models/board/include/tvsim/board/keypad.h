// Keys on a resistor ladder, for one input of an A-D converter.
//
// Pin: OUT (analog output), at the supply while no key is down. Each key grounds one tap of the
// ladder and so cuts off those beyond it: of several keys, the one with the lowest voltage wins.
#pragma once

#include <tvsim/board/contact.h>
#include <tvsim/core/part.h>

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim {

class Keypad : public Part {
 public:
  struct Key {
    std::string name;
    /// By default, key n of N gives n / N of the supply, counting from 0.
    std::optional<Volts> volts;
  };

  /// Throws std::invalid_argument if two keys share a name, or one lies outside 0 V to the supply.
  Keypad(const sc_core::sc_module_name& name, const std::vector<Key>& keys, Time bounce = {});

  Pin out{*this, "OUT", Pin::Direction::output};

  /// Both ignore case, and throw std::invalid_argument with the nearest name.
  Contact& key(std::string_view name);
  void press(std::string_view name, Time hold) { key(name).press(hold); }
  const std::vector<std::string>& key_names() const { return names_; }

 private:
  void update();

  std::vector<std::string> names_;
  std::vector<Volts> volts_;
  std::deque<Contact> contacts_;
};

}  // namespace tvsim
