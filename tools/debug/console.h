// The debug console's own commands.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tools/run/control.h"

namespace tvsim::debug {

class Console {
 public:
  explicit Console(run::Control& control);

  /// Returns what to print, or nothing if `line` is no command. Throws an InputError.
  std::optional<std::string> obey(std::string_view line);

 private:
  std::string screen_text() const;
  std::string action_list() const;
  bool is_action(std::string_view name) const;
  std::string act(std::string_view text);

  run::Control& control_;
};

}  // namespace tvsim::debug
