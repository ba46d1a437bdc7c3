// A user's netlist, cut down to the cards that describe its circuit.
//
// ngspice is never shown the files. It gets elements, and those dot cards that are known to be
// harmless, so no spelling of a command can reach it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "platforms/spice/cards.h"

namespace tvsim::spice {

struct Netlist {
  std::filesystem::path file;
  Dialect dialect = Dialect::ngspice;
  std::vector<Card> cards;  ///< With its includes in place
  bool uic = false;         ///< Its `.tran` asks to start from the elements' initial conditions.
  std::vector<std::string> notices;
};

/// Throws an InputError.
Netlist read_netlist(const std::filesystem::path& file, Dialect dialect);

}  // namespace tvsim::spice
