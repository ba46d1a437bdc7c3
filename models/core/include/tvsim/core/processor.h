// What both CPUs share: running ahead without changing the result.
//
// An instruction that touches only the CPU's registers and its own memories cannot be seen from
// outside, so run_ahead() executes a slice of them before their time, after a checkpoint. Any other
// instruction goes through step(), at its true time. If something could have affected the slice
// (an interrupt, a reset, a look at RAM), settle() returns to the checkpoint and replays it up to
// the present. In lockstep every instruction goes through step().
//
// Where the timeline can promise that nothing affects a slice, it needs no checkpoint. A register
// that promises to stay steady, or to be only a latch, is copied, and slices use the copy.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/clock.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/memory.h>
#include <tvsim/core/target.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <systemc>
#include <vector>

namespace tvsim {

class BusMaster;
class DebugUnit;
struct Turn;

class Processor : public sc_core::sc_module {
 public:
  struct RegisterValue {
    std::string_view name;  ///< As in the state file: "a", "ps", "dptr"
    unsigned bits;
    std::uint32_t value;
  };

  ~Processor() override;

  /// Stops the CPU. An instruction in progress loses its remaining bus accesses.
  void hold_in_reset();
  /// The first opcode fetch is at the next cycle edge. A new CPU is held in reset.
  void start();
  /// Ends a sleep() at the next cycle edge.
  void wake();
  bool asleep() const { return mode_ == Mode::asleep; }

  /// Lets the CPU run ahead in `memory`. Other initiators must reach it without DMI.
  void own(Memory& memory);
  /// A hint that `alarm` often interrupts, so that running past it would be wasted.
  void foresee(const Alarm& alarm) { foreseen_.push_back(&alarm); }
  /// Undoes whatever has run ahead of now(). Call it before changing anything that run_ahead()
  /// reads, such as an interrupt line.
  void settle();

  /// Calls stop_run() before the instruction at `address` runs.
  void break_at(std::uint32_t address);
  bool at_breakpoint() const { return at_breakpoint_; }
  /// Called before each instruction that begins before `until`, at its own time. The CPU does not
  /// run ahead until then.
  void on_instruction(std::function<void()> listener, Time until = kNever);

  /// The state at now(); an instruction that has begun counts as done, unless it waits for the bus.
  std::uint32_t pc();
  std::vector<RegisterValue> registers();
  /// Counted from the first opcode fetch after reset. It stands still during sleep.
  Cycles cycles();
  /// The instruction whose bus access is being served, if any.
  std::optional<std::uint32_t> executing() const;

  /// For the `tvsim` command. Its class is not part of the library's interface.
  DebugUnit& debug() const { return *debug_; }

 protected:
  struct SteadyRegister {
    std::uint32_t address;
    std::uint8_t data;
  };

  Processor(const sc_core::sc_module_name& name, const Clock& clock, int clocks_per_cycle);

  /// Loads the reset state and the first PC.
  virtual void restart() = 0;
  /// Executes one instruction or interrupt entry, which begins now, and adds its time to cycle_.
  /// Owned memory is accessed at once; each other access follows a reach().
  virtual void step() = 0;
  /// Executes instructions while cycle_ < limit. It stops early before anything that needs step():
  /// a bus access, an interrupt, a diagnostic, a sleep, or the breakpoint. It has no effect beyond
  /// what save() keeps, owned RAM and cycle_, and from the same state it does the same again.
  virtual void run_ahead(Cycles limit) = 0;
  /// Keep and bring back the CPU's own state. Owned RAM and cycle_ are seen to here.
  virtual void save() = 0;
  virtual void restore() = 0;
  virtual std::uint32_t program_counter() const = 0;
  virtual std::vector<RegisterValue> register_values() const = 0;
  /// Whether the next step() enters an interrupt rather than the instruction at the PC.
  virtual bool interrupt_due() const = 0;

  /// Waits until `clocks` clock periods into `cycle`. False if a reset came first: skip the access.
  bool reach(Cycles cycle, Cycles clocks = {});
  /// The same for a plain read, which need not hold up other CPUs.
  bool reach_to_read(std::uint32_t address, Cycles cycle, Cycles clocks = {});
  /// A plain read, after its reach(). No instruction of this CPU reads later than `latest` cycles
  /// after it begins.
  std::uint8_t read_register(BusMaster& bus, std::uint32_t address, Cycles latest);
  /// The same for a write, which may be `after_read` in a read-modify-write instruction.
  void write_register(BusMaster& bus, std::uint32_t address, std::uint8_t data, bool after_read,
                      Cycles latest);
  /// What run_ahead() may read besides owned memory.
  std::span<const SteadyRegister> steady_registers() const { return steady_; }
  /// Those of them that it may also write.
  std::span<QuietLatch> quiet_latches() { return lent_latches_; }
  /// From step(): stops after this instruction, until wake().
  void sleep();
  /// The clock edge on which `cycle` begins.
  Cycles edge_of(Cycles cycle) const { return first_edge_ + cycle * clocks_per_cycle_; }
  const std::optional<std::uint32_t>& breakpoint() const { return breakpoint_; }
  /// The owned memory that a DMI pointer points into, if any.
  Memory* owner_of(const unsigned char* dmi_pointer) const;

  /// The cycle on which the next instruction begins.
  Cycles cycle_;

 private:
  friend class DebugUnit;

  enum class Mode : std::uint8_t { in_reset, starting, running, asleep };

  void run();
  void execute();
  bool await_access(Cycles edge, bool may_move_pins);
  void await_goal();
  Time goal() const;
  void retarget();
  Cycles absorb_stall(Cycles edge);
  bool stop_at_breakpoint();
  void go_ahead();
  void speculate(Cycles furthest);
  void replay(Cycles limit);
  Time present() const;
  void run_slice(Cycles limit);
  void rewind();
  void adopt_quantum();
  Cycles next_cycle_edge() const;
  Cycles cycle_from(Time time) const;

  void keep_copy(SteadyRegister copy, Time until, Cycles latest);
  void drop_copies() {
    steady_.clear();
    latches_.clear();
  }
  bool copy_latch(std::uint32_t address);
  void renew_latches();
  void expire_copies(Time time);
  Cycles limit_for_copies(Time time) const;
  bool run_on_copies(Time horizon);
  void run_with_latches(Cycles limit);

  const Clock& clock_;
  std::int64_t clocks_per_cycle_;
  std::unique_ptr<Turn> turn_;
  std::unique_ptr<DebugUnit> debug_;
  Mode mode_ = Mode::in_reset;
  Cycles first_edge_;
  Cycles start_edge_;
  Cycles access_edge_;
  bool aborted_ = false;
  bool in_step_ = false;
  std::uint32_t instruction_address_ = 0;

  std::vector<Memory*> owned_;
  std::vector<const Alarm*> foreseen_;
  std::vector<std::span<std::uint8_t>> ram_;
  std::vector<std::uint8_t> saved_ram_;
  Cycles saved_cycle_;
  Cycles slice_limit_;
  Cycles slice_;
  Cycles shortest_slice_;
  Cycles longest_slice_;
  bool ahead_ = false;

  std::optional<std::uint32_t> breakpoint_;
  bool at_breakpoint_ = false;
  Listeners<> instruction_listeners_;
  Time listened_until_{};

  std::vector<SteadyRegister> steady_;
  std::vector<QuietLatch> latches_;
  std::vector<QuietLatch> lent_latches_;
  BusMaster* latch_bus_ = nullptr;
  Cycles latest_write_;
  std::vector<std::uint32_t> recent_latches_;
  int idle_renewals_ = 0;  // Since one of those was last written.
  std::vector<std::uint32_t> once_steady_;
  Time steady_until_{};
  Time overdue_before_{};
  Cycles latest_access_;
  int accesses_ = 0;  // In this step, as is the next.
  int copied_accesses_ = 0;
};

}  // namespace tvsim
