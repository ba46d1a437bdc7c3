// All that `tvsim run` can be asked for.
#pragma once

#include <tvsim/core/simulation.h>
#include <tvsim/traces/capture_options.h>
#include <tvsim/traces/tracer.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "platforms/formats/samples/sample_file.h"
#include "platforms/loader/board_spec.h"

namespace tvsim::run {

class Control;

using OptionalFile = std::optional<std::filesystem::path>;
using NamePairs = std::vector<std::pair<std::string, std::string>>;

struct BoardOptions {
  OptionalFile file;
  std::string chip;  ///< For the default board, when there is no file
  bool no_video = false;
  /// By key, each for the one part that has that key.
  SettingMap part_keys;
  /// By PART.KEY. These come last.
  NamePairs overrides;
  std::vector<std::string> plugins;

  std::string name() const { return file ? file->string() : chip; }
};

struct VcdOptions {
  OptionalFile file;
  OptionalFile view;
  std::vector<std::string> pins;
  bool cpu = false;
  TraceOptions format;  ///< Its window is the logs' too
};

struct Options {
  BoardOptions board;
  Settings settings;
  Time quantum{};
  std::optional<Time> duration;
  std::optional<std::string> until_pc;
  bool stop_on_diagnostic = false;
  /// A debugger or a live view. Each is called once the files are open, before the run starts. An
  /// attended run needs no stated length, and a diagnostic pauses it rather than ends it.
  std::vector<std::function<void(Control&)>> attendants;
  bool use_board_duration = true;

  CaptureFiles stimulus;
  std::optional<Timescale> stimulus_timescale;
  NamePairs stimulus_map;  ///< Pin and signal

  std::vector<std::string> rule_sets;
  NamePairs roles;  ///< Role and pin
  bool strict = false;
  std::vector<Reference> allowed;

  std::vector<std::string> watches;
  bool summary = false;

  VcdOptions vcd;
  OptionalFile png;
  OptionalFile y4m;
  OptionalFile samples;
  SampleOptions sample_format;
  OptionalFile screen_log;
  OptionalFile instruction_log;
  OptionalFile register_log;
  OptionalFile coverage;
  OptionalFile profile;
  OptionalFile state;
  OptionalFile junit;
  OptionalFile check_json;
  OptionalFile check_html;
};

}  // namespace tvsim::run
