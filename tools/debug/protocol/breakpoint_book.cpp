#include "tools/debug/protocol/breakpoint_book.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace tvsim::debug {

bool BreakpointBook::is_about(const Request& request) {
  constexpr std::array<std::string_view, 5> kCommands{
      "setBreakpoints", "setFunctionBreakpoints", "setInstructionBreakpoints", "setDataBreakpoints",
      "setExceptionBreakpoints"};
  return std::ranges::count(kCommands, request.command) != 0;
}

std::string BreakpointBook::group_of(const Request& request) {
  const Members source = Members{request.arguments}.object("source");
  return request.command + ' ' + source.text("path", source.text("name", ""));
}

Json BreakpointBook::unbound(const Request& request) {
  Json answers = Json::array();
  for (const Members& wanted : Members{request.arguments}.objects("breakpoints")) {
    answers.push_back({{"id", wanted.integer("id")},
                       {"verified", false},
                       {"reason", "pending"},
                       {"message", "no board is running"}});
  }
  return request.success({{"breakpoints", answers}});
}

void BreakpointBook::note(Request& request) {
  const std::string group = group_of(request);
  const Members arguments{request.arguments};
  Json wanted = Json::array();
  for (const Members& each : arguments.objects("breakpoints")) wanted.push_back(each.json());
  // The protocol's older form.
  if (!arguments.has("breakpoints") && arguments.has("lines")) {
    for (const Json& line : request.arguments["lines"]) wanted.push_back({{"line", line}});
  }

  std::multimap<Json, Json> known_ids;
  for (Json before : latest_[group].arguments["breakpoints"]) {
    const Json id = before["id"];
    before.erase("id");
    known_ids.emplace(std::move(before), id);
  }
  for (Json& each : wanted) {
    each.erase("id");
    auto known = known_ids.extract(each);
    each["id"] = known ? known.mapped() : Json(next_id_++);
  }
  request.arguments["breakpoints"] = std::move(wanted);
  latest_[group] = {kReplayed, request.command, request.arguments};
}

std::vector<Request> BreakpointBook::replay() const {
  std::vector<Request> requests;
  requests.reserve(latest_.size());
  for (const auto& [group, request] : latest_) requests.push_back(request);
  return requests;
}

}  // namespace tvsim::debug
