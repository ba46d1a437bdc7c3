#include "tools/run/breakpoint.h"

#include "models/core/names.h"
#include "tools/inspect/listing.h"

namespace tvsim::run {

Breakpoint set_breakpoint(const std::string& text, const Board& board, FileReader& files) {
  Reference place{text, {.option = "--until-pc"}};
  const std::vector<const Board::Fitted*> processors = board.processors(place.origin);
  const Board::Fitted* chip = processors.front();
  for (const Board::Fitted* candidate : processors) {
    if (place.member().empty() || !same_name(candidate->name, place.part())) continue;
    chip = candidate;
    place.text = place.member();
    break;
  }
  const Breakpoint breakpoint{chip->part->processor(),
                              inspect::code_addresses(place, files.symbols(chip->name)).front()};
  if (breakpoint.address > 0xFFFF) place.origin.refuse("the PC goes no higher than FFFFh");
  breakpoint.processor->break_at(breakpoint.address);
  return breakpoint;
}

}  // namespace tvsim::run
