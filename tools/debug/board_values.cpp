#include "tools/debug/board_values.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <array>

#include "models/core/names.h"
#include "support/numbers.h"
#include "support/quantities.h"
#include "tools/debug/program_values.h"

namespace tvsim::debug {
namespace {

using ValueMembers = std::vector<Value::Member>;

/// Also gives each bit by its number, as in P2.3.
Value with_fields(Value byte, const std::vector<FieldSpec>& fields) {
  const Value plain = byte;
  byte.find = [plain](std::string_view name) -> std::optional<Value> {
    const std::optional<unsigned> bit = parse_number<unsigned>(name);
    if (!bit || *bit > 7) return std::nullopt;
    return bits_of(plain, *bit, 1);
  };
  if (fields.empty()) return byte;
  byte.members = [plain, &fields] {
    ValueMembers members;
    for (const FieldSpec& field : fields) {
      members.push_back(
          {field.name, [plain, &field] { return bits_of(plain, field.low, field.width); }});
    }
    return members;
  };
  return byte;
}

const std::vector<FieldSpec>& flags_of(const Core& core, std::string_view name) {
  static const std::vector<FieldSpec> kNone;
  static const std::vector<FieldSpec> k740Status{{"N", 7}, {"V", 6}, {"T", 5}, {"B", 4},
                                                 {"D", 3}, {"I", 2}, {"Z", 1}, {"C", 0}};
  if (name == "psw") return (*core.chip.info().registers)["PSW"].fields;
  return name == "ps" ? k740Status : kNone;
}

Value cpu_register(Core& core, std::string_view name, unsigned bits) {
  Value value{.type = fmt::format("{} bits", bits)};
  value.read = [&core, name] {
    if (name == "pc") return Number{core.processor.pc()};
    const std::vector<Processor::RegisterValue> all = core.processor.registers();
    return Number{std::ranges::find(all, name, &Processor::RegisterValue::name)->value};
  };
  value.write = [&core, name, bits](Number to) {
    if (core.unit.set_register(name, fitted_to(to, bits))) return;
    throw InputError(core.unit.in_reset()
                         ? "the CPU is in reset"
                         : "the CPU is in the middle of an instruction; step by one first");
  };
  return with_fields(in_hex(value, bits), flags_of(core, name));
}

Value byte_in_hex(Location location) {
  Value byte = in_hex(stored_at(location, nullptr, 1), 8);
  byte.element = {};
  return byte;
}

Value peripheral_register(Core& core, const RegisterSpec& spec) {
  Value value = byte_in_hex(core.at(Space::sfr, spec.address));
  value.type = spec.title;
  return with_fields(value, spec.fields);
}

Value address_space(Location first, std::uint32_t size) {
  return {
      .type = fmt::format("{} bytes", size),
      .describe =
          [size](bool /*hex*/) { return format_address(0) + " to " + format_address(size - 1); },
      .element =
          [first](std::int64_t address) {
            return byte_in_hex({first.core, first.space, address});
          },
      .count = size,
      .location = first,
      .size = size};
}

Value pin_value(const Pin& pin) {
  const auto volts = [&pin] {
    return Value{.read = [&pin] { return Number::of_real(pin.volts().value); }};
  };
  return {
      .read = [&pin] { return Number{pin.level() ? 1 : 0}; },
      .write =
          [](Number /*to*/) {
            throw InputError("a pin or net follows its drivers; 'actions' lists what those can do");
          },
      .describe = [&pin](bool /*hex*/) -> std::string {
        if (pin.floating()) return "floating";
        return fmt::format("{:d} ({:.4g} V)", pin.level(), pin.volts().value);
      },
      .find = [volts](std::string_view name) -> std::optional<Value> {
        if (name != "volts") return std::nullopt;
        return volts();
      }};
}

}  // namespace

Value cpu_registers(Core& core) {
  return group([&core] {
    ValueMembers members{{"pc", [&core] { return cpu_register(core, "pc", 16); }}};
    for (const Processor::RegisterValue& each : core.processor.registers()) {
      members.push_back({std::string{each.name},
                         [&core, each] { return cpu_register(core, each.name, each.bits); }});
    }
    for (unsigned number = 0; core.is_mcs51() && number < 8; ++number) {
      members.push_back({fmt::format("r{}", number),
                         [&core, number] { return byte_in_hex(core.bank() + number); }});
    }
    members.push_back({"cycles", [&core] { return constant({core.processor.cycles().count}); }});
    return members;
  });
}

Value peripheral_registers(Core& core) {
  return group([&core] {
    ValueMembers members;
    for (const RegisterSpec& spec : core.chip.info().registers->all()) {
      members.push_back({spec.name, [&core, &spec] { return peripheral_register(core, spec); }});
    }
    return members;
  });
}

std::optional<Value> find_field(Core& core, std::string_view name) {
  std::optional<Value> found;
  std::vector<std::string> owners;
  for (const RegisterSpec& spec : core.chip.info().registers->all()) {
    for (const FieldSpec& field : spec.fields) {
      if (field.name != name) continue;
      found = peripheral_register(core, spec).member(name);
      owners.push_back(spec.name + '.' + field.name);
    }
  }
  if (owners.size() > 1) throw InputError(fmt::format("say which: {}", fmt::join(owners, ", ")));
  return found;
}

Value address_spaces(Core& core) {
  return group([&core] {
    const auto space = [&core](const char* name, Space which, std::uint32_t size) {
      return Value::Member{
          name, [first = core.at(which, 0), size] { return address_space(first, size); }};
    };
    if (!core.is_mcs51()) return ValueMembers{space("memory", Space::data, 0x10000)};
    return ValueMembers{space("memory", Space::data, core.chip.ram().back()->range().last + 1),
                        space("code", Space::code, core.chip.code_memory()->range().last + 1),
                        space("sfr", Space::sfr, 0x100)};
  });
}

Value pins_of(const Part& part) {
  Value pins = group([&part] {
    ValueMembers members;
    for (const Part::NamedPin& each : part.pins()) {
      members.push_back({each.names.front(), [&each] { return pin_value(*each.pin); }});
    }
    return members;
  });
  pins.find = [&part](std::string_view name) -> std::optional<Value> {
    const Pin* pin = part.find_pin(name);
    if (pin == nullptr) return std::nullopt;
    return pin_value(*pin);
  };
  return pins;
}

Value nets_of(const Board& board) {
  return group([&board] {
    ValueMembers members;
    for (const Board::NamedNet& net : board.nets()) {
      members.push_back({net.name, [&net] { return pin_value(*net.pin); }});
    }
    return members;
  });
}

}  // namespace tvsim::debug
