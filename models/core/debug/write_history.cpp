#include "models/core/debug/write_history.h"

#include <tvsim/core/part.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <bit>

#include "models/core/debug/debug_unit.h"

namespace tvsim {

void WriteHistory::note(Place changed, std::uint8_t data) {
  if (changed.bits == 0) return fill(ram_[changed.address], changed.address, data);
  RegisterRecords& records = registers_[changed.address];
  records.noted |= changed.bits;
  const int first = std::countr_zero(changed.bits);
  fill(records.bits[first], changed.address, data);
  for (unsigned bit = first + 1; bit < records.bits.size(); ++bit) {
    if ((changed.bits >> bit & 1U) != 0) records.bits[bit] = records.bits[first];
  }
}

std::uint8_t WriteHistory::noted_bits(std::uint32_t address) const {
  const auto found = registers_.find(address);
  return found != registers_.end() ? found->second.noted : 0;
}

// In place, so that a write needs no memory.
void WriteHistory::fill(Record& record, std::uint32_t address, std::uint8_t data) {
  if (!processor_) {
    Part* part = Part::enclosing(&block_);
    processor_ = part != nullptr ? part->processor() : nullptr;
  }
  const Processor* processor = *processor_;
  const std::optional<std::uint32_t> pc =
      processor != nullptr ? processor->executing() : std::nullopt;
  if (!pc) return record.reset();
  Culprit& culprit = record ? *record : record.emplace();
  culprit.pc = *pc;
  culprit.write = {address, data, now()};
  processor->debug().backtrace_into(culprit.backtrace);
}

const Culprit* WriteHistory::latest(std::span<const Place> places) const {
  const Culprit* latest = nullptr;
  const auto consider = [&latest](const Record& record) {
    if (record && (latest == nullptr || record->write.time > latest->write.time)) latest = &*record;
  };
  for (const auto [address, bits] : places) {
    if (const auto byte = ram_.find(address); bits == 0 && byte != ram_.end())
      consider(byte->second);
    const auto reg = registers_.find(address);
    for (unsigned bit = 0; reg != registers_.end() && bit < reg->second.bits.size(); ++bit) {
      if ((bits >> bit & 1U) != 0) consider(reg->second.bits[bit]);
    }
  }
  return latest;
}

}  // namespace tvsim
