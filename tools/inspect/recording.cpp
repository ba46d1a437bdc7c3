#include "tools/inspect/recording.h"

#include <tvsim/core/processor.h>

#include "models/core/debug/debug_unit.h"

namespace tvsim::inspect {

void record_firmware(Chip& chip, const SymbolTable& symbols) {
  DebugUnit::Program program{.software_sp = software_sp_of(chip, symbols)};
  for (const Function& function : symbols.functions()) {
    program.functions.push_back({function.entry, function.range.last});
  }
  chip.processor()->debug().record(program);
}

std::optional<std::uint16_t> software_sp_of(const Chip& chip, const SymbolTable& symbols) {
  const std::optional<std::uint32_t> address = symbols.frame_pointer();
  if (!address || chip.info().instruction_set != InstructionSet::m740) return std::nullopt;
  return static_cast<std::uint16_t>(*address);
}

}  // namespace tvsim::inspect
