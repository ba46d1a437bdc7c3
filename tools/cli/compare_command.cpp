#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <iostream>
#include <limits>

#include "models/core/names.h"
#include "support/numbers.h"
#include "support/output_file.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/cli/check_input.h"
#include "tools/cli/command.h"
#include "tools/run/notice.h"
#include "traces/reports/compare_report.h"

namespace tvsim::cli {
namespace {

/// Each is told by its unit.
void read_tolerances(const CommandLine& line, compare::Options& options) {
  std::array<int, 2> given{};
  for (const std::string& text : line.values("tolerance")) {
    try {
      const bool volts = to_lower(trim(text)).ends_with('v');
      if (given.at(volts ? 1 : 0)++ > 0)
        throw InputError("give one duration and one voltage at most");
      if (volts) {
        options.volts_tolerance = parse_volts(text);
      } else {
        options.tolerance = parse_time(text);
      }
      if (options.volts_tolerance < Volts{}) throw InputError(quote(text) + " is negative");
      if (options.tolerance > compare::kLargestTolerance)
        throw InputError(quote(text) + " is longer than a day");
    } catch (const InputError& error) {
      throw InputError(std::string("--tolerance: ") + error.what());
    }
  }
}

/// SIGNAL[:EDGE[:N[:N]]]. A name may hold a colon itself, so the edge is found by its word.
compare::AlignEdge parse_align_edge(const std::string& text) {
  using Kind = compare::AlignEdge::Kind;
  constexpr std::array<std::pair<std::string_view, Kind>, 9> kWords{{{"rise", Kind::rise},
                                                                     {"rises", Kind::rise},
                                                                     {"rising", Kind::rise},
                                                                     {"fall", Kind::fall},
                                                                     {"falls", Kind::fall},
                                                                     {"falling", Kind::fall},
                                                                     {"change", Kind::change},
                                                                     {"changes", Kind::change},
                                                                     {"any", Kind::change}}};
  std::vector<std::uint64_t> numbers;
  for (std::string_view rest = trim(text); numbers.size() <= 2;) {
    const std::size_t cut = rest.find_last_of(": ");
    if (cut == rest.npos) break;
    const std::string word = to_lower(rest.substr(cut + 1));
    rest = trim(rest.substr(0, cut));
    for (const auto& [name, kind] : kWords) {
      if (name != word) continue;
      if (numbers.empty()) numbers.push_back(1);
      if (std::ranges::count(numbers, 0) > 0) throw InputError("edges are counted from 1");
      return {std::string(rest), kind, {numbers.back(), numbers.front()}};
    }
    const auto number = parse_number<std::uint64_t>(word);
    if (!number) break;
    numbers.push_back(*number);
  }
  return {text};
}

std::optional<double> rate_in(std::string_view text) {
  if (const std::size_t colon = text.find(':'); colon != text.npos) {
    return parse_frequency(text.substr(colon + 1)).hertz() /
           parse_frequency(text.substr(0, colon)).hertz();
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  for (const auto& [unit, size] : {std::pair<std::string_view, double>{"ppm", 1e-6}, {"%", 1e-2}}) {
    if (!to_lower(text).ends_with(unit)) continue;
    const std::optional<double> number =
        parse_decimal(trim(text.substr(0, text.size() - unit.size())));
    return number ? std::optional{1 + *number * size} : std::nullopt;
  }
  return parse_decimal(text);
}

std::optional<double> parse_rate(const std::string& text) {
  constexpr double kLargestRatio = 16;
  if (same_name(text, "auto")) return std::nullopt;
  const std::optional<double> rate = rate_in(trim(text));
  if (rate && *rate >= 1 / kLargestRatio && *rate <= kLargestRatio) return rate;
  throw InputError(
      quote(text) +
      " is not a rate such as 100ppm, -0.5%, 1.0001, 8MHz:7.9MHz or auto, within a factor of 16");
}

SignalValue::Kind parse_floating(const std::string& text) {
  if (text == "1" || same_name(text, "high")) return SignalValue::Kind::high;
  if (text == "0" || same_name(text, "low")) return SignalValue::Kind::low;
  throw InputError(quote(text) + " is neither high nor low");
}

compare::Options compare_options(const CommandLine& line) {
  compare::Options options{
      .signals = line.list("signals"),
      .map = line.pairs("map"),
      .from = line.parsed("from", parse_moment).value_or(-kNever),
      .to = line.parsed("to", parse_moment).value_or(kNever),
      .overlap = line.has("overlap") || line.has("align") || line.has("offset"),
      .align = line.parsed("align", parse_align_edge),
      .offset = line.parsed("offset", parse_moment).value_or(Time{}),
      .rate = line.parsed("rate", parse_rate).value_or(1),
      .threshold = line.parsed("threshold", parse_volts),
      .floating = line.parsed("floating", parse_floating).value_or(SignalValue::Kind::floating),
      .draw = line.has("html"),
      .reading = read_capture_options(line)};
  read_tolerances(line, options);
  return options;
}

ExitStatus compare_traces(const CommandLine& line) {
  const compare::Options options = compare_options(line);
  const compare::Report report =
      compare::compare_captures({CaptureFiles{line.operands.front()},
                                 CaptureFiles(line.operands.begin() + 1, line.operands.end())},
                                options);

  // None replaces an earlier file until all could be written.
  std::deque<OutputFile> outputs;
  for (const auto& [option, document] : {std::pair{"json", &compare::json_document},
                                         {"junit", &compare::junit_document},
                                         {"html", &compare::html_document}}) {
    if (const auto file = line.value(option)) outputs.emplace_back(*file).write(document(report));
  }
  for (OutputFile& output : outputs) output.commit();
  if (std::ranges::none_of(outputs, is_standard_output, &OutputFile::path))
    std::cout << compare::table_text(report) << std::flush;
  for (const std::string& remark : compare::remarks(report)) run::notice(printable(remark));

  const bool all_same = report.count(compare::Outcome::same) == report.signals.size() &&
                        report.subjects[compare::kA].unpaired.empty() &&
                        report.subjects[compare::kB].unpaired.empty();
  const bool failed =
      line.has("strict") ? !all_same : report.count(compare::Outcome::different) > 0;
  return failed ? ExitStatus::check_failed : ExitStatus::fine;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Hold one trace or capture against another, edge by edge",
          .usage = {"A B... [options]"},
          .least_operands = 2,
          .most_operands = std::numeric_limits<std::size_t>::max(),
          .options = {{"tolerance", "DURATION|VOLTS",
                       "How far apart they may be, such as 50ns or 0.1V", true},
                      {"map", "A_SIGNAL=B_SIGNAL", "Pair two signals of different names", true},
                      {"signals", "X,Y,...", "Only these of A's; * and ? are wildcards", true},
                      {"from", "TIME", "Compare from this time of A's"},
                      {"to", "TIME", "Compare up to this time of A's"},
                      {"overlap", "", "Compare only the time that both cover"},
                      {"align", "SIGNAL[:EDGE[:N]]", "Put B's Nth rise, fall or change on A's"},
                      {"offset", "DURATION", "Add this to B's times"},
                      {"rate", "RATE", "How much faster B's clock is: 100ppm, 8MHz:7.9MHz or auto"},
                      {"threshold", "VOLTS", "Compare analog signals as levels, switching here"},
                      {"floating", "high|low", "Read z as this level"},
                      timescale_option(),
                      {"strict", "", "Also fail if a signal could not be compared"},
                      {"json", "FILE", "Write the results as JSON"},
                      {"junit", "FILE", "Write them as JUnit XML"},
                      {"html", "FILE", "Write a page that overlays the two"}},
          .run = compare_traces};
}

}  // namespace tvsim::cli
