#include "models/mcs51/debuggee.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/mcs51/machine_cycle.h"
#include "models/mcs51/opcodes.h"

namespace tvsim::mcs51 {
namespace {

constexpr unsigned kInterruptSources = 7;
constexpr unsigned kLastInstructionRoom = 4;

bool is_cpu_sfr(Space space, std::uint32_t address) {
  return space == Space::sfr && sfr::in_cpu(address);
}

}  // namespace

Cpu::Debugged::Debugged(Cpu& cpu) : cpu_(cpu) {
  permits.unwatched.fill(Permits::kRead | Permits::kWrite);
  std::fill(permits.needs_step.begin() + cpu.sizes_.code - kLastInstructionRoom + 1,
            permits.needs_step.end(), true);
}

BusMaster& Cpu::Debugged::bus_for(Space space) {
  return space == Space::code ? cpu_.code : space == Space::data ? cpu_.data : cpu_.sfrs;
}

std::optional<std::uint8_t> Cpu::Debugged::peek(Space space, std::uint32_t address) {
  // The instruction log asks for each byte that runs.
  if (space == Space::code && address < cpu_.sizes_.code && cpu_.memories_known_ &&
      cpu_.rom_ != nullptr) {
    return cpu_.rom_[address];
  }
  if (!is_cpu_sfr(space, address)) return bus_for(space).peek(address);
  const State& state = cpu_.state_;
  if (address == sfr::kAcc) return state.a;
  return address == sfr::kPsw ? state.status.psw(state.a) : state.at(address);
}

bool Cpu::Debugged::poke(Space space, std::uint32_t address, std::uint8_t data) {
  if (!is_cpu_sfr(space, address)) return debug_write(bus_for(space), address, data);
  if (address == sfr::kAcc) return cpu_.debug().set_register("a", data);
  if (address == sfr::kPsw) return cpu_.debug().set_register("psw", data);
  cpu_.state_.at(address) = data;
  return true;
}

bool Cpu::Debugged::set_register(std::string_view name, std::uint32_t value) {
  State& state = cpu_.state_;
  const auto low = static_cast<std::uint8_t>(value);
  if (name == "pc") {
    state.pc = static_cast<std::uint16_t>(value);
  } else if (name == "a") {
    state.a = low;
  } else if (name == "psw") {
    state.status.set_psw(low);
  } else if (name == "b" || name == "sp") {
    state.at(name == "b" ? sfr::kB : sfr::kSp) = low;
  } else if (name == "dptr") {
    state.at(sfr::kDpl) = low;
    state.at(sfr::kDph) = static_cast<std::uint8_t>(value >> 8);
  } else {
    return false;
  }
  return true;
}

Space Cpu::Debugged::watchable(Space space, AddressRange range) const {
  if (space == Space::code) throw std::invalid_argument("it is in the program ROM");
  if (space == Space::data && range.last >= cpu_.sizes_.ram) {
    throw std::invalid_argument("it goes beyond the internal RAM");
  }
  if (space == Space::data) return space;
  if (range.first < sfr::kFirst || range.last > 0xFF) {
    throw std::invalid_argument("the registers are at 80h to FFh");
  }
  for (std::uint32_t address = range.first; address <= range.last; ++address) {
    if (sfr::in_cpu(address)) {
      throw std::invalid_argument("A, B, PSW, SP and DPTR are inside the CPU");
    }
  }
  return space;
}

void Cpu::Debugged::review(Space space, AddressRange range) {
  const DebugUnit& debug = cpu_.debug();
  for (std::uint32_t address = range.first; address <= range.last; ++address) {
    if (space == Space::code) {
      permits.needs_step[address] =
          address + kLastInstructionRoom > cpu_.sizes_.code || debug.breaks_at(address);
    } else if (space == Space::data) {
      const unsigned writable = debug.watches(space, address, true) ? 0 : Permits::kWrite;
      permits.unwatched[address] =
          debug.watches(space, address, false) ? 0 : Permits::kRead | writable;
      permits.ram[address] = 0;
    }
  }
}

void Cpu::Debugged::note_flags(std::uint8_t flags) {
  flags_ = flags;
  tell_requests();
}

void Cpu::Debugged::note_expected_flag(unsigned timer, std::optional<Cycles> cycle) {
  const unsigned flag = 2U << 2 * timer;
  std::optional<ClockAlarm>& overflow = overflows_.at(timer);
  if (!overflow) {
    overflow.emplace(cpu_.clock_, [this, flag] {
      overflowed_ |= flag;
      tell_requests();
    });
  }
  cycle ? overflow->set(kS5P2.edge_in(*cycle)) : overflow->cancel();
  overflowed_ &= ~flag;
  tell_requests();
}

void Cpu::Debugged::note_enabled() {
  enabled_ = cpu_.enabled_ | cpu_.sfrs.peek(sfr::kIe).value_or(0);
  tell_requests();
}

void Cpu::Debugged::tell_requests() {
  const unsigned requests = (flags_ | overflowed_) & enabled_;
  for (unsigned source = 0; source < kInterruptSources; ++source) {
    cpu_.debug().interrupt_timer()->set_request(vector_of(source), (requests >> source & 1) != 0);
  }
}

}  // namespace tvsim::mcs51
