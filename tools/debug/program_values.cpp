#include "tools/debug/program_values.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "models/core/names.h"
#include "support/text.h"
#include "tools/debug/prologue.h"

namespace tvsim::debug {
namespace {

constexpr std::uint32_t kWidestNumber = 4;
constexpr std::size_t kLongestSummary = 80;

/// Little-endian, and unsigned.
Value number_in(const std::vector<Location>& bytes) {
  Value value;
  value.read = [bytes] {
    Number number;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      number.whole |= std::int64_t{bytes[i].read()} << (8 * i);
    }
    return number;
  };
  value.write = [bytes](Number to) {
    const std::uint64_t bits = fitted_to(to, 8 * bytes.size());
    for (const Location& byte : bytes) byte.read();  // All of it, or none.
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i].write(bits >> (8 * i));
  };
  return value;
}

Value number_at(Location first, std::uint32_t size) {
  std::vector<Location> bytes;
  for (std::uint32_t i = 0; i < size; ++i) bytes.push_back(first + i);
  return number_in(bytes);
}

/// "{1, 2, ...}", as far as a line has room.
std::string summary_of(std::uint32_t count, const std::function<std::string(std::uint32_t)>& item) {
  std::string text;
  for (std::uint32_t i = 0; i < count; ++i) {
    if (i != 0) text += ", ";
    if (text.size() > kLongestSummary) return '{' + text + "...}";
    text += item(i);
  }
  return '{' + text + '}';
}

std::string brief_text(const Value& value, bool hex) {
  return value.read ? value.text(hex) : "{...}";
}

Value array_at(Location first, const DataType* element, std::uint32_t count) {
  Value array{.element = pointer_to(first, element).element, .count = count};
  array.describe = [get = array.element, count](bool hex) {
    return summary_of(count, [&](std::uint32_t i) { return brief_text(get(i), hex); });
  };
  return array;
}

Value structure_at(Location first, const DataType& type) {
  Value structure = group([first, &type] {
    std::vector<Value::Member> members;
    for (const DataType::Member& member : type.members) {
      members.push_back({member.name, [first, &member] {
                           return stored_at(first + member.offset, member.type, 0);
                         }});
    }
    return members;
  });
  structure.describe = [list = structure.members](bool hex) {
    const std::vector<Value::Member> members = list();
    return summary_of(members.size(), [&](std::uint32_t i) {
      return members[i].name + " = " + brief_text(members[i].get(), hex);
    });
  };
  return structure;
}

Location located(Core& core, AddressSpace space, std::int64_t address) {
  if (space == AddressSpace::external) throw InputError("this chip has no external memory");
  if (space == AddressSpace::code) return core.at(Space::code, address);
  return core.at(space == AddressSpace::sfr ? Space::sfr : Space::data, address);
}

Location pointee(Core& core, const DataType& pointer, std::int64_t bits) {
  const std::int64_t tag = bits >> 16;
  const AddressSpace tagged = tag == 0x80   ? AddressSpace::code
                              : tag == 0x40 ? AddressSpace::memory
                                            : AddressSpace::external;
  const AddressSpace space = pointer.target_space.value_or(tagged);
  // Through a generic pointer, internal RAM is reached by the low byte alone.
  return located(core, space,
                 bits & (core.is_mcs51() && space == AddressSpace::memory ? 0xFF : 0xFFFF));
}

Value as_pointer(const Value& bits, Core& core, const DataType& type) {
  Value pointer = in_hex(bits, 8 * type.size);
  if (type.target != nullptr && type.target->kind == DataType::Kind::function) {
    pointer.describe = [bits, &core, address = pointer.describe](bool hex) {
      const std::string name = core.symbols.describe(bits.number().whole & 0xFFFF);
      return address(hex) + (name.empty() ? "" : " <" + name + ">");
    };
    return pointer;
  }
  pointer.is_pointer = true;
  pointer.count = 1;
  pointer.element = [bits, &core, &type](std::int64_t index) {
    return pointer_to(pointee(core, type, bits.number().whole), type.target).element(index);
  };
  return pointer;
}

Value as_float(const Value& bits) {
  return {.read =
              [bits] {
                return Number::of_real(
                    std::bit_cast<float>(static_cast<std::uint32_t>(bits.number().whole)));
              },
          .write =
              [bits](Number to) {
                bits.assign({std::bit_cast<std::uint32_t>(static_cast<float>(to.as_real()))});
              }};
}

/// `bits` holds all of the type's bytes.
Value typed_number(const Value& bits, Core& core, const DataType& type) {
  using Kind = DataType::Kind;
  Value value = bits;
  if (type.kind == Kind::integer) value = bits_of(bits, 0, 8 * type.size, type.is_signed);
  if (type.kind == Kind::floating) value = as_float(bits);
  if (type.kind == Kind::pointer) value = as_pointer(bits, core, type);
  if (type.kind == Kind::bits && type.bit_count != 0 &&
      type.first_bit + type.bit_count <= 8 * type.size) {
    value = bits_of(bits, type.first_bit, type.bit_count, type.is_signed);
  }
  value.type = type.name;
  return value;
}

// Two bytes are far more often a number than an array, but they can be opened as either.
Value untyped_at(Location first, std::uint32_t size) {
  Value value = array_at(first, nullptr, size > 1 ? size : 0);
  value.type = size == 1 ? "byte" : fmt::format("{} bytes", size);
  if (size > kWidestNumber) return value;
  const Value number = number_at(first, std::max(size, 1U));
  value.read = number.read;
  value.write = number.write;
  if (size <= 2) value.describe = {};
  if (size != 0) return value;
  value.type = "unknown size";
  value.describe = [number](bool hex) { return number.text(hex) + " (first byte)"; };
  return value;
}

Value bit_at(Core& core, std::uint32_t bit) {
  constexpr std::uint32_t kFirstBitByte = 0x20;
  const Location byte =
      bit < 0x80 ? core.at(Space::data, kFirstBitByte + bit / 8) : core.at(Space::sfr, bit & 0xF8);
  Value value = bits_of(stored_at(byte, nullptr, 1), bit % 8, 1);
  value.type = "__bit";
  return value;
}

Value in_registers(const Frame& frame, const Variable& variable) {
  // A caller's registers have been saved somewhere that the file does not tell.
  if (frame.level != 0) return unavailable("in registers that a later call may have changed");
  Core& core = *frame.core;
  std::vector<Location> bytes;
  for (const std::string& name : variable.registers) {
    if (name.size() != 2 || name[0] != 'r' || name[1] < '0' || name[1] > '7')
      return unavailable("in " + name + " for only a moment");
    bytes.push_back(core.bank() + (name[1] - '0'));
  }
  if (bytes.empty() || bytes.size() > kWidestNumber) return unavailable("not kept");
  Value value = number_in(bytes);
  if (variable.type != nullptr && variable.type->size == bytes.size())
    value = typed_number(value, core, *variable.type);
  value.type += fmt::format(", in {}", fmt::join(variable.registers, " "));
  return value;
}

std::optional<std::int64_t> frame_base(const Frame& frame) {
  Core& core = *frame.core;
  if (!core.is_mcs51()) {
    if (!frame.call || !frame.call->software_sp) return std::nullopt;
    return *frame.call->software_sp - std::int64_t{frame.function->entry_push};
  }
  const std::optional<std::uint32_t> pointer = core.symbols.frame_pointer();
  if (!pointer) return std::nullopt;
  if (frame.level == 0) return core.at(Space::data, *pointer).read();
  // A reentrant function pushes _bp on top of its return address, and points _bp there.
  if (frame.call && !frame.call->vector) return frame.call->stack_pointer + 3;
  return std::nullopt;
}

Value local_value(const Frame& frame, const Variable& variable) {
  using Storage = Variable::Storage;
  Core& core = *frame.core;
  if (in_prologue(core, frame.address)) return unavailable("not yet stored");
  if (variable.storage == Storage::fixed) return global_value(core, variable);
  if (variable.storage == Storage::registers) return in_registers(frame, variable);
  const std::optional<std::int64_t> base = frame_base(frame);
  if (!base) return unavailable("in a frame whose place is not known");
  return stored_at(core.at(Space::data, *base + variable.stack_offset), variable.type,
                   variable.size);
}

bool is_peripheral(const Variable& variable) {
  return variable.space == AddressSpace::sfr ||
         (variable.space == AddressSpace::bit && variable.address >= 0x80);
}

}  // namespace

Value stored_at(Location location, const DataType* type, std::uint32_t size) {
  using Kind = DataType::Kind;
  if (type != nullptr && type->size != 0) size = type->size;
  const Kind kind = type != nullptr ? type->kind : Kind::unknown;
  Value value;
  if (kind == Kind::array) {
    value = array_at(location, type->target, type->count);
  } else if (kind == Kind::structure) {
    value = structure_at(location, *type);
  } else if (kind == Kind::unknown || size == 0 || size > kWidestNumber) {
    value = untyped_at(location, size);
  } else {
    value = typed_number(number_at(location, size), *location.core, *type);
  }
  if (kind != Kind::unknown) value.type = type->name;
  value.location = location;
  value.size = size;
  value.data_type = type;
  return value;
}

Value pointer_to(Location location, const DataType* target) {
  Value pointer = in_hex(constant({location.address}), 16);
  pointer.type = (target != nullptr ? target->name : "byte") + " *";
  pointer.is_pointer = true;
  pointer.count = 1;
  pointer.element = [location, target](std::int64_t index) {
    if (index < -0xFFFF || index > 0xFFFF)
      throw InputError(fmt::format("the index {} is beyond all memory", index));
    const std::uint32_t stride = target != nullptr ? std::max(target->size, 1U) : 1;
    return stored_at(location + index * stride, target, stride);
  };
  return pointer;
}

const DataType& data_type_of(const IntegerType& type) {
  static std::map<std::string_view, DataType> made;
  return made
      .try_emplace(type.name, DataType{DataType::Kind::integer, std::string{type.name}, type.size,
                                       type.is_signed})
      .first->second;
}

Value global_value(Core& core, const Variable& variable) {
  if (variable.space == AddressSpace::bit) return bit_at(core, variable.address);
  return stored_at(located(core, variable.space, variable.address), variable.type, variable.size);
}

std::vector<Value::Member> globals_of(Core& core) {
  std::map<std::string_view, int> uses;
  for (const Variable& variable : core.symbols.variables()) ++uses[variable.name];
  std::vector<Value::Member> members;
  for (const Variable& variable : core.symbols.variables()) {
    if (is_peripheral(variable)) continue;
    const bool needs_scope = uses[variable.name] > 1 && !variable.scope.empty();
    members.push_back({needs_scope ? variable.scope + ':' + variable.name : variable.name,
                       [&core, &variable] { return global_value(core, variable); }});
  }
  std::ranges::stable_sort(members, {},
                           [](const Value::Member& each) { return to_lower(each.name); });
  return members;
}

std::vector<Value::Member> locals_of(const Frame& frame) {
  std::vector<Value::Member> members;
  if (frame.function == nullptr) return members;
  for (const Variable& variable : frame.function->locals) {
    // Two blocks of a function may each have their own `i`, and the file does not bound them.
    std::string name = variable.name;
    for (int twin = 2; std::ranges::count(members, name, &Value::Member::name) != 0; ++twin) {
      name = fmt::format("{}_{}", variable.name, twin);
    }
    members.push_back({name, [frame, &variable] { return local_value(frame, variable); }});
  }
  return members;
}

}  // namespace tvsim::debug
