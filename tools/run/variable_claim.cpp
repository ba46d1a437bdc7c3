#include "tools/run/variable_claim.h"

#include <fmt/core.h>
#include <tvsim/core/processor.h>

#include <algorithm>
#include <vector>

#include "models/core/debug/debug_unit.h"
#include "platforms/formats/data_value.h"
#include "support/name_list.h"
#include "support/text.h"

namespace tvsim::run {
namespace {

const Board::Fitted& cpu_meant(const Expectation& expected, const Board& board) {
  const auto& [name, origin] = expected.subject;
  if (!name.empty()) {
    const Board::Fitted& part = board.part(name, origin);
    if (part.part->processor() == nullptr) origin.refuse(quote(name) + " has no CPU");
    return part;
  }
  const std::vector<const Board::Fitted*> all = board.processors(expected.origin);
  if (all.size() > 1) expected.origin.refuse("the board has several CPUs; choose one with 'part'");
  return *all.front();
}

Variable number_called(const Reference& name, const SymbolTable& symbols) {
  const std::optional<Variable> variable = variable_called(name, symbols);
  if (!variable) {
    std::vector<std::string> known;
    for (const Variable& each : symbols.variables()) {
      if (!each.is_register()) known.push_back(each.name);
    }
    name.origin.refuse(symbols.empty()
                           ? quote(name.text) + " needs a debug file, beside the ROM or as 'labels'"
                           : unknown_name_message("variable", name.text, known));
  }
  const std::string remedy = "; to compare bytes, give it as 'address'";
  if (variable->size == 0)
    name.origin.refuse("no file gives the size of " + quote(name.text) + remedy);
  if (variable->size > sizeof(std::int64_t) ||
      !integer_value(*variable, std::vector<std::uint8_t>(variable->size)))
    name.origin.refuse(quote(name.text) + " is not one whole number" + remedy);
  return *variable;
}

/// With no type, a variable may be signed or not, and is read as unsigned.
std::int64_t value_within(const Variable& variable, std::int64_t value, const Origin& origin) {
  const DataType* type = variable.type;
  unsigned bits = type != nullptr && type->bit_count != 0 ? type->bit_count : 8 * variable.size;
  if (variable.space == AddressSpace::bit) bits = 1;
  if (bits >= 63) return value;
  const std::int64_t span = std::int64_t{1} << bits;
  const bool is_signed = type != nullptr && type->is_signed;
  const std::int64_t least = is_signed || (type == nullptr && bits > 1) ? -span / 2 : 0;
  const std::int64_t most = (is_signed ? span / 2 : span) - 1;
  if (value < least || value > most)
    origin.refuse(fmt::format("{} can only be {} to {}", quote(variable.name), least, most));
  return value < 0 && !is_signed ? value + span : value;
}

}  // namespace

VariableClaim::VariableClaim(const Expectation& expected, const Board& board, FileReader& files)
    : name_(expected.address),
      part_(cpu_meant(expected, board)),
      variable_(number_called(name_, files.symbols(part_.name))),
      memory_(part_, variable_, variable_.size, name_.origin),
      wanted_(value_within(variable_, expected.number, name_.origin)) {}

std::optional<std::int64_t> VariableClaim::value() const {
  std::vector<std::uint8_t> bytes;
  for (const std::optional<std::uint8_t> byte : memory_.read()) {
    if (!byte) return std::nullopt;
    bytes.push_back(*byte);
  }
  return integer_value(variable_, bytes);
}

std::string VariableClaim::observation() const {
  const std::optional<std::int64_t> found = value();
  if (!found) return "it was never written";
  const std::int64_t span = std::int64_t{1} << 8 * std::min(variable_.size, 4U);
  const bool maybe_negative = variable_.type == nullptr && *found >= span / 2;
  return fmt::format("it is {}", *found) +
         (maybe_negative ? fmt::format(", or {} if signed", *found - span) : "");
}

void VariableClaim::follow(std::function<void()> changed) const {
  const std::uint32_t first = byte_address(variable_);
  const AddressRange range{first, first + variable_.size - 1};
  const auto holds_it = [&](const Memory* ram) { return ram->range().contains(first); };
  if (variable_.space == AddressSpace::code || variable_.is_register() ||
      std::ranges::none_of(part_.chip()->ram(), holds_it)) {
    name_.origin.refuse(quote(name_.text) + " is not in RAM, so can only be looked at; use 'at'");
  }
  part_.part->processor()->debug().add_watch({Space::data, range},
                                             [call = std::move(changed)](const DebugUnit::Hit&) {
                                               call();
                                               return false;
                                             });
}

}  // namespace tvsim::run
