#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/simulation.h>
#include <tvsim/mcs51/cpu.h>

#include <bit>
#include <memory>
#include <stdexcept>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/core/debug/diagnostic_context.h"
#include "models/mcs51/debuggee.h"
#include "models/mcs51/interpreter.h"
#include "models/mcs51/machine_cycle.h"
#include "models/mcs51/misuse.h"

namespace tvsim::mcs51 {
namespace {

constexpr Cycles kInterruptEntry{2};

}  // namespace

/// The bus of one instruction that runs at its true time.
class Cpu::TimedBus {
 public:
  static constexpr bool kTimed = true;

  explicit TimedBus(Cpu& cpu)
      : cpu_(cpu), debug_(cpu.debug()), end_(cpu.cycle_ + kInterruptEntry) {}

  /// The cycle after the instruction, or after the interrupt entry if none was fetched.
  Cycles end() const { return end_; }

  unsigned fetch_opcode() {
    const unsigned opcode = code(cpu_.state_.pc);
    end_ = cpu_.cycle_ + Cycles{kOpcodes[opcode].cycles};
    cpu_.outside_code_ = cpu_.state_.pc >= cpu_.sizes_.code;
    return opcode;
  }

  // Assumed: a read of memory that is not there gives 0, and a write is lost.
  unsigned code(unsigned address) {
    address &= 0xFFFF;
    if (address < cpu_.sizes_.code) {
      return cpu_.rom_ != nullptr ? cpu_.rom_[address] : cpu_.code.read(address);
    }
    if (!cpu_.outside_code_) beyond(kBeyondRom, "the program ROM", address);
    return 0;
  }
  unsigned ram(unsigned address) {
    if (address >= cpu_.sizes_.ram) {
      beyond(kBeyondRam, "the internal RAM", address);
      return 0;
    }
    const unsigned value = cpu_.ram_memory_ != nullptr ? own_ram(address) : cpu_.data.read(address);
    tell_watches(Space::data, address, value, false, cpu_.cycle_, kS5P1);
    return value;
  }
  void set_ram(unsigned address, unsigned value, const Misuse& if_beyond = kBeyondRam) {
    if (was_reset_) return;
    if (address >= cpu_.sizes_.ram) return beyond(if_beyond, "the internal RAM", address);
    if (cpu_.ram_memory_ == nullptr) {
      cpu_.data.write(address, value);
    } else {
      cpu_.ram_memory_->storage()[address] = value;
      define(address);
    }
    tell_watches(Space::data, address, value, true, end_, kS1P1);
  }
  void push(unsigned address, unsigned value) { set_ram(address, value, kStackOverflow); }
  void define(unsigned address) {
    if (cpu_.ram_memory_ == nullptr) return;
    cpu_.ram_memory_->written()[address] = 1;
    cpu_.debugged_->permits.grant(address);
  }

  // Assumed: an instruction of two cycles reads in its first.
  unsigned read_sfr(unsigned address) {
    was_reset_ = !cpu_.reach_to_read(address, cpu_.cycle_, Cycles{kS5P1.clocks});
    if (was_reset_) return 0;
    read_address_ = address;
    read_data_ = cpu_.read_register(cpu_.sfrs, address, Cycles{1});
    tell_watches(Space::sfr, address, read_data_, false, cpu_.cycle_, kS5P1);
    return read_data_;
  }
  // Assumed: a read-modify-write is indivisible, so it cannot lose a flag that hardware sets.
  unsigned read_latch(unsigned address) {
    access_ = BusMaster::Access::read_modify_write;
    if (!reach(end_, kS1P1)) return 0;
    const unsigned value = cpu_.sfrs.read(address, access_);
    tell_watches(Space::sfr, address, value, false, end_, kS1P1);
    return value;
  }
  void write_sfr(unsigned address, unsigned value) {
    if (!reach(end_, kS1P1)) return;
    // XCH, and a MOV from a register to itself, are not indivisible.
    if (address == read_address_) {
      cpu_.shared_registers.check(cpu_, cpu_.sfrs,
                                  {address, read_data_, static_cast<std::uint8_t>(value)});
    }
    cpu_.write_register(cpu_.sfrs, address, value, access_ != BusMaster::Access::plain, Cycles{2});
    tell_watches(Space::sfr, address, value, true, end_, kS1P1);
    if (address == sfr::kIe) skip_next_poll();
  }

  void skip_next_poll() { cpu_.state_.unpolled_cycle = end_; }
  void external_move() { raise(kMovx, "MOVX has no external memory to reach"); }
  // Assumed: it then acts as NOP.
  void undefined_opcode() { raise(kUndefinedOpcode, "opcode A5h is reserved"); }

  FlowObserver observer() const {
    return {cpu_.debugged_->permits.stack_notes, debug_.profiler(), end_};
  }

 private:
  unsigned own_ram(unsigned address) {
    Memory& memory = *cpu_.ram_memory_;
    if (memory.written()[address] != 0) {
      cpu_.debugged_->permits.grant(address);
    } else {
      debug_.repeats().learn(cpu_.state_.pc, Repeats::kUnwrittenRam,
                             [&] { memory.report_unwritten_read(address); });
    }
    return memory.storage()[address];
  }
  void raise(const Misuse& misuse, const char* message) {
    debug_.repeats().learn(cpu_.state_.pc, &misuse, [&] { report(&cpu_, misuse, message); });
  }
  void tell_watches(Space space, unsigned address, unsigned value, bool write, Cycles cycle,
                    Phase phase) {
    if (!debug_.watching()) return;
    debug_.accessed(space, address, value, write, cpu_.edge_of(cycle) + Cycles{phase.clocks});
  }
  bool reach(Cycles cycle, Phase phase) {
    was_reset_ = !cpu_.reach(cycle, Cycles{phase.clocks});
    return !was_reset_;
  }
  void beyond(const Misuse& misuse, std::string_view memory, unsigned address) {
    if (count_again(&cpu_, misuse)) return;
    report(&cpu_, misuse, fmt::format("{:02X}h is beyond {}", address, memory));
  }

  Cpu& cpu_;
  DebugUnit& debug_;
  Cycles end_;
  BusMaster::Access access_ = BusMaster::Access::plain;
  std::optional<unsigned> read_address_;
  std::uint8_t read_data_ = 0;
  bool was_reset_ = false;
};

Cpu::Cpu(const sc_core::sc_module_name& name, const Clock& clock, Sizes sizes)
    : Processor(name, clock, kClocksPerCycle), clock_(clock), sizes_(sizes) {
  if (sizes.ram < 128 || sizes.ram > 256 || sizes.code < 4 || sizes.code > 0x10000) {
    throw std::invalid_argument("an 80C51 has 128 to 256 bytes of RAM and up to 64 KB of code");
  }
  auto debugged = std::make_unique<Debugged>(*this);
  debugged_ = debugged.get();
  debug().attach(std::move(debugged));
  const auto forget_memories = [this](AddressRange) {
    settle();
    memories_known_ = false;
  };
  code.on_dmi_invalidated(forget_memories);
  data.on_dmi_invalidated(forget_memories);
}

void Cpu::set_interrupt_flags(std::uint8_t flags) {
  settle();
  flags_.change(flags, kS5P2.first_from(clock_.edge_from(now())));
  if (debug().interrupt_timer() != nullptr) debugged_->note_flags(flags);
}

void Cpu::expect_timer_flag(unsigned timer, std::optional<Cycles> cycle) {
  settle();
  flags_.expect(timer, cycle);
  if (debug().interrupt_timer() != nullptr) debugged_->note_expected_flag(timer, cycle);
}

void Cpu::enable_interrupts(std::uint8_t enabled) {
  settle();
  enabled_ = enabled;
  if (debug().interrupt_timer() != nullptr) debugged_->note_enabled();
}

void Cpu::restart() {
  state_ = {};
  outside_code_ = false;
}

void Cpu::find_memories() {
  const auto whole_memory = [this](BusMaster& bus, std::uint32_t size) -> Memory* {
    const tlm::tlm_dmi dmi = bus.request_dmi(0);
    if (!dmi.is_read_allowed() || dmi.get_end_address() < size - 1) return nullptr;
    Memory* memory = owner_of(dmi.get_dmi_ptr());
    return memory != nullptr && memory->storage().data() == dmi.get_dmi_ptr() ? memory : nullptr;
  };
  Memory* rom = whole_memory(code, sizes_.code);
  rom_ = rom != nullptr ? rom->storage().data() : nullptr;
  ram_memory_ = whole_memory(data, sizes_.ram);
  debugged_->permits.ram = {};
  memories_known_ = true;
}

void Cpu::step() {
  if (!memories_known_) find_memories();
  debugged_->sp_before_step = state_.at(sfr::kSp);
  TimedBus bus{*this};
  Interpreter<TimedBus> interpreter{state_, bus};
  if (const unsigned due = interrupts_due()) {
    const auto source = static_cast<unsigned>(std::countr_zero(due));
    state_.in_service = true;
    const std::uint16_t vector = vector_of(source);
    debug().interrupted(interpreter.push_pc_and_go(vector), state_.pc, vector, vector);
    acknowledge_(source);
  } else {
    interpreter.execute(bus.fetch_opcode());
  }
  interpreter.commit();
  cycle_ = bus.end();
}

Cycles Cpu::first_cycle() const { return kS1P1.last_by(edge_of({})); }

unsigned Cpu::interrupts_due() const {
  if (state_.in_service || cycle_ == state_.unpolled_cycle) return 0;
  return flags_.at(first_cycle() + cycle_) & enabled_;
}

std::vector<Processor::RegisterValue> Cpu::register_values() const {
  return {{"a", 8, state_.a},
          {"b", 8, state_.at(sfr::kB)},
          {"psw", 8, state_.status.psw(state_.a)},
          {"sp", 8, state_.at(sfr::kSp)},
          {"dptr", 16, state_.dptr()}};
}

}  // namespace tvsim::mcs51
