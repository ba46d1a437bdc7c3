#include "tools/run/firmware_limit.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <functional>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "platforms/loader/named.h"
#include "tools/inspect/recording.h"

namespace tvsim::run {
namespace {

using Figure = FirmwareFigure::Kind;

Origin origin_of(const FirmwareFigure& figure) { return {figure.file, figure.line, "--check"}; }

const Board::Fitted& chip_for(const FirmwareFigure& figure, const Board& board) {
  const Origin origin = origin_of(figure);
  const std::vector<const Board::Fitted*> chips = board.processors(origin);
  if (!figure.part.empty()) {
    return *find_named(chips, figure.part, "part with a CPU", origin, &Board::Fitted::name);
  }
  if (chips.size() > 1) {
    origin.refuse(fmt::format(R"(the board has several CPUs; say which, as in part = "{}")",
                              chips.front()->name));
  }
  return *chips.front();
}

bool is_of(const FirmwareFigure& figure, std::uint16_t vector, const InterruptInterval& interval) {
  return interval.vector == vector &&
         figure.kind == (interval.is_latency ? Figure::latency : Figure::duration);
}

}  // namespace

FirmwareLimit::FirmwareLimit(const Rule& rule, const FirmwareFigure& figure, const Board& board,
                             FileReader& files)
    : figure_(figure),
      chip_(chip_for(figure, board)),
      context_{.clock_period = 1e12 / chip_.arguments.frequency("xtal").hertz()},
      tally_(rule, context_) {
  const Origin origin = origin_of(figure);
  if (figure.of_interrupt()) {
    follow_interrupt(origin);
  } else if (figure.kind != Figure::asleep) {
    const SymbolTable& symbols = files.symbols(chip_.name);
    if (figure.kind != Figure::stack && !inspect::software_sp_of(*chip_.chip(), symbols)) {
      origin.refuse("only cc65's programs have a C stack, and it needs their debug or label file");
    }
    inspect::record_firmware(*chip_.chip(), symbols);
  }
}

void FirmwareLimit::follow_interrupt(const Origin& origin) {
  DebugUnit& debug = chip_.part->processor()->debug();
  const auto name_of = [](const auto& entry) { return entry.second; };
  vector_ =
      find_named(debug.interrupt_names(), figure_.interrupt, "interrupt", origin, name_of).first;
  debug.time_interrupts();
  debug.interrupt_timer()->on_interval([this](const InterruptInterval& interval) {
    if (is_of(figure_, vector_, interval)) tally_.add_interval(interval.from, interval.to);
  });
}

std::optional<double> FirmwareLimit::figure_of_run() const {
  DebugUnit& debug = chip_.part->processor()->debug();
  const auto bytes = [](const std::optional<StackUse::Mark>& mark) {
    return mark ? std::optional<double>{mark->bytes} : std::nullopt;
  };
  switch (figure_.kind) {
    case Figure::stack:
      return bytes(debug.stack_use().hardware);
    case Figure::c_stack:
      return bytes(debug.stack_use().software);
    case Figure::handler_c_stack:
      return bytes(debug.stack_use().handlers_software);
    case Figure::asleep:
      return debug.percent_asleep();
    case Figure::count:
      for (const InterruptTimes& times : debug.interrupt_times()) {
        if (times.vector == vector_) return static_cast<double>(times.count);
      }
      return 0;
    default:
      return std::nullopt;
  }
}

void FirmwareLimit::complete(RuleResult& result) const {
  timing::Tally tally = tally_;
  if (const std::optional<double> value = figure_of_run()) tally.add(*value, 0, Time{}, now());
  if (figure_.of_interrupt()) {
    for (const InterruptInterval& interval :
         chip_.part->processor()->debug().interrupt_timer()->unfinished()) {
      if (is_of(figure_, vector_, interval)) tally.add_overdue(interval.from, interval.to);
    }
  }
  RuleResult measured = tally.result();
  measured.set = result.set;
  measured.required = tally.rule().required;
  if (measured.samples == 0) {
    measured.why_unexercised = !figure_.of_interrupt()           ? "that stack was never used"
                               : figure_.kind == Figure::latency ? "it was never entered"
                                                                 : "its handler never returned";
  }
  result = std::move(measured);
}

}  // namespace tvsim::run
