#include "tools/debug/breakpoints.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <memory>
#include <set>
#include <stdexcept>

#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/debug/program_values.h"
#include "tools/debug/prologue.h"
#include "tools/debug/protocol/breakpoint_book.h"

namespace tvsim::debug {
namespace {

constexpr std::string_view kByName = "named";

std::optional<Value> variable_named(Core& core, std::string_view name) {
  const std::optional<Variable> variable = core.symbols.find_variable(name);
  if (!variable) return std::nullopt;
  return global_value(core, *variable);
}

bool is_named_so(const Value& value, const std::string& name) {
  try {
    const std::optional<Value> named = variable_named(*value.location->core, name);
    return named && named->location == value.location && named->size == value.size;
  } catch (const InputError&) {
    return false;
  }
}

/// A compiler's helper says little, so this goes on to the first caller that has a source.
std::string culprit_at(Core& core, std::uint16_t pc) {
  const auto has_source = [&core](std::uint16_t address) {
    const SourceLine* line = core.symbols.line_at(address);
    return line != nullptr && line->file->found;
  };
  if (has_source(pc)) return core.where(pc);
  for (const CallFrame& call : core.unit.backtrace()) {
    if (call.vector) break;
    if (has_source(call.site)) return core.where(pc) + ", called by " + core.where(call.site) + ",";
  }
  return core.where(pc);
}

std::string log_line(const std::vector<MessagePiece>& pieces, const Scope& scope) {
  std::string line;
  for (const auto& [text, expression] : pieces) {
    line += text;
    try {
      if (expression) line += evaluate(*expression, scope).text(false);
    } catch (const InputError& error) {
      line += fmt::format("<{}>", error.what());
    }
  }
  return line + '\n';
}

}  // namespace

std::string data_id(const Value& value, const std::string& name) {
  return fmt::format("{} {} {} {}", value.location->reference(), std::max(value.size, 1U),
                     is_named_so(value, name) ? kByName : "placed", name);
}

Breakpoints::Breakpoints(run::Control& control, Cores& cores, Sources& sources, Halts& halts,
                         std::function<void(const Json&)> send)
    : board_(control.scene().board),
      cores_(cores),
      sources_(sources),
      halts_(halts),
      send_(std::move(send)) {
  control.on_progress([this] { judge_accesses(); });
}

Json Breakpoints::set(const Request& request) {
  std::list<Breakpoint>& group = groups_[BreakpointBook::group_of(request)];
  std::map<std::int64_t, std::uint64_t> hits;
  for (const Breakpoint& old : group) {
    hits[old.id] = old.hits;
    for (const auto& [core, hook] : old.hooks) core->unit.remove(hook);
  }
  group.clear();

  Json answers = Json::array();
  for (const Members& wanted : Members{request.arguments}.objects("breakpoints")) {
    Breakpoint& breakpoint = group.emplace_back();
    breakpoint.id = wanted.integer("id");
    breakpoint.hits = hits[breakpoint.id];
    Json answer{{"id", breakpoint.id}, {"verified", true}};
    try {
      bind(breakpoint, request, wanted, answer);
    } catch (const InputError& error) {
      answer.update({{"verified", false}, {"reason", "failed"}, {"message", error.what()}});
    }
    answers.push_back(std::move(answer));
  }
  return answers;
}

void Breakpoints::bind(Breakpoint& breakpoint, const Request& request, const Members& wanted,
                       Json& answer) {
  if (const std::string text = wanted.text("condition", ""); !trim(text).empty())
    breakpoint.condition = parse_expression(text);
  if (const std::string text = wanted.text("hitCondition", ""); !trim(text).empty())
    breakpoint.hit_condition.emplace(text);
  if (const std::string text = wanted.text("logMessage", ""); !text.empty())
    breakpoint.log_message = parse_log_message(text);

  if (request.command == "setBreakpoints") {
    breakpoint.reason = "breakpoint";
    bind_line(breakpoint, Members{request.arguments}.object("source"), wanted.count("line"),
              answer);
  } else if (request.command == "setFunctionBreakpoints") {
    breakpoint.reason = "function breakpoint";
    bind_function(breakpoint, trim(wanted.text("name")), answer);
  } else if (request.command == "setInstructionBreakpoints") {
    breakpoint.reason = "instruction breakpoint";
    const Location at =
        cores_.referred_to(wanted.text("instructionReference")) + wanted.integer("offset", 0);
    at.core->at(Space::code, at.address).read();
    hook_at(breakpoint, *at.core, at.address, answer);
  } else {
    breakpoint.reason = "data breakpoint";
    bind_data(breakpoint, wanted);
  }
}

void Breakpoints::bind_line(Breakpoint& breakpoint, const Members& source, std::int64_t line,
                            Json& answer) {
  const std::filesystem::path path = source.text("path", source.text("name", ""));
  sources_.note_spelling(path);
  for (Core& core : cores_) {
    // A line of a header or a macro may be in several functions. A `for` has several stretches in
    // one.
    std::set<const Function*> done;
    for (const SourceLine* stretch : sources_.lines_from(core.symbols, path, line)) {
      const std::uint32_t address = stretch->range.first;
      const Function* function = core.symbols.function_at(address);
      if (function != nullptr && function->compiled && !done.insert(function).second) continue;
      if (in_prologue(core, address)) {
        hook_at_call(breakpoint, core, *function, answer);
      } else {
        hook_at(breakpoint, core, address, answer);
      }
    }
  }
  if (!breakpoint.hooks.empty()) return;
  if (std::ranges::all_of(cores_, [](const Core& core) { return core.symbols.lines().empty(); })) {
    throw InputError(
        "the firmware has no debug information; put its .dbg, .cdb or .M51 file beside the ROM");
  }
  throw InputError("the firmware has no code from this line of " + path.filename().string());
}

void Breakpoints::bind_function(Breakpoint& breakpoint, std::string_view name, Json& answer) {
  const Core* only = cores_.named(name.substr(0, name.find('.')));
  if (name.find('.') == std::string_view::npos || name.find(':') != std::string_view::npos)
    only = nullptr;
  if (only != nullptr) name.remove_prefix(name.find('.') + 1);
  // Hex needs its mark, or a mistyped name such as "add" would pass for it.
  const std::string_view digits = without_hex_mark(name);
  const std::optional<std::uint32_t> typed =
      digits.size() != name.size() ? hex_number(digits) : std::nullopt;

  for (Core& core : cores_) {
    if (only != nullptr && only != &core) continue;
    const std::vector<const Function*> functions = core.symbols.functions_named(name);
    for (const Function* function : functions) {
      hook_at_call(breakpoint, core, *function, answer);
    }
    const std::optional<std::uint32_t> label = core.symbols.address_of(name);
    const std::optional<std::uint32_t> address = label ? label : typed;
    if (functions.empty() && address && !core.code_at(*address).empty())
      hook_at(breakpoint, core, *address, answer);
  }
  if (breakpoint.hooks.empty())
    throw InputError(quote(name) +
                     " is no function or label, nor an address of code such as 0xE000");
}

void Breakpoints::bind_data(Breakpoint& breakpoint, const Members& wanted) {
  const std::string id = wanted.text("dataId");
  const std::vector<std::string_view> words = split_words(id);
  const std::optional<std::uint16_t> length =
      words.size() >= 4 ? parse_number<std::uint16_t>(words[1]) : std::nullopt;
  if (!length) throw InputError(quote(id) + " did not come from dataBreakpointInfo");
  breakpoint.data_name = id.substr(words[3].data() - id.data());
  Value value = stored_at(cores_.referred_to(std::string{words[0]}), nullptr, *length);
  Core& core = *value.location->core;
  if (words[2] == kByName) {
    const std::optional<Value> named = variable_named(core, breakpoint.data_name);
    if (!named) throw InputError("the firmware has no variable " + quote(breakpoint.data_name));
    value = *named;
  }

  const std::string access = wanted.text("accessType", "write");
  const auto first = static_cast<std::uint32_t>(value.location->address);
  const DebugUnit::Watch watch{value.location->space,
                               {first, first + std::max(value.size, 1U) - 1},
                               access != "read",
                               access != "write"};
  try {
    breakpoint.hooks.emplace_back(
        &core, core.unit.add_watch(watch, [&breakpoint](const DebugUnit::Hit& hit) {
          breakpoint.access = hit;
          return true;
        }));
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

void Breakpoints::hook_at(Breakpoint& breakpoint, Core& core, std::uint32_t address, Json& answer) {
  describe(core, address, answer);
  breakpoint.hooks.emplace_back(
      &core, core.unit.add_breakpoint(
                 address, [this, &breakpoint, &core] { return judge(breakpoint, core, ""); }));
}

// A body may begin with a loop, and only its first round is a call.
void Breakpoints::hook_at_call(Breakpoint& breakpoint, Core& core, const Function& function,
                               Json& answer) {
  const std::uint32_t entry = function.entry;
  const std::uint32_t body = body_of(core, function);
  if (body == entry) return hook_at(breakpoint, core, entry, answer);
  describe(core, body, answer);
  const auto entered = std::make_shared<unsigned>(0);
  breakpoint.hooks.emplace_back(&core, core.unit.add_breakpoint(entry, [entered] {
    ++*entered;
    return false;
  }));
  breakpoint.hooks.emplace_back(&core,
                                core.unit.add_breakpoint(body, [this, &breakpoint, &core, entered] {
                                  if (*entered == 0) return false;
                                  --*entered;
                                  return judge(breakpoint, core, "");
                                }));
}

void Breakpoints::describe(Core& core, std::uint32_t address, Json& answer) const {
  if (answer.contains("instructionReference")) return;
  answer["instructionReference"] = core.at(Space::code, address).reference();
  if (const SourceLine* line = core.symbols.line_at(address)) sources_.describe(answer, *line);
  // With one, editors would mark a place inside the line.
  answer.erase("column");
}

void Breakpoints::renew_stops() {
  for (const auto& [name, group] : groups_) {
    for (const Breakpoint& breakpoint : group) {
      if (breakpoint.access) breakpoint.hooks.front().first->unit.request_stop();
    }
  }
}

void Breakpoints::judge_accesses() {
  for (auto& [name, group] : groups_) {
    for (Breakpoint& breakpoint : group) {
      if (!breakpoint.access || !breakpoint.hooks.front().first->unit.stopped()) continue;
      Core& core = *breakpoint.hooks.front().first;
      const DebugUnit::Hit hit = *std::exchange(breakpoint.access, std::nullopt);
      judge(breakpoint, core,
            fmt::format("{} {} {:02X}h {} {}, at {}", culprit_at(core, hit.pc),
                        hit.write ? "wrote" : "read", hit.data, hit.write ? "to" : "from",
                        breakpoint.data_name, format_address(hit.address)));
    }
  }
}

/// Whether it has stopped the board. Only the hits at which the condition holds are counted.
bool Breakpoints::judge(Breakpoint& breakpoint, Core& core, const std::string& text) {
  const auto scope = [&] { return Scope{board_, cores_, &core, core.frames().front()}; };
  Halt halt{breakpoint.reason, &core, text, {breakpoint.id}};
  try {
    if (breakpoint.condition && !evaluate(*breakpoint.condition, scope()).number().is_true())
      return false;
    ++breakpoint.hits;
    if (breakpoint.hit_condition && !breakpoint.hit_condition->holds(breakpoint.hits)) return false;
    if (!breakpoint.log_message.empty()) {
      send_(output_event("console", log_line(breakpoint.log_message, scope())));
      return false;
    }
  } catch (const InputError& error) {
    halt.text = std::string{"The breakpoint's condition failed: "} + error.what();
  }
  halts_.now(std::move(halt));
  return true;
}

}  // namespace tvsim::debug
