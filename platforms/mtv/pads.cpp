// "DC electrical characteristics". Assumed: with no table of absolute maxima, the ends of VIL and
// VIH and the currents of the VOL rows stand for them.
#include "platforms/mtv/pads.h"

#include "platforms/pin_lists.h"

namespace tvsim::mtv {
namespace {

constexpr SupplyLevel kTtlVil{0.2, {-0.1}};
constexpr SupplyLevel kTtlVih{0.2, 0.9_V};
constexpr InputSpec kTtlInput{.vil = kTtlVil, .vih = kTtlVih, .typical = {0.2, 0.4_V}};
constexpr InputSpec kRstInput{.vil = kTtlVil, .vih = {0.7}};
constexpr InputSpec kHsyncInput{
    .vil = {0.16}, .vih = kTtlVih, .hysteresis = 0.8_V, .typical = {0.18, 0.45_V}};
// VSYNC is in the rows of both VIH1 and VIH3, and only the higher is safe.
constexpr InputSpec kVsyncInput{
    .vil = {0.16}, .vih = {0.6}, .hysteresis = 0.8_V, .typical = {0.38}};

constexpr DriverSpec kLedDriver{0.5_V / 10.0_mA, 10.0_mA};
constexpr DriverSpec kPwmDriver{0.5_V / 0.7_mA, 0.7_mA};
constexpr DriverSpec kOtherDriver{0.45_V / 1.6_mA, 1.6_mA};
// VOH would allow 35 kOhm, but the AC table's skew of 40 ns into 100 pF allows only this.
constexpr DriverSpec kVideoSource{850.0_Ohm};

}  // namespace

PadSpec pad_of(const PinInfo& pin, bool eprom) {
  const std::string& name = pin.names.front();
  PadSpec pad{.least = {-0.5}, .most = {1, 0.5_V}};
  if (pin.structure == PinInfo::Structure::input) {
    pad.use = PadSpec::Use::always;
    pad.input = name == "HSYNC" ? kHsyncInput : kVsyncInput;
    if (name == "RST" || pin.clock_only) pad.input = kRstInput;
    if (name != "RST") return pad;
    pad.resets_at = true;
    // Assumed: the typical value is the geometric mean.
    pad.pull = {.up = false, .weakest = 300.0_kOhm, .typical = 120.0_kOhm, .strongest = 50.0_kOhm};
    return pad;
  }

  pad.sink = among(pin, "P2_0 P2_1 P2_2 P2_3 P3_5 P3_6") ? kLedDriver : kOtherDriver;
  if (pin.structure == PinInfo::Structure::push_pull) {
    pad.source = kVideoSource;
    return pad;
  }
  pad.input = kTtlInput;
  // Firmware reads the rest of a port whatever is on its analog pins.
  if (among(pin, "P1_0 P1_1 P1_2")) pad.use = PadSpec::Use::never;
  const bool has_pwm = name.starts_with("P0") || name == "P1_3";
  if (has_pwm) {
    pad.function = pin.names.at(2);
    pad.function_sink = kPwmDriver;
  }
  if (has_pwm || among(pin, "P3_0 P3_4 P3_7")) {
    pad.most = {1, 8.0_V};
    pad.ceiling = eprom && name == "P0_0" ? 13.0_V : 12.6_V;
  }
  return pad;
}

}  // namespace tvsim::mtv
