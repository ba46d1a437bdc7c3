// What an editor says of itself, and of the run that it wants.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/debug/protocol/message.h"

namespace tvsim::debug {

/// From the `initialize` request.
struct Editor {
  int first_line = 1;
  int first_column = 1;
  bool takes_invalidated = false;  ///< The event that has it fetch values again
};
Editor read_editor(const Members& arguments);

/// From the `launch` request. Keys that it does not know are the editor's own.
struct Launch {
  std::vector<std::string> run_arguments;  ///< As for `tvsim run`
  std::filesystem::path folder;            ///< Where the run starts, if not here
  bool stop_on_entry = false;
  bool no_debug = false;
};
Launch read_launch(const Members& arguments);

}  // namespace tvsim::debug
