#include "models/m740/direct_memory.h"

#include <algorithm>
#include <utility>

namespace tvsim::m740 {
namespace {

std::uint32_t index_in(const DirectMemory::Region& region, unsigned address) {
  return region.first_index + (address - region.range.first);
}

}  // namespace

DirectMemory::DirectMemory(std::function<Region(std::uint32_t)> survey)
    : survey_(std::move(survey)) {
  bytes_.fill(nowhere_.data());
}

void DirectMemory::note_read(unsigned address) {
  const Region& region = region_at(address);
  const std::uint32_t index = index_in(region, address);
  if (region.memory->is_ram() && region.memory->written()[index] == 0) {
    region.memory->report_unwritten_read(region.memory->range().first + index);
  } else {
    grant_around(region, address);
  }
}

bool DirectMemory::write(unsigned address, std::uint8_t data) {
  if (!can_write(address)) {
    const Region& region = region_at(address);
    if (region.memory == nullptr || !region.memory->is_ram()) return false;
    region.memory->written()[index_in(region, address)] = 1;
    grant_around(region, address);
  }
  *pointer(address) = data;
  return true;
}

void DirectMemory::lend(unsigned address, std::uint8_t data) {
  if (address >= kRegistersEnd) return;
  bytes_[address / kPageSize] = &registers_[address - address % kPageSize];
  registers_[address] = data;
  permits_[address] = kRead;
}

void DirectMemory::lend(QuietLatch& latch) {
  if (latch.address >= kRegistersEnd) return;
  latches_[latch.address] = &latch;
  permits_[latch.address] |= kLatch;
}

void DirectMemory::take_back(unsigned address) { permits_[address] = 0; }

void DirectMemory::bar(unsigned address, Bars bars) {
  barred_[address] = (bars.read ? kRead | kWrite | kUnwritten : 0) | (bars.write ? kWrite : 0) |
                     (bars.execute ? kExecute : 0);
  const std::optional<Region>& region = regions_[address / kPageSize];
  if (region && region->memory != nullptr) grant(*region, address, address);
}

// A region goes as a whole, since its execute permits count on the bytes that follow.
void DirectMemory::forget(AddressRange range) {
  for (unsigned page = range.first / kPageSize;
       page <= std::min(range.last, kSpace - 1) / kPageSize; ++page) {
    const std::optional<Region> region = regions_[page];
    if (!region) continue;
    std::fill_n(&permits_[region->range.first], region->range.size(), 0);
    std::fill_n(&regions_[region->range.first / kPageSize], region->range.size() / kPageSize,
                std::nullopt);
  }
}

const DirectMemory::Region& DirectMemory::region_at(unsigned address) {
  std::optional<Region>& known = regions_[address / kPageSize];
  if (known) return *known;
  const unsigned page_start = address - address % kPageSize;
  const Region found = survey_(address);
  const unsigned first = (found.range.first + kPageSize - 1) / kPageSize * kPageSize;
  const unsigned end = (std::min(found.range.last, kSpace - 1) + 1) / kPageSize * kPageSize;
  if (found.memory == nullptr || page_start < first || page_start >= end) {
    return known.emplace(Region{{page_start, page_start + kPageSize - 1}});
  }
  const Region whole_pages{{first, end - 1}, found.memory, index_in(found, first)};
  enter(whole_pages);
  return known.emplace(whole_pages);
}

void DirectMemory::enter(const Region& region) {
  for (unsigned address = region.range.first; address < region.range.last; address += kPageSize) {
    regions_[address / kPageSize] = region;
    bytes_[address / kPageSize] = &region.memory->storage()[index_in(region, address)];
    written_[address / kPageSize] = &region.memory->written()[index_in(region, address)];
  }
  grant(region, region.range.first, region.range.last);
}

void DirectMemory::grant(const Region& region, unsigned first, unsigned last) {
  if (region.memory->is_ram()) {
    for (unsigned address = first; address <= last; ++address) {
      const auto written = region.memory->written().subspan(index_in(region, address));
      const bool whole =
          written.size() >= kLongestInstruction && written[1] != 0 && written[2] != 0;
      const unsigned permit =
          written[0] == 0 ? kUnwritten : kRead | kWrite | (whole ? kExecute : 0);
      permits_[address] = permit & ~barred_[address];
    }
  } else {
    std::transform(&barred_[first], &barred_[last] + 1, &permits_[first],
                   [](std::uint8_t barred) { return (kRead | kExecute) & ~barred; });
  }
  for (unsigned back = 0; back < kLongestInstruction; ++back) {
    permits_[region.range.last - back] &= ~kExecute;
  }
}

// A byte's first write can complete an instruction that begins before it.
void DirectMemory::grant_around(const Region& region, unsigned address) {
  grant(region, address - std::min(kLongestInstruction - 1, address - region.range.first), address);
}

}  // namespace tvsim::m740
