#include <tvsim/core/memory.h>

#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <stdexcept>

#include "models/core/debug/diagnostic_context.h"

namespace tvsim {
namespace {

const Misuse kUnwrittenRam{"unwritten-ram",
                           "RAM was read before any write, so its value is undefined",
                           {{"m37280", "12.2.2"}, {"m37271", "Memory"}, {"mtv", "Figure 1"}}};
const Misuse kRomWrite{
    "rom-write", "ROM was written", {{"m37280", "12.2.3"}, {"m37271", "Memory"}}};

}  // namespace

Memory::Memory(const sc_core::sc_module_name& name, AddressRange range, Kind kind)
    : Target(name),
      range_(range),
      kind_(kind),
      bytes_(range.size(), 0xFF),
      written_(range.size(), is_ram() ? 0 : 1) {
  if (!is_ram()) return;
  for (std::uint32_t offset = 0; offset < range.size(); ++offset) {
    bytes_[offset] = undefined_byte(this->name(), offset);
  }
}

std::span<const std::uint8_t> Memory::contents() {
  catch_up();
  return bytes_;
}

void Memory::load(std::uint32_t address, std::span<const std::uint8_t> data) {
  if (data.empty()) return;
  if (!range_.contains(address) || !range_.contains(address + data.size() - 1)) {
    throw std::out_of_range(fmt::format("{} bytes at {:04X}h do not fit {}, at {:04X}h-{:04X}h",
                                        data.size(), address, name(), range_.first, range_.last));
  }
  catch_up();
  std::ranges::copy(data, bytes_.begin() + (address - range_.first));
  std::fill_n(written_.begin() + (address - range_.first), data.size(), 1);
}

void Memory::report_unwritten_read(std::uint32_t address) const {
  if (count_again(this, kUnwrittenRam)) return;
  report_with({.address = address}, this, kUnwrittenRam,
              fmt::format("RAM at {:04X}h is read before it has been written", address));
}

std::uint8_t Memory::read(std::uint32_t address) {
  if (written_[address - range_.first] == 0) report_unwritten_read(address);
  return peek(address);
}

bool Memory::write(std::uint32_t address, std::uint8_t data) {
  if (is_ram()) {
    poke(address, data);
  } else if (!count_again(this, kRomWrite)) {
    report(this, kRomWrite, fmt::format("ROM at {:04X}h is written", address));
  }
  return is_ram();
}

void Memory::poke(std::uint32_t address, std::uint8_t data) {
  bytes_[address - range_.first] = data;
  written_[address - range_.first] = 1;
}

void Memory::catch_up() { before_access_(); }

bool Memory::grant_dmi(tlm::tlm_dmi& dmi) {
  dmi.set_dmi_ptr(bytes_.data());
  dmi.set_start_address(range_.first);
  dmi.set_end_address(range_.last);
  dmi.set_granted_access(is_ram() ? tlm::tlm_dmi::DMI_ACCESS_READ_WRITE
                                  : tlm::tlm_dmi::DMI_ACCESS_READ);
  return true;
}

}  // namespace tvsim
