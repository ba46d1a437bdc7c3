#include "tools/debug/protocol/launch.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include "support/text.h"

namespace tvsim::debug {
namespace {

/// A list of "PART.KEY=VALUE", or an object.
std::vector<std::string> overrides_in(const Members& arguments) {
  if (!arguments.has("set") || !arguments.json()["set"].is_object()) return arguments.texts("set");
  std::vector<std::string> overrides;
  for (const auto& [key, value] : arguments.json()["set"].items()) {
    overrides.push_back(key + '=' + (value.is_string() ? value.get<std::string>() : value.dump()));
  }
  return overrides;
}

}  // namespace

Editor read_editor(const Members& arguments) {
  if (const std::string format = arguments.text("pathFormat", "path"); format != "path")
    throw InputError("'pathFormat' must be 'path', not " + quote(format));
  return {arguments.flag("linesStartAt1", true) ? 1 : 0,
          arguments.flag("columnsStartAt1", true) ? 1 : 0,
          arguments.flag("supportsInvalidatedEvent")};
}

Launch read_launch(const Members& arguments) {
  if (arguments.has("board") == arguments.has("chip"))
    throw InputError("give either 'board', a board file, or 'chip' and 'rom'");
  Launch launch{.folder = arguments.text("cwd", ""),
                .stop_on_entry = arguments.flag("stopOnEntry"),
                .no_debug = arguments.flag("noDebug")};
  std::vector<std::string>& words = launch.run_arguments;
  if (arguments.has("board")) {
    const std::string board = arguments.text("board");
    words.push_back(board.starts_with('-') ? "./" + board : board);
  }
  for (const char* key : {"chip", "rom", "labels", "for"}) {
    for (const std::string& value : arguments.texts(key)) {
      words.insert(words.end(), {fmt::format("--{}", key), value});
    }
  }
  for (const std::string& value : overrides_in(arguments))
    words.insert(words.end(), {"--set", value});
  for (const std::string& word : arguments.texts("args")) words.push_back(word);
  return launch;
}

}  // namespace tvsim::debug
