#include "tools/run/firmware_summary.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include "models/core/debug/debug_unit.h"
#include "support/quantities.h"
#include "tools/inspect/recording.h"
#include "tools/inspect/table.h"

namespace tvsim::run {
namespace {

std::vector<const Board::Fitted*> summarised(const Board& board) {
  return board.processors({.option = "--summary"});
}

std::string to_the_nanosecond(Time time) {
  return format_time(std::chrono::round<std::chrono::nanoseconds>(time));
}

}  // namespace

void prepare_summary(const Board& board, FileReader& files) {
  for (const Board::Fitted* chip : summarised(board)) {
    inspect::record_firmware(*chip->chip(), files.symbols(chip->name));
    chip->part->processor()->debug().time_interrupts();
  }
}

std::string firmware_summary(const Board& board) {
  inspect::Table sleep{{"Part", "Asleep", "Of the run"}};
  inspect::Table stacks{{"Part", "Stack", "Most bytes", "Reached"}};
  inspect::Table interrupts{
      {"Part", "Interrupt", "Count", "Worst latency", "From", "Worst duration", "From"}};
  for (const Board::Fitted* chip : summarised(board)) {
    DebugUnit& debug = chip->part->processor()->debug();
    sleep.rows.push_back({chip->name, to_the_nanosecond(debug.time_asleep()),
                          fmt::format("{:.1f} %", debug.percent_asleep())});

    const StackUse use = debug.stack_use();
    const auto add_stack = [&](const char* name, const std::optional<StackUse::Mark>& mark) {
      if (!mark) return;
      stacks.rows.push_back(
          {chip->name, name, std::to_string(mark->bytes), format_address(mark->deepest)});
    };
    add_stack("hardware", use.hardware);
    add_stack("C", use.software);
    add_stack("C, in handlers", use.handlers_software);

    for (const InterruptTimes& times : debug.interrupt_times()) {
      std::vector<std::string> row{chip->name, times.name, std::to_string(times.count)};
      for (const auto& worst : {times.worst_latency, times.worst_duration}) {
        row.push_back(!worst ? "-"
                             : to_the_nanosecond(worst->length()) +
                                   (worst->unfinished ? " so far" : ""));
        row.push_back(worst ? to_the_nanosecond(worst->from) : "-");
      }
      interrupts.rows.push_back(std::move(row));
    }
  }
  return inspect::render({stacks, sleep, interrupts}, inspect::Table::Style::plain);
}

}  // namespace tvsim::run
