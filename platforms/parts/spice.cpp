#include "platforms/loader/catalogue.h"
#include "platforms/spice/spice_part.h"

namespace tvsim::parts {
namespace {

std::unique_ptr<Part> make_spice(const char* name, const Arguments& arguments, PartFiles& files) {
  spice::Netlist netlist =
      spice::read_netlist(arguments.file("netlist"), arguments.choice<spice::Dialect>("dialect"));
  spice::CircuitSettings settings{arguments.list("inputs"), arguments.list("outputs"),
                                  arguments.duration("step"), arguments.flag("settled")};
  if (settings.outputs.empty()) throw std::invalid_argument("'outputs' must name a node");
  auto part = std::make_unique<spice::SpicePart>(
      name, spice::Deck{std::move(netlist), std::move(settings)});
  for (const std::string& notice : part->notices()) files.note(notice);
  return part;
}

}  // namespace

void add_spice(Catalogue& catalogue) {
  using enum Parameter::Type;
  catalogue.add({
      .name = "spice",
      .summary = "An analog circuit from a SPICE netlist, solved by ngspice",
      .parameters =
          {{"netlist", file, "", "The circuit; its analyses and commands are not run"},
           {"inputs", list, "", "The nodes that follow their nets"},
           {"outputs", list, "", "The nodes that drive their nets, in volts"},
           {"step",
            duration,
            "100us",
            "How often the outputs move; their longest delay",
            {1e-9, 1}},
           {"settled", flag, "false", "Start settled on the inputs at time 0, not on 0 V"},
           {"dialect", choice, "ngspice", "Of the netlist", {}, {"ngspice", "pspice", "ltspice"}}},
      .make = make_spice,
      .analog_pins = {"*"},
  });
}

}  // namespace tvsim::parts
