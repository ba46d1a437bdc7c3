// What ngspice is given: a netlist, a source for each input, and a transient analysis without end.
#pragma once

#include <tvsim/core/units.h>

#include <string>
#include <vector>

#include "platforms/spice/netlist.h"

namespace tvsim::spice {

struct CircuitSettings {
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  Time step{};
  /// Whether the operating point is found with the inputs as they are at time 0, and not at 0 V.
  bool settled = false;
};

/// Input N has elements that are named by these and N. The first two ask the program for a value.
inline constexpr std::string_view kVoltsSource = "vtvsim_volts";
inline constexpr std::string_view kOhmsSource = "vtvsim_ohms";
inline constexpr std::string_view kNetCapacitor = "ctvsim_net";

struct Deck {
  /// Throws std::invalid_argument for a pin that is no node.
  Deck(Netlist user_netlist, CircuitSettings circuit_settings);

  Netlist netlist;  ///< Its cards are all the lines, from the title on.
  CircuitSettings settings;
  std::vector<std::string> output_nodes;
  bool steady = false;  ///< It does nothing at times of its own.
};

}  // namespace tvsim::spice
