#include "tools/run/breakpoint.h"

#include <fmt/core.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include "models/core/debug/debug_unit.h"
#include "models/core/names.h"
#include "support/quantities.h"
#include "tools/inspect/listing.h"

namespace tvsim::run {

Breakpoint::Breakpoint(const std::string& text, const Board& board, FileReader& files)
    : files_(files) {
  Reference place{text, {.option = "--until-pc"}};
  const std::vector<const Board::Fitted*> processors = board.processors(place.origin);
  chip_ = processors.front();
  // A part may have the name of a source, as in "tuner.c:12".
  const std::size_t colon = text.rfind(':');
  const bool in_source =
      colon != std::string::npos && files.symbols(chip_->name).has_source(text.substr(0, colon));
  for (const Board::Fitted* candidate : processors) {
    if (in_source || place.member().empty() || !same_name(candidate->name, place.part())) continue;
    chip_ = candidate;
    place.text = place.member();
    break;
  }

  std::vector<std::uint32_t> addresses;
  try {
    addresses = inspect::code_addresses(place, files.symbols(chip_->name));
  } catch (const InputError& error) {
    if (processors.size() == 1 || place.text != text) throw;
    throw InputError(fmt::format("{}; that is for {}, so name another CPU as in {}.{}",
                                 error.what(), chip_->name, processors.back()->name, text));
  }
  for (const std::uint32_t address : addresses) {
    if (address > 0xFFFF) place.origin.refuse("the PC goes no higher than FFFFh");
    chip_->part->processor()->debug().add_breakpoint(address, [this] { return reached_ = true; });
  }
  wanted_ = format_address(addresses.front());
  if (hex_number(without_hex_mark(place.text)) != addresses.front())
    wanted_ = fmt::format("{} ({})", place.text, wanted_);
}

std::string Breakpoint::shortfall() const {
  const std::uint32_t pc = chip_->part->processor()->pc();
  const std::string where = files_.symbols(chip_->name).where(pc);
  return fmt::format("--until-pc: {} was not reached in {}; the PC is at {}{}", wanted_,
                     format_time(now()), format_address(pc), where.empty() ? "" : " " + where);
}

}  // namespace tvsim::run
