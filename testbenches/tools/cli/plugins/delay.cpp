// A plug-in whose listener uses the SystemC kernel: OUT follows IN 3 us later.
#include <tvsim/loader/plugin.h>

namespace {

struct Delay : tvsim::Part {
  explicit Delay(const sc_core::sc_module_name& name) : Part(name) {
    expose(in);
    expose(out);
    in.on_edge([this](bool) { passed.notify(3, sc_core::SC_US); });
    sc_core::sc_spawn([this] {
      for (;; sc_core::wait(passed)) out.drive(tvsim::Drive::push_pull(in.level()));
    });
  }

  tvsim::Pin in{*this, "IN", tvsim::Pin::Direction::input};
  tvsim::Pin out{*this, "OUT", tvsim::Pin::Direction::output};
  sc_core::sc_event passed;
};

}  // namespace

TVSIM_PLUGIN(types) {
  types.push_back(
      {.name = "delay", .make = [](const char* name, const tvsim::Arguments&, tvsim::PartFiles&) {
         return std::make_unique<Delay>(name);
       }});
}
