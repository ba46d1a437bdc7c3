// The state file and the screen log.
#pragma once

#include <string>
#include <vector>

#include "platforms/loader/board.h"
#include "tools/run/control.h"
#include "tools/run/findings.h"

namespace tvsim::run {

/// The board at now().
std::string state_json(const Board& board, Stop stop, const std::vector<Finding>& findings);

/// One line. `part` is left out when it is empty.
std::string screen_json(Time time, const std::string& part, const std::vector<std::string>& rows);

}  // namespace tvsim::run
