#include <tvsim/board/button.h>

#include "platforms/loader/catalogue.h"
#include "platforms/loader/contact_actions.h"

namespace tvsim::parts {

void add_button(Catalogue& catalogue) {
  using enum Parameter::Type;
  catalogue.add({
      .name = "button",
      .summary = "A push button, whose pin floats while it is up",
      .parameters = {{"active", choice, "low", "The level while it is down", {}, {"low", "high"}},
                     {"bounce", duration, "0s", "How long it chatters after each move"}},
      .make =
          [](const char* name, const Arguments& arguments, PartFiles& /*files*/) {
            return std::make_unique<Button>(name, arguments.choice<Button::Active>("active"),
                                            arguments.duration("bounce"));
          },
      .actions = contact_actions("Presses it", "100ms", {},
                                 [](Part& part, const Arguments& /*arguments*/) -> Contact& {
                                   return static_cast<Button&>(part).contact();
                                 }),
      .panel = one_button_panel,
  });
}

}  // namespace tvsim::parts
