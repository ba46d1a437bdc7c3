#include "tools/run/watched_data.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cctype>
#include <memory>
#include <stdexcept>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/core/names.h"
#include "models/mcs51/opcodes.h"
#include "platforms/formats/data_value.h"
#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/inspect/cpu_logs.h"
#include "tools/inspect/log_writer.h"
#include "tools/run/part_memory.h"

namespace tvsim::run {
namespace {

constexpr std::uint32_t kWidestVector = 4;

using Chips = std::vector<const Board::Fitted*>;

/// The CPUs that `text` may mean. It loses its "PART.".
Chips take_part(Reference& text, const Board& board) {
  Chips chips = board.chips();
  std::erase_if(chips,
                [](const Board::Fitted* chip) { return chip->part->processor() == nullptr; });
  for (const Board::Fitted* chip : chips) {
    if (text.member().empty() || !same_name(chip->name, text.part())) continue;
    text.text = text.member();
    return {chip};
  }
  return chips;
}

std::optional<std::uint32_t> take_size(Reference& text) {
  const std::size_t colon = text.text.rfind(':');
  const std::string digits = colon != std::string::npos ? text.text.substr(colon + 1) : "";
  if (digits.empty() || std::isdigit(static_cast<unsigned char>(digits.front())) == 0) return {};
  const std::optional<std::uint32_t> size = parse_number<std::uint32_t>(digits);
  if (!size || *size == 0 || *size > 0x10000) {
    text.origin.refuse(quote(digits) + " is not a size in bytes, from 1 to 65536");
  }
  text.text.resize(colon);
  return size;
}

std::optional<Variable> register_of(const Chip& chip, const std::string& name) {
  for (const RegisterSpec& spec : chip.info().registers->all()) {
    if (!same_name(spec.name, name)) continue;
    const bool mcs51 = chip.info().instruction_set == InstructionSet::mcs51;
    return Variable{.space = mcs51 ? AddressSpace::sfr : AddressSpace::memory,
                    .address = spec.address};
  }
  return std::nullopt;
}

// Hex needs its mark or a leading digit, or a mistyped name such as "ADC" would pass for it.
std::optional<Variable> address_of(const std::string& text) {
  const std::string_view digits = without_hex_mark(text);
  const std::optional<std::uint32_t> address = hex_number(digits);
  if (!address) return std::nullopt;
  const bool marked =
      digits.size() != text.size() || std::isdigit(static_cast<unsigned char>(text.front())) != 0;
  return marked ? std::optional{Variable{.address = *address}} : std::nullopt;
}

/// Of the one chip for which `find` gives something.
template <class Find>
std::optional<std::pair<const Board::Fitted*, Variable>> find_on_one(const Chips& chips,
                                                                     const Reference& name,
                                                                     const Find& find) {
  std::optional<std::pair<const Board::Fitted*, Variable>> found;
  for (const Board::Fitted* chip : chips) {
    std::optional<Variable> place = find(*chip);
    if (!place) continue;
    if (found) {
      name.origin.refuse(fmt::format("several chips have {}; say which, as in {}.{}",
                                     quote(name.text), chip->name, name.text));
    }
    found.emplace(chip, std::move(*place));
  }
  return found;
}

[[noreturn]] void refuse_unknown(const Reference& name, const Chips& chips, FileReader& files) {
  std::vector<std::string> known;
  bool has_symbols = false;
  for (const Board::Fitted* chip : chips) {
    const SymbolTable& symbols = files.symbols(chip->name);
    has_symbols = has_symbols || !symbols.empty();
    for (const Variable& each : symbols.variables()) known.push_back(each.name);
    for (const RegisterSpec& spec : chip->chip()->info().registers->all())
      known.push_back(spec.name);
  }
  const std::optional<std::string> nearest = nearest_name(name.text, known);
  name.origin.refuse(quote(name.text) + " is no variable or register, nor an address such as 0x2A" +
                     (nearest       ? "; did you mean " + quote(*nearest) + "?"
                      : has_symbols ? "; a debug file may lack function statics and bits"
                                    : "; the firmware's names need its debug file, or --labels"));
}

}  // namespace

WatchedData WatchedData::named(const Reference& text, const Board& board, FileReader& files) {
  board.processors(text.origin);
  Reference given = text;
  const std::optional<std::uint32_t> size = take_size(given);
  Reference name = given;
  const Chips chips = take_part(name, board);
  auto found = find_on_one(chips, name, [&](const Board::Fitted& chip) {
    std::optional<Variable> place = variable_called(name, files.symbols(chip.name));
    if (!place) place = register_of(*chip.chip(), name.text);
    return place ? place : address_of(name.text);
  });
  if (!found) refuse_unknown(name, chips, files);
  auto& [chip, place] = *found;
  if (size && size != place.size) {
    if (place.space == AddressSpace::bit) text.origin.refuse(quote(name.text) + " is one bit");
    place.size = *size;
    place.type = nullptr;
  }
  return {given, *chip, files.symbols(chip->name), place};
}

std::optional<WatchedData> WatchedData::variable(const Reference& text, const Board& board,
                                                 FileReader& files) {
  Reference name = text;
  const Chips chips = take_part(name, board);
  const auto found = find_on_one(chips, name, [&](const Board::Fitted& chip) {
    return variable_called(name, files.symbols(chip.name));
  });
  if (!found) return std::nullopt;
  return WatchedData{text, *found->first, files.symbols(found->first->name), found->second};
}

WatchedData::WatchedData(const Reference& text, const Board::Fitted& chip,
                         const SymbolTable& symbols, Variable place)
    : name_(text.text),
      chip_(&chip),
      symbols_(&symbols),
      place_(std::move(place)),
      in_sfrs_(place_.is_register()) {
  place_.size = std::max(place_.size, 1U);
  const bool bit = place_.space == AddressSpace::bit;
  const std::uint32_t first = byte_address(place_);
  bytes_ = {first, bit ? first : first + place_.size - 1};
  DebugUnit& debug = chip.part->processor()->debug();
  try {
    if (place_.space == AddressSpace::code || place_.space == AddressSpace::external) {
      throw std::invalid_argument("it is not in the chip's RAM");
    }
    debug.remove(debug.add_watch({in_sfrs_ ? Space::sfr : Space::data, bytes_}, {}));
  } catch (const std::invalid_argument& error) {
    text.origin.refuse(fmt::format("{} cannot be watched: {}", quote(name_), error.what()));
  }
}

const RegisterSpec* WatchedData::register_at(std::uint32_t address) const {
  const ChipInfo& info = chip_->chip()->info();
  const bool on_bus = in_sfrs_ || info.instruction_set == InstructionSet::m740;
  return on_bus ? info.registers->at(address) : nullptr;
}

WatchedData::Contents WatchedData::contents() const {
  Contents contents(bytes_.size());
  for (Memory* ram : in_sfrs_ ? std::vector<Memory*>{} : chip_->chip()->ram()) {
    const std::span<const std::uint8_t> bytes = ram->contents();
    for (std::uint32_t offset = 0; offset < contents.size(); ++offset) {
      const std::uint32_t index = bytes_.first + offset - ram->range().first;
      if (index < bytes.size() && ram->written()[index] != 0) contents[offset] = bytes[index];
    }
  }
  return contents;
}

// The CPU writes a bit by writing its whole byte.
bool WatchedData::is_for_another_bit(std::uint16_t pc) const {
  if (place_.space != AddressSpace::bit) return false;
  DebugUnit& debug = chip_->part->processor()->debug();
  return mcs51::kOpcodes[debug.peek(Space::code, pc).value_or(0)].first == mcs51::Operand::bit &&
         debug.peek(Space::code, pc + 1U) != place_.address;
}

void WatchedData::follow(Listener listener, Time until) const {
  DebugUnit& debug = chip_->part->processor()->debug();
  const auto id = std::make_shared<DebugUnit::Id>();
  *id = debug.add_watch({in_sfrs_ ? Space::sfr : Space::data, bytes_},
                        [this, &debug, id, until, listener = std::move(listener),
                         known = contents()](const DebugUnit::Hit& hit) mutable {
                          const std::uint32_t offset = hit.address - bytes_.first;
                          known[offset] = hit.data;
                          if (now() >= until) {
                            debug.remove(*id);
                          } else if (!is_for_another_bit(hit.pc)) {
                            listener(hit.pc, offset, known);
                          }
                          return false;
                        });
}

std::optional<std::int64_t> WatchedData::value_of(const Contents& contents) const {
  std::vector<std::uint8_t> bytes;
  for (const std::optional<std::uint8_t>& byte : contents) {
    if (!byte || contents.size() > sizeof(std::int64_t)) return std::nullopt;
    bytes.push_back(place_.space == AddressSpace::bit ? *byte >> place_.address % 8 & 1 : *byte);
  }
  return integer_value(place_, bytes);
}

std::string WatchedData::name_of_byte(std::uint32_t offset) const {
  const std::uint32_t address = bytes_.first + offset;
  if (const RegisterSpec* spec = register_at(address)) return spec->name;
  if (place_.space == AddressSpace::bit) return name_;
  std::string known = symbols_->describe_data(place_.space, address);
  if (!known.empty()) return known;
  return offset == 0 ? name_ : fmt::format("{}+{}", name_, offset);
}

void WatchedData::log(OutputFile& file, bool has_registers, Time until) const {
  const auto writer = std::make_shared<inspect::LogWriter>(*chip_->chip(), *symbols_, file);
  follow(
      [this, writer, has_registers](std::uint16_t pc, std::uint32_t offset, const Contents& known) {
        const std::uint32_t address = bytes_.first + offset;
        if (has_registers && register_at(address) != nullptr) return;
        std::string text =
            inspect::access_text(true, address, name_of_byte(offset), known[offset].value_or(0));
        if (const auto value = value_of(known)) text += fmt::format(" {}={}", name_, *value);
        writer->write(pc, text);
      },
      until);
}

// What has a value is one signal. Anything else has one for each element, or for each byte.
void WatchedData::trace(Tracer& tracer, Time until) const {
  const DataType* type = place_.type;
  const bool whole = bytes_.size() <= kWidestVector && value_of(Contents(bytes_.size(), 0));
  const bool elements = type != nullptr && type->kind == DataType::Kind::array &&
                        type->target != nullptr && type->target->size - 1 < kWidestVector &&
                        bytes_.size() % type->target->size == 0;
  const std::uint32_t step = whole ? bytes_.size() : elements ? type->target->size : 1;
  unsigned width = place_.space == AddressSpace::bit ? 1 : 8 * step;
  if (type != nullptr && type->kind == DataType::Kind::bits) width = std::max(type->bit_count, 1U);

  std::vector<Tracer::Vector> vectors;
  for (std::uint32_t index = 0; index < bytes_.size() / step; ++index) {
    vectors.push_back(tracer.add_vector(whole ? name_ : fmt::format("{}_{}", name_, index), width));
  }
  const auto show = [=, this, &tracer](std::uint16_t, std::uint32_t offset, const Contents& known) {
    std::uint64_t value = 0;
    for (std::uint32_t byte = step; byte-- > 0;) {
      const std::optional<std::uint8_t>& part = known[offset / step * step + byte];
      if (!part) return;
      value = value << 8 | *part;
    }
    if (whole) value = value_of(known).value_or(0) & ((std::uint64_t{1} << width) - 1);
    tracer.set(vectors[offset / step], static_cast<std::uint32_t>(value));
  };
  tracer.on_open([=, this] {
    const Contents known = contents();
    for (std::uint32_t offset = 0; offset < known.size(); offset += step) show(0, offset, known);
    follow(show, until);
  });
}

}  // namespace tvsim::run
