// The exact path: one instruction at its own time, each bus access at its own cycle.
#include <fmt/core.h>
#include <tvsim/m740/cpu.h>

#include <string>
#include <utility>

#include "models/core/debug/debug_unit.h"
#include "models/m740/direct_memory.h"
#include "models/m740/interpreter.h"

namespace tvsim::m740 {

class Cpu::TimedBus {
 public:
  using Access = BusMaster::Access;

  explicit TimedBus(Cpu& cpu)
      : cpu_(cpu),
        debug_(cpu.debug()),
        pc_(cpu.state_.pc),
        earlier_write_(std::exchange(cpu.request_write_, {})) {}

  /// Whether a reset cut the instruction short.
  bool aborted() const { return aborted_; }
  Cycles spent() const { return spent_; }
  const std::optional<Sleep>& sleeps() const { return sleep_; }

  std::uint8_t opcode() {
    opcode_ = operand(0, 0);
    for (const auto& correction : cpu_.corrections_) {
      if (correction && is_operand(correction->address)) tolerates_once(kCorrectionInOperand);
    }
    return opcode_;
  }
  std::uint8_t operand(unsigned offset, unsigned cycle) {
    return fetch((pc_ + offset) & 0xFFFF, cycle, Access::plain);
  }
  std::uint8_t look_ahead(unsigned offset) {
    const unsigned address = (pc_ + offset) & 0xFFFF;
    if (cpu_.memory_->owns(address)) return *cpu_.memory_->pointer(address);
    return cpu_.bus.peek(address).value_or(kNop);  // What cannot be seen raises no diagnostic.
  }
  void advance(unsigned /*size*/, unsigned cycles) { spent_ = Cycles{cycles}; }
  void jump(std::uint16_t /*target*/, unsigned cycles) { spent_ = Cycles{cycles}; }

  static bool can_read(unsigned /*address*/, unsigned /*pc*/) { return true; }
  static bool can_write(unsigned /*address*/) { return true; }
  static bool can_push(unsigned /*s*/, unsigned /*count*/) { return true; }
  static bool can_pull(unsigned /*s*/, unsigned /*count*/) { return true; }
  static bool can_enable_interrupts() { return true; }
  static bool can_interrupt() { return true; }

  FlowObserver observer() const {
    return {cpu_.memory_->stack_notes(), debug_.profiler(), cpu_.cycle_ + spent_};
  }
  void interrupted(unsigned frame, unsigned entry, unsigned vector) {
    debug_.interrupted(frame, pc_, entry, static_cast<std::uint16_t>(vector));
  }

  [[gnu::noinline]] std::uint8_t read(unsigned address, unsigned cycle, Access access = {}) {
    const std::uint8_t data = fetch(address, cycle, access);
    tell_watches(address, data, false, cycle);
    return data;
  }

  [[gnu::noinline]] void write(unsigned address, std::uint8_t data, unsigned cycle) {
    if (!aborted_ && !cpu_.memory_->write(address, data) && reach(cycle)) {
      write_register(address, data, Access::plain);
    }
    tell_watches(address, data, true, cycle);
  }

  [[gnu::noinline]] void write_back(const SharedRegisters::WriteBack& back, unsigned cycle) {
    if (!aborted_ && !cpu_.memory_->write(back.address, back.written) && reach(cycle)) {
      cpu_.shared_registers.check(cpu_, cpu_.bus, back);
      write_register(back.address, back.written, Access::read_modify_write);
    }
    tell_watches(back.address, back.written, true, cycle);
  }

  [[gnu::noinline]] std::uint8_t read_for_bit_test(unsigned address, unsigned cycle) {
    const std::uint8_t data = read(address, cycle);
    if (!earlier_write_ || earlier_write_->address != address) return data;
    tolerates_once(kRequestBitHazard);
    return earlier_write_->previous;
  }

  void push(unsigned s, std::uint8_t data, unsigned cycle) { write(stack(s), data, cycle); }
  std::uint8_t pull(unsigned s, unsigned cycle) { return read(stack(s), cycle); }

  [[gnu::noinline]] bool tolerates(const Misuse& misuse, unsigned pc) {
    debug_.repeats().learn(pc, &misuse, [&] { tolerates_once(misuse); });
    return true;
  }
  /// For what can never be counted while running ahead.
  [[gnu::noinline]] bool tolerates_once(const Misuse& misuse) {
    if (!aborted_) report(&cpu_, misuse, std::string{misuse.summary});
    return true;
  }

  bool sleep(Sleep kind) {
    sleep_ = kind;
    return true;
  }

  [[gnu::noinline]] bool halt() {
    cpu_.halted_ = true;
    report(&cpu_, kUndefinedOpcode,
           fmt::format(
               "Undefined opcode {:02X}h at {:04X}h {}", opcode_, pc_,
               cpu_.undefined_opcode_.empty() ? "halts the CPU until reset" : "resets the chip"));
    return true;
  }

 private:
  static constexpr AddressRange kZeroPageRegisters{0x00C0, 0x00FF};
  static constexpr Cycles kLatestRead{6};
  static constexpr Cycles kLatestWrite{8};
  static constexpr std::uint8_t kNop = 0xEA;

  bool is_operand(unsigned address) const {
    const unsigned offset = (address - pc_) & 0xFFFF;
    return offset != 0 && offset < kOpcodes[opcode_].size();
  }

  [[gnu::noinline]] std::uint8_t fetch(unsigned address, unsigned cycle, Access access) {
    DirectMemory& memory = *cpu_.memory_;
    if (aborted_) return 0;
    if (memory.can_read(address)) return *memory.pointer(address);
    if (memory.owns(address)) {
      debug_.repeats().learn(pc_, Repeats::kUnwrittenRam, [&] { memory.note_read(address); });
      return *memory.pointer(address);
    }
    if (access != Access::plain) return reach(cycle) ? cpu_.bus.read(address, access) : 0;
    aborted_ = !cpu_.reach_to_read(address, cpu_.cycle_ + Cycles{cycle});
    return aborted_ ? 0 : cpu_.read_register(cpu_.bus, address, kLatestRead);
  }

  void tell_watches(unsigned address, std::uint8_t data, bool is_write, unsigned cycle) {
    if (!debug_.watching() || aborted_) return;
    debug_.accessed(Space::data, address, data, is_write,
                    cpu_.edge_of(cpu_.cycle_ + Cycles{cycle}));
  }

  void write_register(unsigned address, std::uint8_t data, Access access) {
    if (address < cpu_.request_registers_.size() && cpu_.request_registers_[address]) {
      if (const auto held = cpu_.bus.peek(address)) cpu_.request_write_ = {address, *held};
    }
    cpu_.write_register(cpu_.bus, address, data, access != Access::plain, kLatestWrite);
  }

  bool reach(unsigned cycle) {
    aborted_ = !cpu_.reach(cpu_.cycle_ + Cycles{cycle});
    return !aborted_;
  }

  [[gnu::noinline]] unsigned stack(unsigned s) {
    const unsigned address = cpu_.stack_base_ | s;
    if (kZeroPageRegisters.contains(address) && !cpu_.memory_->owns(address)) {
      tolerates_once(kStackInRegisters);
    }
    return address;
  }

  Cpu& cpu_;
  DebugUnit& debug_;
  unsigned pc_;
  std::optional<RequestWrite> earlier_write_;
  std::uint8_t opcode_ = 0;
  Cycles spent_;
  bool aborted_ = false;
  std::optional<Sleep> sleep_;
};

void Cpu::step() {
  if (halted_) return sleep();
  // Assumed: the branch to a ROM correction takes the time of a JMP.
  constexpr unsigned kCorrectionCycles = 3;
  TimedBus timed(*this);
  Interpreter interpreter(state_, timed);
  if (interrupt_due()) {
    std::optional<std::uint16_t> vector;
    for (const auto& hook : acknowledge_) vector = vector.value_or(hook());
    interpreter.enter_interrupt(vector.value_or(kBreakVector));
  } else if (const auto target = corrected(state_.pc)) {
    interpreter.jump(*target, kCorrectionCycles);
  } else {
    interpreter.execute(timed.opcode());
  }
  if (timed.aborted()) return;
  state_ = interpreter.state();
  cycle_ += timed.spent();
  if (halted_) finish_undefined_opcode();
  if (const auto& kind = timed.sleeps()) finish_sleep(*kind);
}

void Cpu::finish_undefined_opcode() {
  if (!reach(cycle_)) return;
  sleep();
  undefined_opcode_();
}

void Cpu::finish_sleep(Sleep kind) {
  if (!reach(cycle_)) return;
  if (!sleep_.empty() || !interrupt_requested_) sleep();
  sleep_(kind);
}

}  // namespace tvsim::m740
