#include <tvsim/board/reset_source.h>

#include "platforms/loader/catalogue.h"
#include "platforms/loader/contact_actions.h"

namespace tvsim::parts {

void add_reset(Catalogue& catalogue) {
  using enum Parameter::Type;
  catalogue.add({
      .name = "reset",
      .summary = "Power-on reset with a push button",
      .parameters = {{"active", choice, "low", "The level that resets", {}, {"low", "high"}},
                     {"width", duration, "10us", "How long the power-on reset lasts"}},
      .make =
          [](const char* name, const Arguments& arguments, PartFiles& /*files*/) {
            return std::make_unique<ResetSource>(
                name, arguments.choice<ResetSource::Active>("active"), arguments.duration("width"));
          },
      .actions = contact_actions("Resets the board", "1ms", {},
                                 [](Part& part, const Arguments& /*arguments*/) -> Contact& {
                                   return static_cast<ResetSource&>(part).contact();
                                 }),
      .panel = one_button_panel,
  });
}

}  // namespace tvsim::parts
