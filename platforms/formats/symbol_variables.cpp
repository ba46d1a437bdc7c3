// The half of SymbolTable that is about data.
#include <fmt/core.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <functional>
#include <tuple>

#include "platforms/formats/debug/source_paths.h"
#include "platforms/formats/symbols.h"
#include "support/name_list.h"
#include "support/text.h"

namespace tvsim {
namespace {

auto place_of(const Variable* variable) { return std::pair{variable->space, variable->address}; }

void narrow_to(Variable& whole, std::string_view step, std::uint32_t offset, const DataType* type) {
  whole.name += step;
  whole.address += offset;
  whole.size = type->size;
  whole.type = type;
}

/// `step` is ".member".
void select_member(Variable& variable, std::string_view step) {
  if (variable.type == nullptr)
    throw InputError("the debug file has no type for " + quote(variable.name) + ", so no members");
  if (variable.type->kind != DataType::Kind::structure)
    throw InputError(quote(variable.name) + " is not a structure");
  std::vector<std::string> known;
  for (const auto& [name, offset, type] : variable.type->members) {
    if (name == step.substr(1)) return narrow_to(variable, step, offset, type);
    known.push_back(name);
  }
  throw InputError(unknown_name_message("member", step.substr(1), known));
}

/// `step` is "[index]".
void select_element(Variable& variable, std::string_view step) {
  const auto index =
      step.ends_with(']') ? record_number(trim(step.substr(1, step.size() - 2))) : std::nullopt;
  if (!index || *index < 0) throw InputError(quote(step) + " is not an index, such as [2]");
  if (variable.type == nullptr) {
    throw InputError(fmt::format("the debug file has no type for {}; count in bytes, as '{}+2'",
                                 quote(variable.name), variable.name));
  }
  const DataType& type = *variable.type;
  if (type.kind != DataType::Kind::array)
    throw InputError(quote(variable.name) + " is not an array");
  if (*index >= type.count)
    throw InputError(fmt::format("{} has only {} elements", quote(variable.name), type.count));
  narrow_to(variable, step, *index * type.target->size, type.target);
}

/// `step` is "+bytes". What is left is one byte.
void select_byte(Variable& variable, std::string_view step) {
  const auto offset = record_number(trim(step.substr(1)));
  if (!offset || *offset < 0 || *offset > 0xFFFF || variable.space == AddressSpace::bit)
    throw InputError(quote(step) + " is not a number of bytes to add");
  if (variable.size != 0 && *offset >= variable.size)
    throw InputError(fmt::format("{} has only {} bytes", quote(variable.name), variable.size));
  variable.name += step;
  variable.address += *offset;
  variable.size = 1;
  variable.type = nullptr;
}

/// The member or element that holds a byte, unless a union or bit-fields leave a choice.
bool narrow_to_byte(Variable& variable, std::uint32_t address) {
  const DataType* type = variable.type;
  const std::uint32_t offset = address - variable.address;
  if (type == nullptr) return false;
  if (type->kind == DataType::Kind::array && type->target->size != 0) {
    const std::uint32_t index = offset / type->target->size;
    narrow_to(variable, fmt::format("[{}]", index), index * type->target->size, type->target);
    return true;
  }
  const auto holds = [&](const DataType::Member& member) {
    return offset - member.offset < member.type->size;
  };
  if (std::ranges::count_if(type->members, holds) != 1) return false;
  const DataType::Member& member = *std::ranges::find_if(type->members, holds);
  narrow_to(variable, "." + member.name, member.offset, member.type);
  return true;
}

}  // namespace

void SymbolTable::index_variables() {
  // Keil repeats a register's declaration in each module.
  const auto identity = [](const Variable& each) {
    return std::tie(each.space, each.address, each.name);
  };
  std::ranges::stable_sort(records_.variables, {}, identity);
  const auto same = [&](const Variable& a, const Variable& b) {
    return identity(a) == identity(b);
  };
  records_.variables.erase(std::unique(records_.variables.begin(), records_.variables.end(), same),
                           records_.variables.end());

  for (const Variable& variable : variables()) fixed_.push_back(&variable);
  for (const Function& function : functions()) {
    for (const Variable& local : function.locals) {
      if (local.storage == Variable::Storage::fixed) fixed_.push_back(&local);
    }
  }
  std::ranges::stable_sort(fixed_, {}, place_of);
  for (const Variable* variable : fixed_)
    largest_variable_ = std::max(largest_variable_, variable->size);
}

std::optional<Variable> SymbolTable::find_variable(std::string_view expression) const {
  const std::size_t colon = expression.rfind(':');
  const bool scoped = colon != std::string_view::npos;
  std::string_view steps = expression.substr(colon + 1);
  const std::string_view name = steps.substr(0, steps.find_first_of(".[+"));
  steps.remove_prefix(name.size());

  std::vector<const Variable*> named;
  for (const std::string_view spelling : {name, name.substr(name.starts_with('_') ? 1 : 0)}) {
    std::ranges::copy_if(fixed_, std::back_inserter(named), [&](const Variable* each) {
      return each->name == spelling &&
             (!scoped || same_source_name(each->scope, module_name(expression.substr(0, colon))));
    });
    if (!named.empty()) break;
  }
  const auto is_global = [](const Variable* each) { return each->scope.empty(); };
  if (std::ranges::count_if(named, is_global) == 1) std::erase_if(named, std::not_fn(is_global));
  if (named.size() > 1) {
    std::vector<std::string> choices;
    choices.reserve(named.size());
    for (const Variable* each : named) choices.push_back(each->scope + ':' + each->name);
    throw InputError(
        fmt::format("several variables are called {}: {}", quote(name), name_list(choices)));
  }

  Variable variable;
  if (!named.empty()) {
    variable = *named.front();
  } else if (const auto label = address_of(name); label && one_address_space_ && !scoped) {
    variable = {.name = std::string{name}, .address = *label};
  } else {
    return std::nullopt;
  }
  while (!steps.empty()) {
    const std::string_view step = steps.substr(0, steps.find_first_of(".[+", 1));
    (step[0] == '.' ? select_member : (step[0] == '[' ? select_element : select_byte))(variable,
                                                                                       step);
    steps.remove_prefix(step.size());
  }
  return variable;
}

std::string SymbolTable::describe_data(AddressSpace space, std::uint32_t address) const {
  const Variable* holder = nullptr;
  for (auto at = std::ranges::upper_bound(fixed_, std::pair{space, address}, {}, place_of);
       at != fixed_.begin();) {
    const Variable& each = **--at;
    if (each.space != space || address - each.address >= largest_variable_) break;
    if (address - each.address >= std::max(each.size, 1U)) continue;
    if (holder != nullptr) return "";  // Functions that never run together share their locals' RAM.
    holder = &each;
  }
  if (holder == nullptr) return "";

  Variable part = *holder;
  constexpr int kDeepest = 16;  // A broken file's structure can hold itself.
  for (int depth = 0; depth < kDeepest && narrow_to_byte(part, address);) ++depth;
  return address == part.address ? part.name
                                 : fmt::format("{}+{}", part.name, address - part.address);
}

}  // namespace tvsim
