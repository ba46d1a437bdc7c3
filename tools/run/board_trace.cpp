#include "tools/run/board_trace.h"

#include <tvsim/core/net.h>
#include <tvsim/core/processor.h>
#include <tvsim/support/input_error.h>

#include <cctype>
#include <set>

#include "models/core/names.h"
#include "support/wildcard.h"
#include "tools/run/quiet_clocks.h"
#include "tools/run/trace_names.h"

namespace tvsim::run {
namespace {

std::string chip_prefix(const Board::Fitted& chip, const Board& board) {
  return board.chips().size() == 1 ? "" : chip.name + "_";
}

}  // namespace

BoardTrace::BoardTrace(const Board& board, const VcdOptions& options, FileReader& files,
                       std::span<const WatchedData> watched)
    : board_(board),
      files_(files),
      until_(options.format.to),
      tracer_(*options.file, options.format) {
  if (options.pins.empty()) add_everything();
  std::set<std::string> traced;
  for (const std::string& given : options.pins) {
    const bool wild = has_wildcard(given) && board.find_pin({given}) == nullptr;
    for (const std::string& name : wild ? expand_wildcard(given, board) : std::vector{given}) {
      if (traced.insert(to_lower(name)).second) wild ? add_match(name, given) : add_named(name);
    }
  }
  for (const WatchedData& each : watched) {
    if (traced.insert(to_lower(each.name())).second) each.trace(tracer_, until_);
  }
  if (!options.cpu) return;
  for (const Board::Fitted* chip : board.processors({.option = "--trace-cpu"})) {
    add_processor(*chip->part->processor(), chip_prefix(*chip, board));
  }
}

/// A variable comes last, so that it takes no name away from the board.
void BoardTrace::add_named(const std::string& name) {
  try {
    look_up_traced(name, board_);
  } catch (const InputError&) {
    const auto variable = WatchedData::variable({name, {.option = "--pins"}}, board_, files_);
    if (!variable) throw;
    return variables_.emplace_back(*variable).trace(tracer_, until_);
  }
  add(name);
}

void BoardTrace::add(const std::string& name) {
  const Traced traced = look_up_traced(name, board_);
  if (const auto* port = std::get_if<PinGroup>(&traced)) {
    tracer_.add(name, *port);
  } else if (const auto* reg = std::get_if<TracedRegister>(&traced)) {
    RegisterTrace& trace =
        registers_.try_emplace(reg->chip, tracer_, *reg->chip, until_).first->second;
    trace.add(name, *reg->spec, reg->field);
  } else if (const TracedPin one = std::get<TracedPin>(traced); one.volts) {
    tracer_.add_volts(name, *one.pin);
  } else {
    tracer_.add(name, *one.pin);
  }
}

/// A pattern asks for an oscillator's edges only if it spells the start of the clock's name.
void BoardTrace::add_match(const std::string& name, const std::string& pattern) {
  const Traced traced = look_up_traced(name, board_);
  const auto* one = std::get_if<TracedPin>(&traced);
  const std::string first = pattern.substr(pattern.rfind('.') + 1, 1);
  if (one == nullptr || !(has_wildcard(first) || same_name(first, "P"))) return add(name);
  Pin* const shown = without_oscillator(*one->pin, board_);
  if (shown == one->pin) return add(name);
  if (shown != nullptr) one->volts ? tracer_.add_volts(name, *shown) : tracer_.add(name, *shown);
}

/// Each named net, then each chip pin that is on none, then the volts of each analog pin
/// and of each named net that is not ideal.
void BoardTrace::add_everything() {
  std::set<const Net*> named;
  for (const Board::NamedNet& net : board_.nets()) {
    add(net.name);
    named.insert(&net.pin->net());
  }
  for (const Board::Fitted* chip : board_.chips()) {
    const std::string prefix = chip_prefix(*chip, board_);
    for (const auto& [pin, names] : chip->part->pins()) {
      if (named.contains(&pin->net()) || pin->net().waveform() != nullptr) continue;
      if (Pin* shown = without_oscillator(*pin, board_))
        tracer_.add(prefix + names.front(), *shown);
    }
    for (const PinInfo& info : chip->type->chip->pins) {
      if (info.analog_name.empty()) continue;
      Pin& pin = chip->part->pin(info.names.front());
      const bool in_volts_already =
          named.contains(&pin.net()) &&
          (pin.net().waveform() != nullptr || has_analog_source(pin, board_) ||
           same_name(pin.net().name(), info.analog_name));
      if (!in_volts_already) tracer_.add_volts(prefix + info.analog_name, pin);
    }
  }
  for (const Board::NamedNet& net : board_.nets()) {
    const std::string name = net.name + "_V";
    if (net.pin->net().ideal() || has_analog_source(*net.pin, board_)) continue;
    if (board_.find_pin({name}) == nullptr) tracer_.add_volts(name, *net.pin);
  }
}

void BoardTrace::add_processor(Processor& processor, const std::string& prefix) {
  constexpr unsigned kAddressBits = 16;
  const Tracer::Bits pc = tracer_.add_bits(prefix + "PC", kAddressBits);
  std::vector<Tracer::Bits> registers;
  for (const Processor::RegisterValue& value : processor.registers()) {
    std::string name{value.name};
    for (char& letter : name) {
      letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    }
    registers.push_back(tracer_.add_bits(prefix + name, value.bits));
  }
  const auto record = [this, &processor, pc, registers] {
    tracer_.set(pc, processor.pc());
    const std::vector<Processor::RegisterValue> values = processor.registers();
    for (std::size_t index = 0; index < values.size(); ++index) {
      tracer_.set(registers[index], values[index].value);
    }
  };
  tracer_.on_open([this, &processor, record] { processor.on_instruction(record, until_); });
}

}  // namespace tvsim::run
