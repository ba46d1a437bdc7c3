#include "tools/run/part_memory.h"

#include <fmt/core.h>
#include <tvsim/board/i2c/slave.h>
#include <tvsim/core/processor.h>
#include <tvsim/mcs51/state.h>
#include <tvsim/support/input_error.h>

#include <algorithm>

#include "models/core/debug/debug_unit.h"
#include "models/core/names.h"
#include "platforms/formats/data_value.h"
#include "platforms/formats/rom_file.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/inspect/debug_read.h"

namespace tvsim::run {
namespace {

using ByteReader = std::function<std::optional<std::uint8_t>()>;

ByteReader device_reader(I2cSlave& device, std::uint64_t address) {
  if (address >= device.contents().size()) return {};
  return [&device, address] { return device.contents()[address]; };
}

ByteReader ram_reader(Chip& chip, std::uint64_t address) {
  for (Memory* ram : chip.ram()) {
    if (!ram->range().contains(address)) continue;
    return [ram, offset = address - ram->range().first] {
      const std::uint8_t byte = ram->contents()[offset];  // This also brings written() up to date.
      return ram->written()[offset] != 0 ? std::optional{byte} : std::nullopt;
    };
  }
  return {};
}

ByteReader bus_reader(Chip& chip, std::uint32_t address) {
  return [&chip, address] {
    std::uint8_t byte = 0;
    const bool there =
        inspect::debug_read(chip.bus()->socket.get_base_interface(), address, {&byte, 1}) == 1;
    return there ? std::optional{byte} : std::nullopt;
  };
}

ByteReader cpu_reader(Chip& chip, std::string_view name, unsigned shift = 0) {
  return [&chip, name, shift] {
    const std::vector<Processor::RegisterValue> values = chip.processor()->registers();
    const auto found = std::ranges::find(values, name, &Processor::RegisterValue::name);
    return static_cast<std::uint8_t>(found->value >> shift);
  };
}

ByteReader register_reader(Chip& chip, std::uint64_t address) {
  const RegisterSpec* spec = address <= 0xFFFF ? chip.info().registers->at(address) : nullptr;
  if (spec == nullptr || spec->access_bits("o") != 0) return {};
  if (chip.info().instruction_set == InstructionSet::mcs51) {
    namespace sfr = mcs51::sfr;
    if (address == sfr::kAcc) return cpu_reader(chip, "a");
    if (address == sfr::kB) return cpu_reader(chip, "b");
    if (address == sfr::kPsw) return cpu_reader(chip, "psw");
    if (address == sfr::kSp) return cpu_reader(chip, "sp");
    if (address == sfr::kDpl) return cpu_reader(chip, "dptr");
    if (address == sfr::kDph) return cpu_reader(chip, "dptr", 8);
  }
  return bus_reader(chip, spec->address);
}

/// The 740's OSD RAM and ROM share the bus with its registers.
bool is_bus_memory(const ChipInfo& info, std::uint64_t address) {
  return info.instruction_set == InstructionSet::m740 && address <= 0xFFFF &&
         std::ranges::any_of(info.memory_map, [&](const MemoryRegion& region) {
           return region.range.contains(address) &&
                  info.registers->at(region.range.first) == nullptr;
         });
}

// The 80C51 has both RAM and registers at 80h to BFh. There, a number means RAM.
ByteReader chip_reader(Chip& chip, std::uint64_t address) {
  if (ByteReader reader = ram_reader(chip, address)) return reader;
  if (ByteReader reader = register_reader(chip, address)) return reader;
  return is_bus_memory(chip.info(), address) ? bus_reader(chip, address) : ByteReader{};
}

const RegisterSpec* named_register(const Chip* chip, std::string_view name) {
  if (chip == nullptr) return nullptr;
  const std::vector<RegisterSpec>& all = chip->info().registers->all();
  const auto found = std::ranges::find_if(
      all, [name](const RegisterSpec& spec) { return same_name(spec.name, name); });
  return found != all.end() ? &*found : nullptr;
}

ByteReader bit_reader(const ByteReader& whole, unsigned bit) {
  if (!whole) return {};
  return [whole, bit]() -> std::optional<std::uint8_t> {
    const std::optional<std::uint8_t> byte = whole();
    return byte ? std::optional<std::uint8_t>{*byte >> bit & 1} : std::nullopt;
  };
}

ByteReader variable_reader(Chip& chip, const Variable& variable, std::uint64_t address) {
  if (chip.info().instruction_set == InstructionSet::m740) return chip_reader(chip, address);
  if (variable.space == AddressSpace::external) return {};
  if (variable.space == AddressSpace::code) {
    if (address > program_rom(chip.info())->last) return {};
    return [&chip, address] { return chip.processor()->debug().peek(Space::code, address); };
  }
  ByteReader byte =
      variable.is_register() ? register_reader(chip, address) : ram_reader(chip, address);
  if (variable.space != AddressSpace::bit) return byte;
  return address == byte_address(variable) ? bit_reader(byte, variable.address % 8) : ByteReader{};
}

// Hex needs its mark, or a mistyped name such as "ADC" would pass for it.
std::optional<std::uint32_t> marked_address(std::string_view text) {
  const std::string_view digits = without_hex_mark(text);
  return digits.size() != text.size() ? hex_number(digits) : std::nullopt;
}

[[noreturn]] void refuse_place(const Chip* chip, const Reference& place,
                               const SymbolTable& symbols) {
  std::vector<std::string> known;
  if (chip != nullptr) {
    for (const RegisterSpec& spec : chip->info().registers->all()) known.push_back(spec.name);
  }
  for (const Variable& variable : symbols.variables()) known.push_back(variable.name);
  const std::optional<std::string> nearest = nearest_name(place.text, known);
  place.origin.refuse(quote(place.text) +
                      " is no register or label of this part, nor an address such as 0x2A" +
                      (nearest ? "; did you mean " + quote(*nearest) + "?" : ""));
}

}  // namespace

std::optional<Variable> variable_called(const Reference& name, const SymbolTable& symbols) {
  try {
    return symbols.find_variable(name.text);
  } catch (const InputError& error) {
    name.origin.refuse(error.what());
  }
}

PartMemory::PartMemory(const Board::Fitted& part, const Reference& place, std::size_t length,
                       FileReader& files)
    : part_(*part.part) {
  Chip* chip = part.chip();
  auto* device = dynamic_cast<I2cSlave*>(&part_);
  if (chip == nullptr && device == nullptr)
    place.origin.refuse(quote(part.name) + " has no memory");
  if (const RegisterSpec* named = named_register(chip, place.text)) {
    add_readers(part, named->address, length, place.origin,
                [&](std::uint64_t at) { return register_reader(*chip, at); });
  } else if (const auto address = marked_address(place.text)) {
    add_readers(part, *address, length, place.origin, [&](std::uint64_t at) {
      return chip != nullptr ? chip_reader(*chip, at) : device_reader(*device, at);
    });
  } else if (const auto variable = variable_called(place, files.symbols(part.name))) {
    readers_ = PartMemory{part, *variable, length, place.origin}.readers_;
  } else {
    refuse_place(chip, place, files.symbols(part.name));
  }
}

PartMemory::PartMemory(const Board::Fitted& part, const Variable& variable, std::size_t length,
                       const Origin& origin)
    : part_(*part.part) {
  add_readers(part, byte_address(variable), length, origin,
              [&](std::uint64_t at) { return variable_reader(*part.chip(), variable, at); });
}

void PartMemory::add_readers(const Board::Fitted& part, std::uint64_t first, std::size_t length,
                             const Origin& origin,
                             const std::function<Reader(std::uint64_t)>& reader_at) {
  for (std::uint64_t address = first; address < first + length; ++address) {
    if (!readers_.emplace_back(reader_at(address))) {
      origin.refuse(
          fmt::format("{} has nothing that can be read at {:02X}h", quote(part.name), address));
    }
  }
}

std::vector<std::optional<std::uint8_t>> PartMemory::read() const {
  std::vector<std::optional<std::uint8_t>> bytes;
  bytes.reserve(readers_.size());
  for (const ByteReader& reader : readers_) bytes.push_back(reader());
  return bytes;
}

bool PartMemory::follow(std::function<void()> changed) const {
  auto* device = dynamic_cast<I2cSlave*>(&part_);
  if (device != nullptr) device->on_store([call = std::move(changed)](std::size_t) { call(); });
  return device != nullptr;
}

}  // namespace tvsim::run
