// The fast path: instructions that touch nothing but registers and owned memory.
#include <tvsim/m740/cpu.h>

#include "models/core/debug/debug_unit.h"
#include "models/m740/direct_memory.h"
#include "models/m740/interpreter.h"

namespace tvsim::m740 {
namespace {

/// Everything here is inlined into one loop, so that it lives in the host's registers.
template <bool kCounts>
class AheadBus {
 public:
  using Access = BusMaster::Access;

  AheadBus(DirectMemory& memory, DebugUnit& debug, std::uint16_t pc, unsigned stack_base,
           bool interrupt_requested, Cycles cycle, Cycles limit)
      : memory_(memory),
        repeats_(debug.repeats()),
        profiler_(kCounts ? debug.profiler() : nullptr),
        tallies_(kCounts ? debug.profiler()->counts().at.data() : nullptr),
        code_(memory.pointer(pc)),
        stack_base_(stack_base),
        interrupt_requested_(interrupt_requested),
        limit_(limit),
        budget_((limit - cycle).count) {}

  Cycles budget() const { return {budget_}; }

  std::uint8_t opcode(unsigned pc) {
    if constexpr (kCounts) tally_ = tallies_ + pc;
    return *code_;
  }
  std::uint8_t operand(unsigned offset, unsigned /*cycle*/) const { return code_[offset]; }
  std::uint8_t look_ahead(unsigned offset) const { return code_[offset]; }
  void advance(unsigned size, unsigned cycles) {
    code_ += size;
    spend(cycles);
  }
  void jump(std::uint16_t target, unsigned cycles) {
    code_ = memory_.pointer(target);
    spend(cycles);
  }

  [[gnu::always_inline]] bool can_read(unsigned address, unsigned pc) const {
    return expected(memory_.can_read(address)) ||
           (memory_.unwritten(address) && repeats_.count(pc, Repeats::kUnwrittenRam, budget_));
  }
  [[gnu::always_inline]] bool can_write(unsigned address) const {
    return is_ram(address) || memory_.is_latch(address);
  }
  std::uint8_t read(unsigned address, unsigned /*cycle*/, Access /*access*/ = {}) const {
    return *memory_.pointer(address);
  }
  std::uint8_t read_for_bit_test(unsigned address, unsigned cycle) const {
    return read(address, cycle);
  }
  [[gnu::always_inline]] void write(unsigned address, std::uint8_t data, unsigned /*cycle*/) const {
    if (!is_ram(address)) return memory_.write_latch(address, data);
    *memory_.pointer(address) = data;
  }
  void write_back(const SharedRegisters::WriteBack& back, unsigned cycle) const {
    write(back.address, back.written, cycle);
  }

  [[gnu::always_inline]] bool can_push(unsigned s, unsigned count) const {
    return is_ram(stack(s)) && (count < 2 || is_ram(stack(s - 1))) &&
           (count < 3 || is_ram(stack(s - 2)));
  }
  [[gnu::always_inline]] bool can_pull(unsigned s, unsigned count) const {
    return can_push(s + count, count);
  }
  void push(unsigned s, std::uint8_t data, unsigned /*cycle*/) const {
    *memory_.pointer(stack(s)) = data;
  }
  std::uint8_t pull(unsigned s, unsigned cycle) const { return read(stack(s), cycle); }

  bool can_enable_interrupts() const { return !interrupt_requested_; }
  static bool can_interrupt() { return false; }
  bool tolerates(const Misuse& misuse, unsigned pc) const {
    return repeats_.count(pc, &misuse, budget_);
  }
  static bool tolerates_once(const Misuse& /*misuse*/) { return false; }
  static bool sleep(Cpu::Sleep /*kind*/) { return false; }
  static bool halt() { return false; }

  FlowObserver observer() const {
    if (kCounts && profiler_ == nullptr) __builtin_unreachable();
    return {memory_.stack_notes(), profiler_, limit_ - budget()};
  }
  static void interrupted(unsigned /*frame*/, unsigned /*entry*/, unsigned /*vector*/) {}

 private:
  static bool expected(bool condition) { return __builtin_expect(condition ? 1 : 0, 1) != 0; }
  bool is_ram(unsigned address) const { return expected(memory_.can_write(address)); }
  unsigned stack(unsigned s) const { return stack_base_ | (s & 0xFF); }
  void spend(unsigned cycles) {
    budget_ -= cycles;
    if constexpr (kCounts) {
      ++tally_->executions;
      tally_->cycles += cycles;
    }
  }

  DirectMemory& memory_;
  Repeats& repeats_;
  Profiler* profiler_;
  Profiler::Tally* tallies_;
  Profiler::Tally* tally_ = nullptr;
  const std::uint8_t* code_;
  unsigned stack_base_;
  bool interrupt_requested_;
  Cycles limit_;
  std::int64_t budget_;
};

}  // namespace

template <bool kCounts>
[[gnu::flatten, gnu::noinline]] void Cpu::run_ahead_as(Cycles limit) {
  DirectMemory& memory = *memory_;
  AheadBus<kCounts> ahead(memory, debug(), state_.pc, stack_base_, interrupt_requested_, cycle_,
                          limit);
  Interpreter interpreter(state_, ahead);
  while (ahead.budget() > Cycles{0} && memory.can_execute(interpreter.state().pc)) {
    if (!interpreter.execute(ahead.opcode(interpreter.state().pc))) break;
  }
  state_ = interpreter.state();
  cycle_ = limit - ahead.budget();
  debug().repeats().take_back(state_.pc, ahead.budget().count);
}

void Cpu::run_ahead(Cycles limit) {
  if (halted_ || interrupt_due()) return;
  // After a write to request bits, step() must see a BBS or BBC.
  if (request_write_) {
    if (!memory_->can_execute(state_.pc) ||
        kOpcodes[*memory_->pointer(state_.pc)].has(m740::Mode::zp_rel)) {
      return;
    }
    request_write_.reset();
  }
  for (const SteadyRegister& steady : steady_registers())
    memory_->lend(steady.address, steady.data);
  for (QuietLatch& latch : quiet_latches()) memory_->lend(latch);
  debug().profiler() != nullptr ? run_ahead_as<true>(limit) : run_ahead_as<false>(limit);
  for (const SteadyRegister& steady : steady_registers()) memory_->take_back(steady.address);
}

}  // namespace tvsim::m740
