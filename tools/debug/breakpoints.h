// The breakpoints of one run: on lines, functions, instructions and data.
#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/debug/evaluate.h"
#include "tools/debug/halts.h"
#include "tools/debug/sources.h"

namespace tvsim::debug {

/// What `dataBreakpointInfo` gives the editor for `value`, which has a location. If `name` finds
/// the same bytes in the debug file, the id follows that name into a rebuilt program.
std::string data_id(const Value& value, const std::string& name);

class Breakpoints {
 public:
  /// `send` takes the events that log messages make.
  Breakpoints(run::Control& control, Cores& cores, Sources& sources, Halts& halts,
              std::function<void(const Json&)> send);

  /// Replaces those of the request's group, and returns what became of each. They have their ids
  /// from a BreakpointBook.
  Json set(const Request& request);
  /// For after DebugUnit::cancel_stop(), which must not lose an access that is yet to be judged.
  void renew_stops();

 private:
  struct Breakpoint {
    std::int64_t id = 0;
    const char* reason = "";
    std::optional<Expression> condition;
    std::optional<HitCondition> hit_condition;
    std::vector<MessagePiece> log_message;
    std::uint64_t hits = 0;
    std::vector<std::pair<Core*, DebugUnit::Id>> hooks;
    std::string data_name;
    /// It is judged once its instruction has ended, when all the bytes have moved.
    std::optional<DebugUnit::Hit> access;
  };

  void bind(Breakpoint& breakpoint, const Request& request, const Members& wanted, Json& answer);
  void bind_line(Breakpoint& breakpoint, const Members& source, std::int64_t line, Json& answer);
  void bind_function(Breakpoint& breakpoint, std::string_view name, Json& answer);
  void bind_data(Breakpoint& breakpoint, const Members& wanted);
  void hook_at(Breakpoint& breakpoint, Core& core, std::uint32_t address, Json& answer);
  void hook_at_call(Breakpoint& breakpoint, Core& core, const Function& function, Json& answer);
  void describe(Core& core, std::uint32_t address, Json& answer) const;
  void judge_accesses();
  bool judge(Breakpoint& breakpoint, Core& core, const std::string& text);

  const Board& board_;
  Cores& cores_;
  Sources& sources_;
  Halts& halts_;
  std::function<void(const Json&)> send_;
  std::map<std::string, std::list<Breakpoint>> groups_;
};

}  // namespace tvsim::debug
