#include "tools/debug/console.h"

#include <fmt/format.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>

#include "models/core/names.h"
#include "platforms/loader/board.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/run/screen.h"

namespace tvsim::debug {
namespace {

constexpr std::string_view kConsoleHelp =
    R"(time                   The simulated time
screen                 The text that is displayed
run DURATION           Goes on for that long, as in: run 20ms
actions                What the board's parts can do
PART.ACTION [VALUE] [KEY=VALUE...]
                       Does that, as in: remote.press 1 hold=200ms
EXPRESSION             Its value. End it with ,x for hex
EXPRESSION = VALUE     Sets a variable, a register, a field or memory)";

std::string action_line(std::string_view owner, const Action& action) {
  std::string form = fmt::format("{}.{}", owner, action.name);
  for (const Parameter& parameter : action.parameters) form += ' ' + parameter.name + "=...";
  return fmt::format("{:40}  {}", form, action.help);
}

bool has_action(const std::vector<Action>& actions, std::string_view name) {
  return std::ranges::any_of(actions,
                             [&](const Action& each) { return same_name(each.name, name); });
}

}  // namespace

Console::Console(run::Control& control) : control_(control) {
  // A screen knows only the fields that it has seen.
  const run::Scene& scene = control.scene();
  for (const Board::Fitted* chip : scene.board.chips()) scene.screens.of(*chip->chip());
}

std::optional<std::string> Console::obey(std::string_view line) {
  line = trim(line);
  const std::string_view verb = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trim(line.substr(verb.size()));
  if (line.empty() || line == "help" || line == "?") return std::string{kConsoleHelp};
  if (line == "time") return format_time(now());
  if (line == "screen") return screen_text();
  if (line == "actions") return action_list();
  // A variable may be called `run`, so an operator makes this an expression.
  if (verb == "run" && rest.find_first_of("=<>!+*/%&|^[") != 0) {
    if (rest.empty()) throw InputError("say how long, as in: run 20ms");
    const Time until = now() + parse_duration(rest);
    control_.go(until);
    return "Running until " + format_time(until);
  }
  if (verb == "do") return act(rest);
  if (is_action(verb)) return act(line);
  return std::nullopt;
}

std::string Console::screen_text() const {
  const run::Scene& scene = control_.scene();
  const std::vector<const Board::Fitted*> chips = scene.board.chips();
  std::vector<std::string> lines;
  for (const Board::Fitted* chip : chips) {
    for (const std::string& row : scene.screens.of(*chip->chip()).rows()) {
      lines.push_back(chips.size() > 1 ? chip->name + ": " + row : row);
    }
  }
  if (lines.empty()) return "The last whole field showed no text.";
  return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string Console::action_list() const {
  std::vector<std::string> lines;
  for (const Board::Fitted& fitted : control_.scene().board.parts()) {
    for (const Action& action : fitted.type->actions)
      lines.push_back(action_line(fitted.name, action));
  }
  if (lines.empty()) return "No part of this board has actions.";
  return fmt::format("{}", fmt::join(lines, "\n"));
}

bool Console::is_action(std::string_view name) const {
  if (name.find('.') == std::string_view::npos) return false;
  const Board& board = control_.scene().board;
  const Reference typed{std::string{name}};
  // The board refuses these, and says why.
  if (has_action(NetFaults::actions(), typed.suffix()) && board.find_pin(typed.stem()) != nullptr)
    return true;
  return std::ranges::any_of(board.parts(), [&](const Board::Fitted& fitted) {
    return same_name(fitted.name, typed.part()) && has_action(fitted.type->actions, typed.member());
  });
}

// Words after a KEY=VALUE are more of that value, as in "bytes=00 A5".
std::string Console::act(std::string_view text) {
  const Origin origin{.option = "console"};
  TimedEvent event{.action = {.origin = origin}};
  std::string* growing = &event.action.text;
  for (std::string_view word : split_words(text)) {
    if (const std::size_t equals = word.find('='); equals != std::string_view::npos) {
      Setting& setting = event.settings[std::string{word.substr(0, equals)}] = {{""}, origin};
      growing = &setting.items.front();
      word.remove_prefix(equals + 1);
    }
    growing->append(growing->empty() ? "" : " ").append(word);
  }
  return "It happens at " + format_time(control_.act(event));
}

}  // namespace tvsim::debug
