#include <fmt/format.h>
#include <tvsim/support/junit.h>

#include <algorithm>

#include "support/columns.h"
#include "support/name_list.h"
#include "support/quantities.h"
#include "support/text.h"
#include "traces/captures/word_value.h"
#include "traces/reports/compare_report.h"

namespace tvsim::compare {
namespace {

std::string edge_words(const SignalValue& value, std::uint32_t bits) {
  if (value.kind == SignalValue::Kind::high) return "goes high";
  if (value.kind == SignalValue::Kind::low) return "goes low";
  return "goes to " + value_words(value, bits);
}

std::string worst_text(const SignalResult& signal) {
  if (const auto& worst = signal.worst_volts) {
    if (worst->amount == Volts{}) return "0 V";
    return fmt::format("{:+.6g} V at {}", worst->amount.value, format_time(worst->at));
  }
  const auto& worst = signal.worst_time;
  if (!worst) return "-";
  if (worst->amount == Time{}) return "0 s";
  return fmt::format("{}{} at {}", worst->amount > Time{} ? "+" : "", format_time(worst->amount),
                     format_time(worst->at));
}

JunitCase junit_case_of(const SignalResult& signal) {
  const SignalRow row(signal);
  JunitCase test{.name = row.name,
                 .details = fmt::format("edges: {}\nworst deviation: {}\nmismatches: {}\n",
                                        row.edges, row.worst, signal.mismatches)};
  if (signal.outcome() == Outcome::different) {
    test.result = JunitCase::Result::failed;
    test.message = "first at " + row.first_mismatch;
  } else if (signal.outcome() == Outcome::uncompared) {
    test.result = JunitCase::Result::skipped;
    test.message = "the two have values for no time in common";
  }
  return test;
}

}  // namespace

std::string mismatch_text(const SignalResult& signal, const Mismatch& mismatch) {
  const char side = kSideNames[mismatch.side];
  const auto& [a, b] = mismatch.values;
  const std::string bit = mismatch.bit ? fmt::format("bit {}: ", *mismatch.bit) : "";
  switch (mismatch.kind) {
    case Mismatch::Kind::moved:
      return fmt::format("{}B {} {} {}", bit, edge_words(b, signal.bits),
                         format_time(mismatch.to - mismatch.from),
                         mismatch.side == kA ? "late" : "early");
    case Mismatch::Kind::only_in:
      return fmt::format("{}only {} {}", bit, side, edge_words(a, signal.bits));
    case Mismatch::Kind::level:
    case Mismatch::Kind::volts:
      return fmt::format("{}A is {} and B is {}", bit, value_words(a, signal.bits),
                         value_words(b, signal.bits));
    case Mismatch::Kind::uncovered:
      return fmt::format("{}{} changes, but {} has no record of that time", bit, side,
                         kSideNames[1 - mismatch.side]);
    case Mismatch::Kind::silent:
      break;
  }
  return fmt::format("{} never has a value", side);
}

SignalRow::SignalRow(const SignalResult& signal)
    : name(signal.names[kA] == signal.names[kB] ? signal.names[kA]
                                                : signal.names[kA] + " = " + signal.names[kB]),
      edges(signal.in_volts ? "-" : fmt::format("{} / {}", signal.edges[kA], signal.edges[kB])),
      worst(worst_text(signal)),
      first_mismatch(signal.first ? format_time(signal.first->from) + ": " +
                                        mismatch_text(signal, *signal.first)
                                  : "-"),
      verdict(std::array{"same", "different", "uncompared"}.at(
          static_cast<std::size_t>(signal.outcome()))) {}

std::string summary_text(const Report& report) {
  std::string text = fmt::format("{} same, {} different", report.count(Outcome::same),
                                 report.count(Outcome::different));
  if (const std::size_t count = report.count(Outcome::uncompared))
    text += fmt::format(", {} uncompared", count);
  text += ", at a tolerance of " + format_time(report.tolerance);
  if (std::ranges::any_of(report.signals, &SignalResult::in_volts))
    text += " and " + format_volts(report.volts_tolerance);
  return text;
}

std::string time_map_text(const TimeMap& map) {
  if (map.anchors[kA] == map.anchors[kB] && map.rate == 1) return "";
  std::string text =
      fmt::format("B's {} is A's {}", format_time(map.anchors[kB]), format_time(map.anchors[kA]));
  if (map.rate == 1) return text;
  return text + fmt::format(", and B's clock is {:.6g} ppm {}", std::abs(map.rate - 1) * 1e6,
                            map.rate > 1 ? "faster" : "slower");
}

std::vector<std::string> remarks(const Report& report) {
  std::vector<std::string> lines = report.notices;
  const bool differs = report.count(Outcome::different) > 0;
  for (const Report::Subject& each : report.subjects) {
    if (!each.unpaired.empty())
      lines.push_back(fmt::format("only {} has {}", each.name, name_list(each.unpaired)));
    if (differs && each.step > report.tolerance) {
      lines.push_back(fmt::format("{} is sampled every {}, which is more than the tolerance",
                                  each.name, format_time(each.step)));
    }
  }
  std::uint64_t uncovered = 0;
  bool any_moves = false;
  for (const SignalResult& signal : report.signals) {
    uncovered += signal.uncovered;
    any_moves = any_moves || signal.in_volts || signal.edges[kA] + signal.edges[kB] > 0;
  }
  if (uncovered > 0) {
    const auto is_uncovered = [](const SignalResult& signal) {
      return signal.first && signal.first->kind == Mismatch::Kind::uncovered;
    };
    lines.push_back(fmt::format(
        "{} changes fall at times that only one of the two covers{}", uncovered,
        std::ranges::any_of(report.signals, is_uncovered) ? "; --overlap leaves them out" : ""));
  }
  if (!any_moves) lines.emplace_back("no signal has an edge in the time compared");
  return lines;
}

std::string table_text(const Report& report) {
  std::string text = fmt::format("A: {}\nB: {}\n", printable(report.subjects[kA].name),
                                 printable(report.subjects[kB].name));
  if (const std::string moved = time_map_text(report.map); !moved.empty()) text += moved + "\n";
  std::vector<TextRow> rows{
      {"Signal", "Verdict", "Edges A / B", "Worst deviation", "Mismatches", "First mismatch"}};
  for (const SignalResult& signal : report.signals) {
    const SignalRow row(signal);
    rows.push_back({printable(row.name), std::string(row.verdict), row.edges, row.worst,
                    std::to_string(signal.mismatches), row.first_mismatch});
  }
  return text + "\n" + in_columns(rows, "  ") + "\n" + summary_text(report) + "\n";
}

std::string junit_document(const Report& report) {
  JunitSuite suite{report.subjects[kA].name + " against " + report.subjects[kB].name};
  for (const SignalResult& signal : report.signals) suite.cases.push_back(junit_case_of(signal));
  for (const Report::Subject& each : report.subjects) {
    for (const std::string& name : each.unpaired) {
      suite.cases.push_back({name, JunitCase::Result::skipped, "only in " + each.name});
    }
  }
  return junit_xml({&suite, 1});
}

}  // namespace tvsim::compare
