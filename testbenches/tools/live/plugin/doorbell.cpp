// A plug-in's part with an action of each kind, and markup in all that it says.
#include <tvsim/loader/plugin.h>

namespace {

using namespace tvsim;

const Misuse kRung{"doorbell", "The doorbell has rung", {{"board"}}};

struct Doorbell : Part {
  explicit Doorbell(const sc_core::sc_module_name& name) : Part(name) {}
};

std::function<void()> prepare_ring(Part& part, const Arguments& arguments) {
  return [&part, text = arguments.text("tune") + " for " + arguments.text("caller")] {
    report(&part, kRung, text);
  };
}

}  // namespace

TVSIM_PLUGIN(types) {
  using enum Parameter::Type;
  types.push_back({.name = "doorbell",
                   .summary = "Raises a diagnostic when it is rung",
                   .make = [](const char* name, const Arguments&,
                              PartFiles&) { return std::make_unique<Doorbell>(name); },
                   .actions = {{"ring",
                                "<b>Rings</b>",
                                {{"caller", text, "", "<b>Who</b>"},
                                 {"tune", choice, "ding", "How", {}, {"ding", "<b>dong</b>"}}},
                                prepare_ring}}});
}
