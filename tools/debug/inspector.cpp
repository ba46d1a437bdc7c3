#include "tools/debug/inspector.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <boost/beast/core/detail/base64.hpp>
#include <utility>

#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/debug/board_values.h"
#include "tools/debug/breakpoints.h"
#include "tools/debug/disassembly.h"
#include "tools/debug/program_values.h"

namespace tvsim::debug {
namespace {

namespace base64 = boost::beast::detail::base64;

/// A frame's id is its thread's times this, plus twice its level. The odd ones mark interrupts.
constexpr std::int64_t kFrameIdsOfThread = 1000;
/// For an editor that does not ask for an array in pages.
constexpr std::int64_t kMostElementsUnasked = 1024;
constexpr std::int64_t kMostBytesAtOnce = 0x10000;

bool wants_hex(const Members& arguments) { return arguments.object("format").flag("hex"); }

Location location_in(const Members& arguments, Cores& cores) {
  return cores.referred_to(arguments.text("memoryReference")) + arguments.integer("offset", 0);
}

Json label_frame(std::int64_t id, const std::string& name) {
  return {{"id", id}, {"name", name}, {"line", 0}, {"column", 0}, {"presentationHint", "label"}};
}

std::string frame_name(const Frame& frame) {
  const Core& core = *frame.core;
  if (frame.level == 0 && core.unit.in_reset()) return "(in reset)";
  std::string name =
      frame.function != nullptr ? frame.function->name : core.symbols.describe(frame.address);
  if (name.empty()) name = format_address(frame.address);
  return frame.level == 0 && core.processor.asleep() ? name + " (asleep)" : name;
}

std::string member_expression(const std::string& whole, const std::string& name) {
  return whole.empty() ? name : whole + '.' + name;
}

/// So that "*p" or "a + 1" can take a member or an index.
std::string as_operand(std::string_view text) {
  const bool plain = text.find_first_of("*&+-(/%|^~!<>= ") == std::string_view::npos;
  return plain ? std::string{text} : fmt::format("({})", text);
}

Value or_reason(const std::function<Value()>& get) {
  try {
    return get();
  } catch (const InputError& error) {
    return unavailable(error.what());
  }
}

}  // namespace

Json Inspector::threads(const Members& /*arguments*/) {
  Json all = Json::array();
  for (const Core& core : cores_) {
    all.push_back({{"id", core.id},
                   {"name", fmt::format("{} ({})", core.chip.name(), core.chip.info().name)}});
  }
  // Editors offer to pause and go on only where there is a thread.
  if (all.empty()) all.push_back({{"id", 1}, {"name", "board"}});
  return {{"threads", all}};
}

Json Inspector::stack_trace(const Members& arguments) {
  std::vector<Json> all;
  if (cores_.empty()) {
    all.push_back({{"id", kFrameIdsOfThread}, {"name", "(no CPU)"}, {"line", 0}, {"column", 0}});
  } else {
    Core& core = cores_.thread(arguments.integer("threadId"));
    for (const Frame& frame : core.frames()) {
      const std::int64_t id = core.id * kFrameIdsOfThread + 2 * static_cast<int>(frame.level);
      Json json{{"id", id}, {"name", frame_name(frame)}, {"line", 0}, {"column", 0}};
      if (!core.unit.in_reset()) {
        json["instructionPointerReference"] = core.at(Space::code, frame.address).reference();
        const SourceLine* line = core.symbols.line_at(frame.address);
        if (line != nullptr) sources_.describe(json, *line);
      }
      all.push_back(std::move(json));
      if (frame.call && frame.call->vector)
        all.push_back(label_frame(id + 1, "interrupt " + frame.call->interrupt));
    }
  }
  const std::int64_t first = std::min(arguments.count("startFrame", 0), std::ssize(all));
  const std::int64_t levels = arguments.count("levels", 0);
  const std::int64_t end =
      levels == 0 ? std::ssize(all) : std::min(first + levels, std::ssize(all));
  return {{"stackFrames", std::vector(all.begin() + first, all.begin() + end)},
          {"totalFrames", all.size()}};
}

Scope Inspector::scope_of(const Members& arguments) {
  if (cores_.empty()) return {board_, cores_};
  const std::int64_t id = arguments.count("frameId", 0);
  if (id == 0) return {board_, cores_, focus_, focus_->frames().front()};
  Core& core = cores_.thread(id / kFrameIdsOfThread);
  const std::vector<Frame> frames = core.frames();
  const std::int64_t level = id % kFrameIdsOfThread / 2;
  if (level >= std::ssize(frames)) throw InputError(fmt::format("there is no frame {}", id));
  return {board_, cores_, &core, frames[level]};
}

Json Inspector::scopes(const Members& arguments) {
  const Scope scope = scope_of(arguments);
  Json all = Json::array();
  const auto add = [&](const char* name, Value value, const char* prefix, const char* hint = "") {
    if (value.members().empty()) return;
    all.push_back({{"name", name},
                   {"variablesReference", refer_to({std::move(value), prefix, scope})},
                   {"expensive", false}});
    if (*hint != 0) all.back()["presentationHint"] = hint;
  };
  if (Core* core = scope.core) {
    add("Locals", group([frame = *scope.frame] { return locals_of(frame); }), "", "locals");
    add("Globals", group([core] { return globals_of(*core); }), "");
    add("Registers", cpu_registers(*core), "cpu", "registers");
    add("Peripherals", peripheral_registers(*core), "peripherals");
    add("Pins", pins_of(core->chip), "pins");
    add("Memory", address_spaces(*core), "");
  }
  add("Nets", nets_of(board_), "nets");
  return {{"scopes", all}};
}

std::int64_t Inspector::refer_to(Named named) {
  references_.emplace(++last_reference_, std::move(named));
  return last_reference_;
}

const Inspector::Named& Inspector::referred(const Members& arguments) const {
  const auto found = references_.find(arguments.integer("variablesReference"));
  if (found == references_.end()) throw InputError("the board has gone on since that was shown");
  return found->second;
}

Inspector::Named Inspector::child(const Members& arguments) const {
  const auto& [value, expression, scope] = referred(arguments);
  const std::string name = arguments.text("name");
  if (name.starts_with('[') && name.ends_with(']') && value.element) {
    const Expression index = parse_expression(name.substr(1, name.size() - 2));
    return {value.element(debug::evaluate(index, scope).number().integer()), expression + name,
            scope};
  }
  if (const std::optional<Value> member = value.member(name))
    return {*member, member_expression(expression, name), scope};
  throw InputError("there is no member " + quote(name));
}

Json Inspector::shown(Named named, bool hex, const char* text_key) {
  const Value& value = named.value;
  Json json{{text_key, value.text(hex)}, {"variablesReference", 0}};
  if (!value.type.empty()) json["type"] = value.type;
  if (value.count != 0) json["indexedVariables"] = value.count;
  // For a pointer, what one wants to see is where it leads.
  const std::optional<Location> location =
      value.is_pointer ? or_reason([&] { return value.element(0); }).location : value.location;
  if (location) json["memoryReference"] = location->reference();
  if (value.members || value.count != 0) json["variablesReference"] = refer_to(std::move(named));
  return json;
}

Json Inspector::variables(const Members& arguments) {
  const auto& [value, expression, scope] = referred(arguments);
  const bool hex = wants_hex(arguments);
  Json all = Json::array();
  const auto add = [&, &scope = scope](const std::string& name, const std::string& again,
                                       const std::function<Value()>& get) {
    try {
      all.push_back(shown({get(), again, scope}, hex, "value"));
    } catch (const InputError& error) {
      all.push_back(shown({unavailable(error.what()), again, scope}, hex, "value"));
    }
    all.back().update({{"name", name}, {"evaluateName", again}});
  };

  const std::string filter = arguments.text("filter", "");
  const std::vector<Value::Member> members =
      filter == "indexed" ? std::vector<Value::Member>{} : value.listed_members();
  const std::int64_t elements = filter == "named" ? 0 : value.count;
  const std::int64_t first = arguments.count("start", 0);
  std::int64_t count = std::min(arguments.count("count", 0), kMostBytesAtOnce);
  if (count == 0) count = std::ssize(members) + kMostElementsUnasked;
  const std::int64_t end = std::min(first + count, std::ssize(members) + elements);
  for (std::int64_t i = first; i < end; ++i) {
    if (const std::int64_t index = i - std::ssize(members); index >= 0) {
      const std::string name = fmt::format("[{}]", index);
      add(name, expression + name, [&element = value.element, index] { return element(index); });
    } else {
      add(members[i].name, member_expression(expression, members[i].name), members[i].get);
    }
  }
  return {{"variables", all}};
}

Json Inspector::evaluate(const Members& arguments) {
  const std::string typed = arguments.text("expression");
  std::string_view text = trim(typed);
  const bool hex = text.ends_with(",x");
  text.remove_suffix(hex ? 2 : 0);
  const Expression expression =
      arguments.text("context", "repl") == "repl" ? parse_statement(text) : parse_expression(text);
  const Scope scope = scope_of(arguments);
  if (expression.kind == Expression::Kind::assignment) text = trim(text.substr(0, text.find('=')));
  return shown({debug::evaluate(expression, scope), as_operand(text), scope},
               hex || wants_hex(arguments), "result");
}

Json Inspector::assigned(Named named, const Members& arguments) {
  named.value.assign(
      debug::evaluate(parse_expression(arguments.text("value")), named.scope).number());
  return shown(std::move(named), wants_hex(arguments), "value");
}

Json Inspector::set_variable(const Members& arguments) {
  return assigned(child(arguments), arguments);
}

Json Inspector::set_expression(const Members& arguments) {
  const std::string text = arguments.text("expression");
  const Scope scope = scope_of(arguments);
  return assigned({debug::evaluate(parse_expression(text), scope), as_operand(text), scope},
                  arguments);
}

Json Inspector::data_breakpoint_info(const Members& arguments) {
  try {
    std::string name{trim(arguments.text("name"))};
    Value value;
    if (arguments.integer("variablesReference", 0) != 0) {
      Named named = child(arguments);
      value = std::move(named.value);
      name = std::move(named.expression);
    } else {
      const Scope scope = scope_of(arguments);
      value = debug::evaluate(parse_expression(name), scope);
      if (arguments.flag("asAddress") || (!value.location && !value.write))
        value = pointee_of(value, scope);
    }
    if (!value.location) throw InputError(name + " is not in memory");
    value.size = arguments.count("bytes", value.size);
    value.location->read();
    (*value.location + (std::max(value.size, 1U) - 1)).read();
    return {{"dataId", data_id(value, name)},
            {"description", name},
            {"accessTypes", {"write", "read", "readWrite"}},
            {"canPersist", true}};
  } catch (const InputError& error) {
    return {{"dataId", nullptr}, {"description", error.what()}};
  }
}

// The protocol has a place for the bytes that follow the readable ones, but not for any between.
Json Inspector::read_memory(const Members& arguments) {
  const Location first = location_in(arguments, cores_);
  const std::int64_t count = std::min(arguments.count("count"), kMostBytesAtOnce);
  std::string bytes;
  for (std::optional<std::uint8_t> byte;
       std::ssize(bytes) < count && (byte = (first + std::ssize(bytes)).peek());) {
    bytes += static_cast<char>(*byte);
  }
  std::int64_t end_of_gap = std::ssize(bytes);
  while (end_of_gap < count && !(first + end_of_gap).peek()) ++end_of_gap;
  std::string data(base64::encoded_size(bytes.size()), '\0');
  base64::encode(data.data(), bytes.data(), bytes.size());
  return {{"address", first.reference()},
          {"data", data},
          {"unreadableBytes", end_of_gap - std::ssize(bytes)}};
}

Json Inspector::write_memory(const Members& arguments) {
  const Location first = location_in(arguments, cores_);
  const std::string data = arguments.text("data");
  std::vector<std::uint8_t> bytes(data.size());
  const auto [size, used] = base64::decode(bytes.data(), data.data(), data.size());
  if (data.find_first_not_of('=', used) != std::string::npos)
    throw InputError("'data' is not base64");
  std::int64_t there = 0;
  while (there < static_cast<std::int64_t>(size) && (first + there).peek()) ++there;
  if (there < static_cast<std::int64_t>(size) && !arguments.flag("allowPartial"))
    (first + there).read();
  for (std::int64_t i = 0; i < there; ++i) (first + i).write(bytes[i]);
  return {{"bytesWritten", there}};
}

Json Inspector::disassemble(const Members& arguments) {
  const Location anchor = location_in(arguments, cores_);
  return {{"instructions", debug::disassemble(anchor, arguments.integer("instructionOffset", 0),
                                              arguments.count("instructionCount"), sources_)}};
}

}  // namespace tvsim::debug
