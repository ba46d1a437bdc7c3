#include "tools/run/run.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/reports/check_report.h>
#include <tvsim/support/input_error.h>

#include <deque>
#include <memory>

#include "support/quantities.h"
#include "tools/inspect/cpu_logs.h"
#include "tools/run/board_choice.h"
#include "tools/run/board_trace.h"
#include "tools/run/breakpoint.h"
#include "tools/run/control.h"
#include "tools/run/count_files.h"
#include "tools/run/expectations.h"
#include "tools/run/firmware_summary.h"
#include "tools/run/interrupts.h"
#include "tools/run/json_files.h"
#include "tools/run/notice.h"
#include "tools/run/pin_stimulus.h"
#include "tools/run/plugins.h"
#include "tools/run/progress_line.h"
#include "tools/run/results.h"
#include "tools/run/silences.h"
#include "tools/run/timing_checks.h"
#include "tools/run/video_files.h"
#include "tools/run/watched_data.h"

namespace tvsim::run {
namespace {

Time run_length(const Options& options, const BoardSpec& board) {
  if (options.duration) return *options.duration;
  if (board.duration && options.use_board_duration) return *board.duration;
  if (!options.attendants.empty()) return kEndless;
  throw InputError("say how long to run, with --for 200ms or a board file's for = \"200ms\"");
}

/// The constructor reads every input; execute() opens the outputs and runs.
class BoardRun {
 public:
  explicit BoardRun(const Options& options);
  Ending execute();

 private:
  void open_trace();
  OutputFile* open_logs();
  void open_watch_log(OutputFile* register_log);
  void open_reports();
  void open_part_files();
  void stop_on(const Diagnostic& raised);
  std::vector<std::string> simulate();
  void collect_results();
  void print_summary() const;

  const Options& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Catalogue catalogue_ = parts_with_plugins(options_.board.plugins);
  std::unique_ptr<PinStimulus> stimulus_;
  BoardSpec spec_;
  Time end_;
  std::set<std::string> allowed_;
  FileReader files_{end_};
  Board board_;
  Screens screens_{files_};
  TimingChecks checks_{board_, options_, files_};
  std::deque<ExpectationJudge> judges_;
  std::optional<Breakpoint> breakpoint_;
  std::vector<WatchedData> watched_;
  std::optional<BoardTrace> trace_;
  std::deque<Alarm> log_starts_;
  Outputs outputs_;
  Control control_{{options_, spec_, board_, files_, screens_, allowed_, end_}};
  Stop stop_ = Stop::interrupted;
  Results results_;
};

BoardRun::BoardRun(const Options& options)
    : options_(options),
      stimulus_(options.stimulus.empty()
                    ? nullptr
                    : std::make_unique<PinStimulus>(options.stimulus, options.stimulus_timescale,
                                                    options.stimulus_map)),
      spec_(choose_board(
          options.board, catalogue_,
          [this](const std::string& pin) { return stimulus_ && stimulus_->drives(pin); })),
      end_(run_length(options, spec_)),
      allowed_(checked_ids(spec_.allowed)),
      board_(spec_, catalogue_, files_) {
  if (const Time from = options.vcd.format.from; from != Time{} && from >= end_) {
    throw InputError(
        fmt::format("--trace-from: the run ends at {}, so nothing would be recorded from {}",
                    format_time(end_), format_time(from)));
  }
  allowed_.merge(checked_ids(options.allowed));
  for (const std::string& line : files_.notices()) notice(line);
  for (const std::string& name : options.watches) {
    watched_.push_back(WatchedData::named({name, {.option = "--watch"}}, board_, files_));
  }
  if (options.summary) prepare_summary(board_, files_);
  if (stimulus_) stimulus_->connect(board_);
  if (options.until_pc) breakpoint_.emplace(*options.until_pc, board_, files_);
  for (const Expectation& expected : spec_.expectations) {
    judges_.emplace_back(expected, board_, screens_, files_, end_);
  }
}

void BoardRun::open_trace() {
  const VcdOptions& vcd = options_.vcd;
  if (!vcd.file) return;
  trace_.emplace(board_, vcd, files_, watched_);
  outputs_.finish_later(*vcd.file, [this] { trace_->tracer().finish(); });
  if (!vcd.view) return;
  outputs_.write_later(
      *vcd.view, [this](OutputFile& file) { file.write(trace_->tracer().view(file.path())); });
}

/// Returns the register log, if there is one.
OutputFile* BoardRun::open_logs() {
  const TraceOptions& window = options_.vcd.format;
  if (options_.screen_log) {
    OutputFile& file = outputs_.stream(*options_.screen_log);
    for (const Board::Fitted* chip : board_.chips()) {
      Screen& screen = screens_.of(*chip->chip());
      screen.on_change(
          [&file, &screen, &window, part = board_.chips().size() > 1 ? chip->name : ""](Time time) {
            if (time >= window.from && time < window.to)
              file.write(screen_json(time, part, screen.rows()));
          });
    }
  }
  const auto open_log = [&](const OptionalFile& path, const char* option, auto log) -> OutputFile* {
    if (!path) return nullptr;
    OutputFile& file = outputs_.stream(*path);
    for (const Board::Fitted* chip : board_.processors({.option = option})) {
      const auto start = [log, chip, &symbols = files_.symbols(chip->name), &file, &window] {
        log(*chip->chip(), symbols, file, window.to);
      };
      log_starts_.emplace_back(start).set(window.from);
    }
    return &file;
  };
  open_log(options_.instruction_log, "--instruction-log", inspect::log_instructions);
  return open_log(options_.register_log, "--register-log", inspect::log_registers);
}

/// Writes that would be seen nowhere else go to standard output.
void BoardRun::open_watch_log(OutputFile* register_log) {
  if (watched_.empty() || (register_log == nullptr && options_.vcd.file)) return;
  if (register_log == nullptr && outputs_.use_standard_output()) {
    throw InputError("--watch: another output goes to standard output; add --register-log FILE");
  }
  OutputFile& file = register_log != nullptr ? *register_log : outputs_.stream("-");
  const TraceOptions& window = options_.vcd.format;
  const auto start = [this, &file, &window, has_registers = register_log != nullptr] {
    for (const WatchedData& each : watched_) each.log(file, has_registers, window.to);
  };
  log_starts_.emplace_back(start).set(window.from);
}

void BoardRun::open_reports() {
  const auto open = [this](const OptionalFile& path, const std::function<std::string()>& text) {
    if (path) outputs_.write_later(*path, [text](OutputFile& file) { file.write(text()); });
  };
  open(options_.state, [this] { return state_json(board_, stop_, results_.findings); });
  open(options_.junit, [this] { return results_.junit(); });
  open(options_.check_json, [this] { return check_json(results_.timing.value_or(CheckReport{})); });
  open(options_.check_html, [this] { return check_html(results_.timing.value_or(CheckReport{})); });
}

void BoardRun::open_part_files() {
  for (const Board::Fitted& fitted : board_.parts()) {
    std::filesystem::path kept;
    for (const Parameter& key : fitted.type->parameters) {
      if (key.type != Parameter::Type::output_file || !fitted.arguments.has(key.name)) continue;
      kept = fitted.arguments.file(key.name);
      outputs_.reserve_for_update(kept);
    }
    if (!fitted.type->finish) continue;
    outputs_.finish_later(kept, [&fitted] { fitted.type->finish(*fitted.part, fitted.arguments); });
  }
}

void BoardRun::stop_on(const Diagnostic& raised) {
  if (allowed_.contains(raised.id)) return;
  if (options_.attendants.empty()) return control_.finish(Stop::diagnostic);
  control_.pause({Pause::Cause::diagnostic, raised.part, raised.id + ": " + raised.message});
}

/// Returns what broke the run off, if anything did.
std::vector<std::string> BoardRun::simulate() {
  if (options_.stop_on_diagnostic) {
    for (const Diagnostic& raised : diagnostics()) stop_on(raised);
    on_diagnostic([this](const Diagnostic& raised) { stop_on(raised); });
  }
  if (breakpoint_) {
    control_.on_progress([this] {
      if (breakpoint_->reached()) control_.finish(Stop::pc);
    });
  }
  ProgressLine progress{end_};
  control_.on_progress([this, &progress] {
    // Somebody who attends is reading the logs as they come.
    options_.attendants.empty() ? progress.update() : outputs_.flush();
  });
  for (const auto& attend : options_.attendants) attend(control_);
  try {
    stop_ = control_.run();
    // That is how such a run is meant to end.
    if (stop_ == Stop::interrupted && end_ == kEndless) stop_ = Stop::quit;
    return {};
  } catch (const std::exception& error) {
    if (now() == Time{}) throw;
    return {error.what()};
  }
}

void BoardRun::collect_results() {
  if (stop_ == Stop::time) report_silences(board_);
  results_.subject = options_.board.name();
  results_.findings = findings(allowed_, files_);
  results_.strict = options_.strict;
  for (const ExpectationJudge& judge : judges_) results_.expectations.push_back(judge.result());
  if (!checks_.empty()) results_.timing = checks_.report();
  if (stop_ == Stop::interrupted) {
    results_.shortfall = "the run was interrupted at " + format_time(now());
  } else if (stop_ == Stop::diagnostic) {
    results_.shortfall = "--stop-on-diagnostic: the run was stopped at " + format_time(now());
  } else if (breakpoint_ && stop_ != Stop::pc) {
    results_.shortfall = breakpoint_->shortfall();
  }
}

void BoardRun::print_summary() const {
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start_;
  notice(fmt::format("{} simulated in {:.3f} s of wall time ({:.1f} x real time){}",
                     format_time(now()), wall.count(), seconds(now()) / wall.count(),
                     stop_ == Stop::pc ? ", stopped by --until-pc" : ""));
  if (now() < options_.vcd.format.from)
    notice("the run ended before --trace-from, so nothing is recorded");
  for (const std::filesystem::path& file : outputs_.written()) notice("wrote " + file.string());
}

Ending BoardRun::execute() {
  catch_interrupts();
  open_part_files();
  open_trace();
  OutputFile* const register_log = open_logs();
  open_video_files(board_, options_, outputs_);
  open_reports();
  open_count_files(board_, options_, files_, outputs_);
  open_watch_log(register_log);

  std::vector<std::string> failures = simulate();
  collect_results();
  const std::vector<std::string> unwritten = outputs_.finish();
  failures.insert(failures.end(), unwritten.begin(), unwritten.end());

  // A script that reads a file from standard output must find nothing else there.
  std::ostream& verdicts = outputs_.use_standard_output() ? std::cerr : std::cout;
  if (options_.summary) verdicts << firmware_summary(board_);
  results_.print(verdicts);
  print_summary();
  for (const std::string& failure : failures) notice(failure);
  if (!failures.empty()) return interrupted_twice() ? Ending::interrupted : Ending::broken;
  if (stop_ == Stop::interrupted) return Ending::interrupted;
  return results_.failed() ? Ending::failed : Ending::passed;
}

}  // namespace

Ending run_board(const Options& options) {
  settings() = options.settings;
  tlm::tlm_global_quantum::instance().set(
      sc_core::sc_time{nanoseconds(options.quantum), sc_core::SC_NS});
  return BoardRun{options}.execute();
}

}  // namespace tvsim::run
