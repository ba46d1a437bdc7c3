#include "tools/debug/prologue.h"

#include <tvsim/mcs51/state.h>

#include <algorithm>
#include <optional>

namespace tvsim::debug {
namespace {

/// The first statement's line, if the entry belongs to the heading and leads straight there.
std::optional<std::uint32_t> after_heading(Core& core, const Function& function) {
  const SymbolTable& symbols = core.symbols;
  const SourceLine* closing = symbols.line_at(function.range.last);
  for (std::uint32_t address = function.entry; function.range.contains(address);) {
    const SourceLine* line = symbols.line_at(address);
    if (line != nullptr && line->number != function.line) {
      // The statements were on the heading's own line.
      if (line == closing && address != function.entry) break;
      return address;
    }
    const std::vector<std::uint8_t> bytes = core.code_at(address);
    if (bytes.empty()) break;
    const inspect::Instruction next = inspect::decode(core.chip.info(), symbols, bytes, address);
    const Function* reached = next.target ? symbols.function_at(*next.target) : nullptr;
    if (!next.continues || (reached != nullptr && reached->compiled)) break;
    address += next.size;
  }
  return std::nullopt;
}

/// The size of the code at `address` that stores a byte of SDCC's first parameter, or 0.
unsigned parameter_store(Core& core, const Function& function, std::uint32_t address) {
  namespace sfr = mcs51::sfr;
  constexpr std::uint8_t kMovRnDirect = 0xA8;
  constexpr std::uint8_t kMovRnA = 0xF8;
  constexpr std::uint8_t kMovADirect = 0xE5;
  constexpr std::uint8_t kMovDirectDirect = 0x85;
  const std::vector<std::uint8_t> code = core.code_at(address);
  if (code.size() < 3 || (code[1] != sfr::kDpl && code[1] != sfr::kDph && code[1] != sfr::kB))
    return 0;
  const auto holds_target = [&](const Variable& local) {
    return local.storage == Variable::Storage::fixed && local.space == AddressSpace::memory &&
           code[2] - local.address < local.size;
  };
  if ((code[0] & 0xF8) == kMovRnDirect) return 2;
  if (code[0] == kMovADirect && (code[2] & 0xF8) == kMovRnA) return 3;
  return code[0] == kMovDirectDirect && std::ranges::any_of(function.locals, holds_target) ? 3 : 0;
}

}  // namespace

std::uint32_t body_of(Core& core, const Function& function) {
  if (!function.compiled) return function.entry;
  if (!core.is_mcs51()) {
    // Only the push tells that cc65's first line is the heading.
    constexpr std::uint32_t kCallSize = 3;
    if (function.entry_push == 0) return function.entry;
    return after_heading(core, function).value_or(function.entry + kCallSize);
  }
  // SDCC's optimiser can move the first statement's mark up over these stores.
  std::uint32_t body = after_heading(core, function).value_or(function.entry);
  while (const unsigned size = parameter_store(core, function, body)) {
    if (!function.range.contains(body + size)) break;
    body += size;
  }
  return body;
}

bool in_prologue(Core& core, std::uint32_t address) {
  const Function* function = core.symbols.function_at(address);
  return function != nullptr && address >= function->entry && address < body_of(core, *function);
}

}  // namespace tvsim::debug
