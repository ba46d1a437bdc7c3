#include <tvsim/board/voltage_source.h>

#include "platforms/loader/catalogue.h"

namespace tvsim::parts {

void add_voltage(Catalogue& catalogue) {
  using enum Parameter::Type;
  constexpr Parameter::Range kVoltsRange{-1000, 1000};
  catalogue.add({
      .name = "voltage",
      .summary = "A voltage source",
      .parameters = {{"volts", volts, "0V", "Its voltage at the start", kVoltsRange}},
      .make =
          [](const char* name, const Arguments& arguments, PartFiles& /*files*/) {
            return std::make_unique<VoltageSource>(name, arguments.volts("volts"));
          },
      .actions = {{"set",
                   "Steps to a new voltage",
                   {{"volts", volts, "", "The new voltage", kVoltsRange}},
                   [](Part& part, const Arguments& arguments) {
                     return [&source = static_cast<VoltageSource&>(part),
                             level = arguments.volts("volts")] { source.set(level); };
                   }}},
      .analog_pins = {"OUT"},
      .panel =
          [](const Part& part) {
            const double level = static_cast<const VoltageSource&>(part).out.driven().volts.value;
            return Panel{.sliders = {{"volts", {0, kSupply.value}, level}}};
          },
  });
}

}  // namespace tvsim::parts
