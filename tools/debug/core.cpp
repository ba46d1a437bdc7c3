#include "tools/debug/core.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/mcs51/state.h>
#include <tvsim/support/input_error.h>

#include <algorithm>

#include "models/core/names.h"
#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/inspect/latch.h"
#include "tools/inspect/recording.h"
#include "tools/run/file_reader.h"
#include "tools/run/perform.h"

namespace tvsim::debug {
namespace {

constexpr unsigned kSpaceShift = 16;
constexpr unsigned kCoreShift = 20;

bool is_in_space(const Location& location) {
  return location.address >= 0 && location.address <= 0xFFFF;
}

/// The 80C51's own SFRs, such as ACC, have none.
const Register* latch_at(const Location& location) {
  const Core& core = *location.core;
  if (!is_in_space(location) || (core.is_mcs51() && location.space != Space::sfr)) return nullptr;
  if (core.chip.info().registers->at(location.address) == nullptr) return nullptr;
  return inspect::find_latch(core.chip, location.address);
}

[[noreturn]] void refuse_location(const Location& location) {
  if (!is_in_space(location))
    throw InputError(fmt::format("{} is not an address", location.address));
  throw InputError("there is no memory at " + format_address(location.address));
}

void write_on_bus(Chip& chip, std::uint32_t address, std::uint8_t data) {
  tlm::tlm_generic_payload payload;
  payload.set_write();
  payload.set_address(address);
  payload.set_data_ptr(&data);
  payload.set_data_length(1);
  sc_core::sc_time delay;
  chip.bus()->socket.get_base_interface().b_transport(payload, delay);
}

}  // namespace

std::optional<std::uint8_t> Location::peek() const {
  if (!is_in_space(*this)) return std::nullopt;
  const std::optional<std::uint8_t> data = core->unit.peek(space, address);
  const Register* latch = latch_at(*this);
  if (!data || latch == nullptr) return data;
  const std::uint8_t write_only = latch->spec().access_bits("o");
  return (*data & ~write_only) | (latch->value() & write_only);
}

std::uint8_t Location::read() const {
  if (const std::optional<std::uint8_t> data = peek()) return *data;
  refuse_location(*this);
}

void Location::write(std::uint8_t data) const {
  if (latch_at(*this) != nullptr) {
    run::perform_now([&] { write_on_bus(core->chip, address, data); });
  } else if (!is_in_space(*this) || !core->unit.poke(space, address, data)) {
    refuse_location(*this);
  }
}

std::string Location::reference() const {
  const unsigned space_digit = core->is_mcs51() ? static_cast<unsigned>(space) : 0;
  return fmt::format(
      "0x{:04X}", (core->id - 1) << kCoreShift | space_digit << kSpaceShift | (address & 0xFFFF));
}

Core::Core(int thread, Chip& its_chip, const SymbolTable& its_symbols)
    : id(thread),
      chip(its_chip),
      processor(*chip.processor()),
      unit(processor.debug()),
      symbols(its_symbols) {
  // Only a CPU that counts its calls keeps cc65's stack pointer for each of them.
  if (inspect::software_sp_of(chip, symbols)) inspect::record_firmware(chip, symbols);
}

Location Core::at(Space space, std::int64_t address) {
  return {this, is_mcs51() ? space : Space::data, address};
}

Location Core::bank() {
  constexpr unsigned kBankBits = 0x18;
  return at(Space::data, at(Space::sfr, mcs51::sfr::kPsw).read() & kBankBits);
}

std::vector<Frame> Core::frames() {
  if (unit.in_reset()) return {{this}};
  std::vector<Frame> all;
  std::uint16_t address = processor.pc();
  for (const CallFrame& call : unit.backtrace()) {
    all.push_back({this, all.size(), address, symbols.function_at(address), call});
    address = call.site;
  }
  all.push_back({this, all.size(), address, symbols.function_at(address)});
  return all;
}

std::vector<std::uint8_t> Core::code_at(std::uint32_t address, std::size_t room) {
  std::vector<std::uint8_t> bytes;
  while (bytes.size() < room) {
    const std::optional<std::uint8_t> byte = at(Space::code, address + bytes.size()).peek();
    if (!byte) break;
    bytes.push_back(*byte);
  }
  return bytes;
}

std::string Core::where(std::uint32_t address) const {
  const std::string known = symbols.where(address);
  return known.empty() ? format_address(address) : known;
}

Cores::Cores(const run::Scene& scene) {
  for (const Board::Fitted* fitted : scene.board.chips()) {
    if (fitted->part->processor() == nullptr) continue;
    cores_.emplace_back(static_cast<int>(cores_.size()) + 1, *fitted->chip(),
                        scene.files.symbols(fitted->name));
  }
}

Core* Cores::named(std::string_view part) {
  const auto found = std::ranges::find_if(
      cores_, [part](const Core& core) { return same_name(core.chip.name(), part); });
  return found != cores_.end() ? &*found : nullptr;
}

Core& Cores::thread(std::int64_t id) {
  if (empty()) throw InputError("this board has no CPU");
  if (id < 1 || id > std::ssize(cores_)) throw InputError(fmt::format("there is no thread {}", id));
  return cores_[id - 1];
}

Location Cores::referred_to(const std::string& reference) {
  const std::string_view digits = without_hex_mark(reference);
  const std::optional<std::uint32_t> number =
      digits.size() != reference.size() ? hex_number(digits) : parse_number<std::uint32_t>(digits);
  const std::uint32_t space = number.value_or(0) >> kSpaceShift & 0xF;
  if (!number || space > static_cast<unsigned>(Space::sfr))
    throw InputError(quote(reference) + " is not a memory reference, such as 0xE000");
  return thread((*number >> kCoreShift) + 1).at(static_cast<Space>(space), *number & 0xFFFF);
}

}  // namespace tvsim::debug
