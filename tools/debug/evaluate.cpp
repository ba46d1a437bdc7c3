#include "tools/debug/evaluate.h"

#include <fmt/format.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>

#include "models/core/names.h"
#include "platforms/formats/debug/source_paths.h"
#include "support/name_list.h"
#include "support/text.h"
#include "tools/debug/board_values.h"
#include "tools/debug/program_values.h"
#include "tools/debug/protocol/arithmetic.h"

namespace tvsim::debug {
namespace {

std::optional<Value> exact_member(const std::vector<Value::Member>& members,
                                  std::string_view name) {
  const auto found = std::ranges::find(members, name, &Value::Member::name);
  if (found == members.end()) return std::nullopt;
  return found->get();
}

/// A static of the frame's own file comes before any other. No function's local is seen.
std::optional<Variable> find_global(const SymbolTable& symbols, const std::optional<Frame>& frame,
                                    std::string_view name) {
  if (name.find(':') != std::string_view::npos) return symbols.find_variable(name);
  const SourceLine* line = frame ? symbols.line_at(frame->address) : nullptr;
  const std::string_view module = line != nullptr ? module_name(line->file->name) : "";
  bool known = false;
  for (const Variable& variable : symbols.variables()) {
    if (variable.name != name) continue;
    if (same_source_name(variable.scope, module)) return variable;
    known = true;
  }
  return known ? symbols.find_variable(name) : std::nullopt;
}

std::optional<Value> find_in_program(Core& core, const std::optional<Frame>& frame,
                                     std::string_view name) {
  if (auto local = frame ? exact_member(locals_of(*frame), name) : std::nullopt) return local;
  // The datasheet knows a register better than a header does, as it has the fields.
  const RegisterSpec* spec = core.chip.info().registers->find(name);
  if (const std::optional<Variable> variable = find_global(core.symbols, frame, name)) {
    if (spec != nullptr && spec->address == variable->address) return std::nullopt;
    return global_value(core, *variable);
  }
  const std::vector<const Function*> functions = core.symbols.functions_named(name);
  if (functions.size() == 1) return pointer_to(core.at(Space::code, functions[0]->entry), nullptr);
  const std::optional<std::uint32_t> label = core.symbols.address_of(name);
  if (!label || spec != nullptr || !functions.empty()) return std::nullopt;
  return stored_at(core.at(Space::code, *label), nullptr, 0);
}

std::optional<Value> find_in_chip(Core& core, std::string_view name) {
  if (name == "cpu") return cpu_registers(core);
  if (name == "peripherals") return peripheral_registers(core);
  if (name == "pins") return pins_of(core.chip);
  for (const Value& names :
       {address_spaces(core), cpu_registers(core), peripheral_registers(core)}) {
    if (std::optional<Value> found = names.member(name)) return found;
  }
  if (std::optional<Value> field = find_field(core, name)) return field;
  return pins_of(core.chip).member(name);
}

std::optional<Value> find_in_core(Core& core, const std::optional<Frame>& frame,
                                  std::string_view name) {
  if (std::optional<Value> found = find_in_program(core, frame, name)) return found;
  return find_in_chip(core, name);
}

Value part_value(const Board::Fitted& fitted, Cores& cores) {
  Core* core = cores.named(fitted.name);
  if (core == nullptr) return pins_of(*fitted.part);
  return {.type = fitted.type->name, .find = [core](std::string_view name) {
            return find_in_core(*core, std::nullopt, name);
          }};
}

[[noreturn]] void refuse_name(const std::string& name, const Scope& scope) {
  std::vector<std::string> known{"time"};
  const auto add = [&known](const std::vector<Value::Member>& members) {
    for (const Value::Member& member : members) known.push_back(member.name);
  };
  if (scope.frame) add(locals_of(*scope.frame));
  if (scope.core != nullptr) {
    add(globals_of(*scope.core));
    add(peripheral_registers(*scope.core).members());
  }
  add(nets_of(scope.board).members());
  const std::optional<std::string> nearest = nearest_name(name, known);
  throw InputError(quote(name) + " is no variable, register, pin or net that is known here" +
                   (nearest ? "; did you mean " + quote(*nearest) + "?" : ""));
}

Value named_value(const std::string& name, const Scope& scope) {
  if (scope.core != nullptr) {
    if (auto found = find_in_program(*scope.core, scope.frame, name)) return *found;
  }
  if (name == "time") return constant({now().count(), Number::Kind::time});
  if (name == "nets") return nets_of(scope.board);
  // Parts and nets often differ only in case, as `reset` and `RESET` do.
  for (const Board::Fitted& fitted : scope.board.parts()) {
    if (fitted.name == name) return part_value(fitted, scope.cores);
  }
  if (scope.core != nullptr) {
    if (auto found = find_in_chip(*scope.core, name)) return *found;
  }
  if (auto net = nets_of(scope.board).member(name)) return *net;
  refuse_name(name, scope);
}

Value member_value(const Value& whole, const std::string& name) {
  if (std::optional<Value> found = whole.member(name)) return *found;
  std::vector<std::string> known;
  for (const Value::Member& member : whole.listed_members()) known.push_back(member.name);
  if (!known.empty()) throw InputError(unknown_name_message("member", name, known));
  const bool untyped = whole.location && whole.data_type == nullptr && whole.element;
  throw InputError("there is no member " + quote(name) +
                   (untyped ? "; the debug file gives no type, so use [OFFSET]" : ""));
}

Value address_value(const Value& value) {
  if (!value.location) throw InputError("this has no address");
  return pointer_to(*value.location, value.data_type);
}

bool is_array(const Value& value) { return value.element && !value.read; }

Value cast_value(std::string_view type_name, const Value& value, const Scope& scope) {
  const bool to_pointer = type_name.ends_with('*');
  type_name.remove_suffix(to_pointer ? 1 : 0);
  const DataType& type = data_type_of(*find_integer_type(type_name));
  if (to_pointer) return pointer_to(*pointee_of(value, scope).location, &type);
  // The cast tells what the debug file has not.
  if (value.location && value.element && value.data_type == nullptr &&
      (value.size == 0 || value.size >= type.size)) {
    return stored_at(*value.location, &type, type.size);
  }
  Value cut = bits_of(constant({value.number().truncated()}), 0, 8 * type.size, type.is_signed);
  cut.type = type.name;
  return cut;
}

Value unary_value(const std::string& sign, const Value& operand, const Scope& scope) {
  if (sign == "&") return address_value(operand);
  if (sign == "*") return pointee_of(operand, scope);
  return constant(calculate(sign, operand.number()));
}

Value binary_value(const Expression& expression, const Scope& scope) {
  const std::string& sign = expression.text;
  const Value left = evaluate(expression.operands[0], scope);
  if ((sign == "&&" || sign == "||") && left.number().is_true() == (sign == "||"))
    return constant({sign == "||" ? 1 : 0});
  const Value right = evaluate(expression.operands[1], scope);
  if ((left.is_pointer || is_array(left)) && !right.is_pointer && (sign == "+" || sign == "-"))
    return address_value(left.element(calculate(sign, right.number()).integer()));
  Number result = calculate(left.number(), sign, right.number());
  if (left.is_pointer && right.is_pointer && sign == "-")
    result = calculate(result, "/", {std::max(left.element(0).size, 1U)});
  return constant(result);
}

}  // namespace

// A plain number is taken for an address in `memory`, since cc65 marks no variable as a pointer.
Value pointee_of(const Value& value, const Scope& scope) {
  if (value.is_pointer || is_array(value)) return value.element(0);
  Core* core = value.location ? value.location->core : scope.core;
  if (core == nullptr) core = &scope.cores.thread(1);
  return stored_at(core->at(Space::data, value.number().integer()), nullptr, 1);
}

Value evaluate(const Expression& expression, const Scope& scope) {
  using Kind = Expression::Kind;
  const auto operand = [&](std::size_t index) {
    return evaluate(expression.operands[index], scope);
  };
  switch (expression.kind) {
    case Kind::number:
      return constant(expression.number);
    case Kind::name:
      return named_value(expression.text, scope);
    case Kind::member:
      return member_value(operand(0), expression.text);
    case Kind::index: {
      const Value array = operand(0);
      if (!array.element) throw InputError("only an array or a pointer has elements");
      return array.element(operand(1).number().integer());
    }
    case Kind::unary:
      return unary_value(expression.text, operand(0), scope);
    case Kind::binary:
      return binary_value(expression, scope);
    case Kind::cast:
      return cast_value(expression.text, operand(0), scope);
    case Kind::assignment:
      break;
  }
  Value target = operand(0);
  target.assign(operand(1).number());
  return target;
}

}  // namespace tvsim::debug
