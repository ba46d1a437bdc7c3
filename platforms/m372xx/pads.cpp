// M37280 sections 21 to 24. The M37271's tables agree for the pins that it has.
#include "platforms/m372xx/pads.h"

#include "platforms/pin_lists.h"

namespace tvsim::m372xx {
namespace {

constexpr InputSpec kPortInput{.vil = {0.4}, .vih = {0.8}};
constexpr InputSpec kSchmittInput{.vil = {0.2}, .vih = {0.8}, .hysteresis = 0.5_V};
constexpr InputSpec kClockInput{.vil = {0.2}, .vih = {0.8}};
constexpr InputSpec kBusInput{.vil = {0.3}, .vih = {0.7}, .hysteresis = 0.5_V};

constexpr CurrentGroup kAllSources{"the outputs", 20.0_mA};
constexpr CurrentGroup kMostSinks{"the outputs other than P30 and P31", 20.0_mA};
constexpr CurrentGroup kLedSinks{"P30 and P31", 10.0_mA};

constexpr DriverSpec kCmosSource{(4.5_V - 2.4_V) / 0.5_mA, 1.0_mA, &kAllSources};
constexpr DriverSpec kPortSink{0.4_V / 0.5_mA, 2.0_mA, &kMostSinks};
constexpr DriverSpec kBusSink{0.6_V / 6.0_mA, 6.0_mA, &kMostSinks};
constexpr DriverSpec kWeakSink{0.4_V / 0.5_mA, 1.0_mA, &kMostSinks};
constexpr DriverSpec kLedSink{3.0_V / 10.0_mA, 10.0_mA, &kLedSinks};
// Assumed: RO holds in digital mode too.
constexpr DriverSpec kColourSource{2.0_kOhm, 1.0_mA, &kAllSources};

}  // namespace

PadSpec pad_of(Family family, const PinInfo& pin) {
  const std::string& name = pin.names.front();
  PadSpec pad;
  if (among(pin, "RESET HSYNC VSYNC")) {
    pad.input = kSchmittInput;
    pad.use = PadSpec::Use::always;
    if (name == "RESET") pad.resets_at = false;
  }
  if (name == "XIN") {
    pad.input = kClockInput;
    pad.use = PadSpec::Use::always;
  }
  if (!name.starts_with('P')) return pad;

  if (pin.readable) pad.input = kPortInput;
  // Firmware reads the rest of a port whatever is on its analog pins.
  if (!pin.analog_name.empty() || name == "P71") pad.use = PadSpec::Use::never;
  for (const std::string& function : pin.names) {
    const bool on_bus = function.starts_with("SDA") || function == "SCL1" || function == "SCL2";
    if (on_bus || function.starts_with("INT") || function.starts_with("TIM") || function == "SIN" ||
        function == "SCLK") {
      pad.function = function;
      pad.function_input = on_bus ? kBusInput : kSchmittInput;
    }
  }
  if (name == "P63") {
    pad.function = "OSC1";
    pad.function_input = kClockInput;
  }
  if (name == "P72") {
    pad.function = "SIN(P72)";
    pad.function_input = kSchmittInput;
  }

  if (pin.structure != PinInfo::Structure::input) pad.sink = kPortSink;
  if (pin.structure == PinInfo::Structure::push_pull) pad.source = kCmosSource;
  if (among(pin, "P11 P12 P13 P14")) pad.sink = kBusSink;
  if (among(pin, "P30 P31")) pad.sink = kLedSink;
  if (among(pin, "P32 P47 P51 P60 P61 P62")) pad.sink = kWeakSink;
  if (among(pin, "P00 P01 P02 P04 P05 P06 P07 P50")) {
    pad.sink = kWeakSink;
    pad.most = {0, 13.0_V};
  }
  if (family == Family::m37280 && among(pin, "P52 P53 P54")) {
    pad.source = kColourSource;
    // Assumed: RL's figure is illegible, so this is the load at which TST is measured.
    pad.least_analog_load = 20.0_kOhm;
  }
  return pad;
}

}  // namespace tvsim::m372xx
