#include <tvsim/board/keypad.h>
#include <tvsim/support/input_error.h>

#include <stdexcept>

#include "platforms/loader/catalogue.h"
#include "platforms/loader/contact_actions.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::parts {
namespace {

Keypad::Key keypad_key(std::string_view entry) {
  const std::size_t equals = entry.find('=');
  Keypad::Key key{std::string{trim(entry.substr(0, equals))}};
  if (key.name.empty()) throw InputError(quote(entry) + " has no name; write menu or menu=1.2V");
  if (equals != std::string_view::npos) key.volts = parse_volts(entry.substr(equals + 1));
  return key;
}

std::unique_ptr<Part> make_keypad(const char* name, const Arguments& arguments,
                                  PartFiles& /*files*/) {
  const Time bounce = arguments.duration("bounce");
  try {
    std::vector<Keypad::Key> keys;
    for (const std::string& entry : arguments.list("keys")) keys.push_back(keypad_key(entry));
    return std::make_unique<Keypad>(name, keys, bounce);
  } catch (const InputError& error) {
    arguments.refuse("keys", error.what());
  } catch (const std::invalid_argument& error) {
    arguments.refuse("keys", error.what());
  }
}

}  // namespace

void add_keypad(Catalogue& catalogue) {
  using enum Parameter::Type;
  catalogue.add({
      .name = "keypad",
      .summary = "Keys on a resistor ladder, for an A-D input",
      .parameters = {{"keys", list, "", "Names, in even steps up from 0 V, or each as menu=1.2V"},
                     {"bounce", duration, "0s", "How long a key chatters after each move"}},
      .make = make_keypad,
      .actions = contact_actions("Presses a key", "100ms", {{"key", text, "", "One of keys"}},
                                 [](Part& part, const Arguments& arguments) -> Contact& {
                                   return static_cast<Keypad&>(part).key(arguments.text("key"));
                                 }),
      .analog_pins = {"OUT"},
      .panel = [](const Part& part) { return Panel{static_cast<const Keypad&>(part).key_names()}; },
  });
}

}  // namespace tvsim::parts
