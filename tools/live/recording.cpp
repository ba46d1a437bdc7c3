#include "tools/live/recording.h"

#include <fmt/format.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cctype>
#include <iterator>

#include "platforms/loader/board.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/live/board_text.h"
#include "tools/run/options.h"

namespace tvsim::live {
namespace {

std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view{"_-./="}.find(letter) != std::string::npos;
  };
  if (std::ranges::all_of(word, plain)) return word;
  std::string quoted = "'";
  for (const char letter : printable(word)) {
    quoted += letter == '\'' ? std::string{"'\\''"} : std::string{letter};
  }
  return quoted + "'";
}

/// A time strictly between the two, in as few digits as may be.
Time round_time_between(Time earlier, Time later) {
  for (Time unit = 1ms; unit > Time{}; unit /= 10) {
    const Time time = (later - Time{1}) / unit * unit;
    if (time > earlier) return time;
  }
  return later;
}

}  // namespace

Recording::Recording(const run::Control& control) : control_(control) {
  for (const Board::Fitted* chip : control.scene().board.chips()) {
    run::Screen& screen = control.scene().screens.of(*chip->chip());
    screen.on_lit_change([this] { last_change_ = now(); });
    screens_.push_back(&screen);
  }
}

std::vector<std::string> Recording::screen_rows() const {
  std::vector<std::string> rows;
  for (const run::Screen* screen : screens_) {
    std::ranges::copy(screen->rows(), std::back_inserter(rows));
  }
  return rows;
}

// The screen may be about to change at this very moment, so the claim is put a little earlier.
void Recording::expect(const request::Expect& asked) {
  if (screens_.empty()) throw InputError("the board has no chip, and so no screen");
  if (trim(asked.text).empty()) throw InputError("the text to look for is empty");
  const bool shown = std::ranges::any_of(
      screens_, [&](const run::Screen* screen) { return screen->shows(asked.text); });
  if (shown != asked.shown) {
    throw InputError(quote(asked.text) + (shown ? " is on screen now" : " is not on screen now"));
  }
  claims_.push_back({round_time_between(last_change_, now()), asked});
}

std::string Recording::file_name() const {
  const run::BoardOptions& board = control_.scene().options.board;
  if (!board.file) return board.chip + "-live.toml";
  const std::filesystem::path file = std::filesystem::absolute(*board.file).lexically_normal();
  const std::filesystem::path name =
      file.stem() == "board" ? file.parent_path().filename() : file.stem();
  return name.string() + "-live.toml";
}

/// With the options that change a run, but have no place in a board file.
std::string Recording::command() const {
  const run::Options& options = control_.scene().options;
  std::string line = "tvsim run " + shell_word(file_name());
  const auto add = [&](const char* option, const std::string& value) {
    line += fmt::format(" --{} {}", option, shell_word(value));
  };
  for (const std::string& plugin : options.board.plugins) {
    add("plugin", std::filesystem::absolute(plugin));
  }
  for (const auto& file : options.stimulus) add("stimulus", std::filesystem::absolute(file));
  for (const auto& [pin, signal] : options.stimulus_map) add("map", pin + "=" + signal);
  if (const auto tick = options.stimulus_timescale) {
    add("stimulus-timescale", fmt::format("{}ps", tick->count()));
  }
  if (options.settings.seed) add("seed", std::to_string(*options.settings.seed));
  return line;
}

std::string Recording::board_file() const {
  const run::Scene& scene = control_.scene();
  BoardSpec spec = scene.spec;
  spec.duration = now();
  spec.allowed.clear();
  for (const std::string& id : scene.allowed) spec.allowed.push_back({id});
  std::ranges::copy(control_.acts(), std::back_inserter(spec.events));
  std::erase_if(spec.events, [](const TimedEvent& event) { return event.at > now(); });
  std::ranges::stable_sort(spec.events, {}, &TimedEvent::at);

  std::string expect;
  for (const auto& [at, about] : claims_) {
    expect += fmt::format("  {{ at = {}, {} = {} }},\n", toml_string(format_time(at)),
                          about.shown ? "on_screen" : "not_on_screen", toml_string(about.text));
  }
  return fmt::format("# Saved from a live run. To repeat it:\n#   {}\n{}\nexpect = [\n{}]\n{}",
                     command(), script_text(spec, scene.board), expect,
                     circuit_text(spec, scene.board));
}

}  // namespace tvsim::live
