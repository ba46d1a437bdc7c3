#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <array>

#include "platforms/loader/part_files.h"
#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/cli/command.h"
#include "tools/live/view.h"
#include "tools/run/run.h"
#include "traces/captures/timescale.h"

namespace tvsim::cli {
namespace {

using OptionPair = std::pair<std::string_view, std::string_view>;

/// Options that are short for --set, and the key that each sets.
constexpr std::array<OptionPair, 8> kPartKeyOptions{{{"rom", "rom"},
                                                     {"font", "font"},
                                                     {"labels", "labels"},
                                                     {"captions", "captions"},
                                                     {"captions-from", "captions_from"},
                                                     {"video", "recording"},
                                                     {"video-rate", "sample_rate"},
                                                     {"video-format", "sample_format"}}};

/// Options that would do nothing without another.
constexpr std::array<OptionPair, 12> kDependentOptions{{{"map", "stimulus"},
                                                        {"stimulus-timescale", "stimulus"},
                                                        {"pins", "vcd"},
                                                        {"trace-cpu", "vcd"},
                                                        {"timescale", "vcd"},
                                                        {"analog-step", "vcd"},
                                                        {"gtkw", "vcd"},
                                                        {"role", "check"},
                                                        {"json", "check"},
                                                        {"html", "check"},
                                                        {"save-rate", "save-video"},
                                                        {"save-format", "save-video"}}};

std::vector<Option> run_options() {
  return {
      {"chip", "NAME", "Put this chip on a default board"},
      {"rom", "FILE", "Intel HEX, S-records, OMF-51 or binary; FILE@ADDR places a binary", true},
      {"font", "FILE", "A font for the character ROM"},
      {"labels", "FILE", "A label or debug file; by default the one beside the ROM"},
      {"set", "PART.KEY=VALUE", "Override a parameter, such as chip.xtal=7.9MHz", true},
      {"plugin", "FILE.so", "Add the part types of a plug-in of your own", true},
      {"for", "DURATION", "Simulated time, such as 200ms"},
      {"live", "", "Serve a page on which to watch the run and work its board, in real time"},
      {"until-pc", "ADDR", "Stop before this address, label, function or FILE:LINE"},
      {"captions", "FILE.scc", "Put these captions on line 21"},
      {"captions-from", "TIMECODE", "Start the captions from this time code, such as 01:02:03"},
      {"video", "FILE", "Play composite samples in place of the generated signal"},
      {"video-rate", "FREQUENCY", "The sample rate of --video, unless it is a .tbc"},
      {"video-format", "FORMAT", "The sample format of --video, unless it is a .tbc"},
      {"no-video", "", "Leave out the video source and monitor"},
      {"stimulus", "FILE", "Drive the pins that a trace's or a capture's signals name", true},
      {"stimulus-timescale", "DURATION", "The time unit or sample rate of one that lacks it"},
      {"map", "PIN=SIGNAL", "Tie a pin to a stimulus signal of another name", true},
      {"vcd", "FILE", "Write a trace: .vcd, .vcd.gz or .fst"},
      {"pins", "A,B,...",
       "Trace only these pins, nets, ports, registers or fields; * and ? are wildcards, and NAME_V "
       "gives volts",
       true},
      {"trace-from", "TIME", "Begin the trace and the logs at this time"},
      {"trace-to", "TIME", "End them at this time"},
      {"trace-cpu", "", "Put the PC and the CPU's registers in the trace"},
      {"timescale", "DURATION", "The trace's time unit (default 1ps)"},
      {"analog-step", "DURATION", "How often the trace samples composite video (default 500ns)"},
      {"gtkw", "FILE", "Write a GTKWave view of the trace"},
      {"png", "FILE", "Write the monitor's last whole frame"},
      {"y4m", "FILE", "Write every frame, for ffmpeg"},
      {"save-video", "FILE", "Write the video source's signal as samples"},
      {"save-rate", "FREQUENCY", "The sample rate of --save-video"},
      {"save-format", "FORMAT", "The sample format of --save-video"},
      {"screen-log", "FILE", "Write a JSON line each time the displayed text changes"},
      {"instruction-log", "FILE", "Write a line for each instruction"},
      {"register-log", "FILE", "Write a line for each register access"},
      {"coverage", "FILE", "Write the lines, functions and branches that ran, for lcov"},
      {"profile", "FILE", "Write where the CPUs' cycles went, in callgrind's format"},
      {"state", "FILE", "Write the CPUs, RAM and diagnostics as JSON at the end"},
      {"watch", "NAME|ADDRESS[:SIZE]", "Log and trace each write to a variable or address", true},
      {"summary", "", "Print each CPU's stack use, sleep and interrupt times"},
      {"check", "RULES", "Check timing against a rule set or rule file", true},
      {"role", "ROLE=PIN", "Give a role of --check to a pin or net of another name", true},
      {"json", "FILE", "Write the results of --check as JSON"},
      {"html", "FILE", "Write the results of --check as a page"},
      {"junit", "FILE", "Write all that the run passed or failed as JUnit XML"},
      {"strict", "", "Fail on any diagnostic"},
      {"stop-on-diagnostic", "", "End the run, as a failure, at the first diagnostic"},
      {"allow", "ID", "Accept the diagnostic with this id", true},
      {"seed", "N", "Fill undefined state and noise from N"},
      {"lockstep", "", "The slow reference mode"},
      {"quantum", "DURATION", "The TLM global quantum; it changes speed, never results"},
  };
}

std::uint64_t parse_seed(const std::string& text) {
  if (const auto seed = parse_number<std::uint64_t>(text)) return *seed;
  throw InputError(quote(text) + " is not a whole number from 0 up");
}

run::BoardOptions board_options(const CommandLine& line) {
  if (line.operands.empty() != line.has("chip")) {
    throw InputError(fmt::format(
        "give either a board file or --chip NAME{}; see 'tvsim run --help'",
        line.operands.empty()
            ? ""
            : ", not both; " + quote(line.operands.front()) + " is taken for a board file"));
  }
  run::BoardOptions board{.chip = line.value("chip").value_or(""),
                          .no_video = line.has("no-video"),
                          .overrides = line.pairs("set"),
                          .plugins = line.values("plugin")};
  if (!line.operands.empty()) board.file = line.operands.front();
  for (const auto& [option, key] : kPartKeyOptions) {
    if (!line.has(option)) continue;
    board.part_keys[std::string{key}] = {line.values(option),
                                         {.option = fmt::format("--{}", option)}};
  }
  return board;
}

run::VcdOptions vcd_options(const CommandLine& line) {
  const TraceOptions usual;
  return {line.value("vcd"),
          line.value("gtkw"),
          line.list("pins"),
          line.has("trace-cpu"),
          {line.parsed("timescale", parse_duration).value_or(usual.timescale),
           line.parsed("analog-step", parse_duration).value_or(usual.sample_step),
           line.parsed("trace-from", parse_time).value_or(usual.from),
           line.parsed("trace-to", parse_duration).value_or(usual.to)}};
}

void check_window(const CommandLine& line, const TraceOptions& window) {
  constexpr std::array kWindowed{"vcd", "screen-log", "instruction-log", "register-log", "watch"};
  if (window.to <= window.from) throw InputError("--trace-to must be later than --trace-from");
  if (std::ranges::any_of(kWindowed, [&](const char* option) { return line.has(option); })) return;
  for (const char* option : {"trace-from", "trace-to"}) {
    if (line.has(option))
      throw InputError(fmt::format("--{} needs one of --{}", option, fmt::join(kWindowed, ", --")));
  }
}

run::Options options_from(const CommandLine& line) {
  for (const auto& [option, needed] : kDependentOptions) line.require_with(option, needed);
  const std::vector<std::string> stimulus = line.values("stimulus");
  run::Options options{
      .board = board_options(line),
      .settings = {line.has("lockstep"), line.parsed("seed", parse_seed)},
      .quantum = line.parsed("quantum", parse_duration).value_or(Time{}),
      .duration = line.parsed("for", parse_duration),
      .until_pc = line.value("until-pc"),
      .stop_on_diagnostic = line.has("stop-on-diagnostic"),
      .stimulus = {stimulus.begin(), stimulus.end()},
      .stimulus_timescale = line.parsed("stimulus-timescale", parse_timescale),
      .stimulus_map = line.pairs("map"),
      .rule_sets = line.values("check"),
      .roles = line.pairs("role"),
      .strict = line.has("strict"),
      .watches = line.values("watch"),
      .summary = line.has("summary"),
      .vcd = vcd_options(line),
      .png = line.value("png"),
      .y4m = line.value("y4m"),
      .samples = line.value("save-video"),
      .sample_format = {line.parsed("save-rate", parse_frequency),
                        line.parsed("save-format", parse_sample_format)},
      .screen_log = line.value("screen-log"),
      .instruction_log = line.value("instruction-log"),
      .register_log = line.value("register-log"),
      .coverage = line.value("coverage"),
      .profile = line.value("profile"),
      .state = line.value("state"),
      .junit = line.value("junit"),
      .check_json = line.value("json"),
      .check_html = line.value("html"),
  };
  for (const std::string& id : line.list("allow")) {
    options.allowed.push_back({id, {.option = "--allow"}});
  }
  if (line.has("live")) {
    options.attendants.emplace_back(live::attend);
    options.use_board_duration = false;
  }
  check_window(line, options.vcd.format);
  return options;
}

ExitStatus run_from(const CommandLine& line, const std::function<void(run::Control&)>& attendant) {
  constexpr std::array kStatuses{ExitStatus::fine, ExitStatus::check_failed, ExitStatus::bad_input,
                                 ExitStatus::interrupted};
  run::Options options = options_from(line);
  if (attendant) options.attendants.push_back(attendant);
  return kStatuses.at(static_cast<std::size_t>(run::run_board(options)));
}

}  // namespace

Command run_command(std::function<void(run::Control&)> attendant) {
  return {.name = "run",
          .summary = "Simulate a board, or one chip on a default board",
          .usage = {"BOARD.toml [options]", "--chip NAME [options]"},
          .most_operands = 1,
          .options = run_options(),
          .run = [attendant = std::move(attendant)](const CommandLine& line) {
            return run_from(line, attendant);
          }};
}

}  // namespace tvsim::cli
