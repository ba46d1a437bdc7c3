#include "tools/run/json_files.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <array>
#include <nlohmann/json.hpp>

namespace tvsim::run {
namespace {

using Json = nlohmann::ordered_json;

std::string dump_json(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json chip_state(Chip& chip) {
  Json state = Json::object();
  if (Processor* processor = chip.processor()) {
    state["pc"] = processor->pc();
    state["cycles"] = processor->cycles().count;
    for (const Processor::RegisterValue& value : processor->registers()) {
      state["registers"][std::string{value.name}] = value.value;
    }
  }
  for (Memory* memory : chip.ram()) {
    state["ram"][fmt::format("{:04x}", memory->range().first)] =
        fmt::format("{:02x}", fmt::join(memory->contents(), ""));
  }
  return state;
}

/// Only what is known.
Json source_state(const CodePlace& place) {
  Json state = Json::object();
  if (!place.function.empty()) state["function"] = place.function;
  if (!place.file.empty()) state.update({{"file", place.file}, {"line", place.line}});
  return state;
}

Json finding_state(const Finding& finding) {
  const Diagnostic& raised = finding.diagnostic;
  Json state{{"id", raised.id},
             {"time_ns", raised.time / 1ns},
             {"pc", raised.pc ? Json(*raised.pc) : Json()},
             {"count", raised.count},
             {"message", raised.message},
             {"part", raised.part},
             {"symbol", finding.place ? finding.place->symbol : ""},
             {"section", raised.section},
             {"allowed", finding.allowed}};
  if (finding.place) state.update(source_state(*finding.place));
  if (!finding.variable.empty()) state["variable"] = finding.variable;
  if (const auto& write = finding.write) {
    state["write"] = {
        {"address", write->address}, {"data", write->data}, {"time_ns", write->time / 1ns}};
  }
  for (const auto& [place, interrupt] : finding.backtrace) {
    Json frame{{"pc", place.pc}};
    frame.update(source_state(place));
    if (!interrupt.empty()) frame["interrupt"] = interrupt;
    state["backtrace"].push_back(frame);
  }
  return state;
}

}  // namespace

std::string state_json(const Board& board, Stop stop, const std::vector<Finding>& findings) {
  constexpr std::array kStops{"time", "pc", "interrupted", "diagnostic", "quit"};
  Json state{{"format", 1},
             {"stop", kStops.at(static_cast<std::size_t>(stop))},
             {"time_ns", now() / 1ns},
             {"parts", Json::object()},
             {"diagnostics", Json::array()}};
  for (const Board::Fitted* chip : board.chips()) {
    state["parts"][chip->name] = chip_state(*chip->chip());
  }
  for (const Finding& finding : findings) state["diagnostics"].push_back(finding_state(finding));
  return dump_json(state, 2);
}

std::string screen_json(Time time, const std::string& part, const std::vector<std::string>& rows) {
  Json line{{"time_ns", time / 1ns}};
  if (!part.empty()) line["part"] = part;
  line["rows"] = rows;
  return dump_json(line, -1);
}

}  // namespace tvsim::run
