// What the page shows of a board's nets and diagnostics. Reading them changes nothing.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "platforms/loader/board.h"
#include "tools/run/control.h"

namespace tvsim::live {

/// What a new page watches: the nets that carry a voltage, or else the first few.
std::vector<std::string> usual_nets(const Board& board);
nlohmann::json net_reading(const Board::NamedNet& net);

/// Grows whenever a diagnostic is raised.
std::uint64_t diagnostics_raised();
/// The newest, and how many earlier ones are left out.
nlohmann::json diagnostics_reading(const run::Scene& scene);

}  // namespace tvsim::live
