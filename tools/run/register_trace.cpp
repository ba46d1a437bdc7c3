#include "tools/run/register_trace.h"

#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <utility>

#include "models/core/names.h"
#include "tools/inspect/latch.h"

namespace tvsim::run {
namespace {

/// An 80C51 keeps a few of its SFRs off the bus.
std::optional<std::uint8_t> inside_the_cpu(Processor& processor, std::string_view name) {
  const std::string_view own = name == "ACC" ? "a" : name == "DPL" || name == "DPH" ? "dptr" : name;
  for (const Processor::RegisterValue& each : processor.registers()) {
    if (same_name(each.name, own)) return each.value >> (name == "DPH" ? 8 : 0);
  }
  return std::nullopt;
}

}  // namespace

RegisterTrace::RegisterTrace(Tracer& tracer, const Board::Fitted& chip, Time until)
    : tracer_(tracer),
      chip_(*chip.chip()),
      until_(until),
      crystal_(chip.arguments.frequency("xtal")) {
  payload_.set_read();
  payload_.set_data_length(1);
  tracer.on_open([this] {
    chip_.bus()->on_access([this](const Router::Access& /*access*/) { look(); }, until_);
    tick();
  });
}

void RegisterTrace::add(const std::string& name, const RegisterSpec& spec, const FieldSpec* field) {
  const FieldSpec shown = field != nullptr ? *field : FieldSpec{spec.name, 0, 8};
  traced_.push_back({tracer_.add_vector(name, shown.width), &spec, shown, spec.access_bits("o"),
                     inspect::find_latch(chip_, spec.address)});
}

void RegisterTrace::tick() {
  look();
  const Time next = crystal_.time_of(crystal_.edge_from(now() + Time{1}));
  if (next < until_) next_look_.set(next);
}

void RegisterTrace::look() {
  for (Shown& each : traced_) {
    const std::optional<std::uint8_t> value = value_of(each);
    if (!value || std::exchange(each.last, value) == value) continue;
    tracer_.set(each.vector, (*value & each.field.mask()) >> each.field.low);
  }
}

std::optional<std::uint8_t> RegisterTrace::value_of(const Shown& shown) {
  std::uint8_t value = 0;
  payload_.set_address(shown.spec->address);
  payload_.set_data_ptr(&value);
  if (chip_.bus()->socket.get_base_interface().transport_dbg(payload_) != 1) {
    return inside_the_cpu(*chip_.processor(), shown.spec->name);
  }
  if (shown.latch == nullptr) return value;
  return (value & ~shown.write_only) | (shown.latch->value() & shown.write_only);
}

}  // namespace tvsim::run
