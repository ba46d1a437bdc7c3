// The CPU's view of the memories that it owns, found through DMI as it first touches them.
//
// Each address has a permit that says what running ahead may do there. A missing permit sends the
// instruction to step(), and that one test covers registers, RAM never written, breakpoints,
// watches and ROM correction.
#pragma once

#include <tvsim/core/address_range.h>
#include <tvsim/core/memory.h>
#include <tvsim/core/target.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>

#include "models/core/debug/stack_notes.h"

namespace tvsim::m740 {

class DirectMemory {
 public:
  static constexpr unsigned kLongestInstruction = 3;

  /// A stretch of the address space that is one owned memory, or that holds none.
  struct Region {
    AddressRange range;
    Memory* memory = nullptr;
    std::uint32_t first_index = 0;  ///< Of range.first within the memory
  };

  struct Bars {
    bool read;
    bool write;
    bool execute;
  };

  explicit DirectMemory(std::function<Region(std::uint32_t address)> survey);

  bool can_read(unsigned address) const { return (permits_[address] & kRead) != 0; }
  /// What can be written can be read too.
  bool can_write(unsigned address) const { return (permits_[address] & kWrite) != 0; }
  /// If so, the next three bytes follow this one in the host's memory.
  bool can_execute(unsigned address) const { return (permits_[address] & kExecute) != 0; }
  bool is_latch(unsigned address) const { return (permits_[address] & kLatch) != 0; }
  /// Whether a read lacks its permit only because the RAM has never been written.
  bool unwritten(unsigned address) const {
    return (permits_[address] & kUnwritten) != 0 &&
           written_[address / kPageSize][address % kPageSize] == 0;
  }
  /// Valid for any address, and meaningful for one with a permit.
  std::uint8_t* pointer(unsigned address) const {
    return bytes_[address / kPageSize] + address % kPageSize;
  }

  /// For a read of owned memory that has no permit. Reading RAM never written is reported.
  void note_read(unsigned address);
  /// It fails for what has to go over the bus.
  bool write(unsigned address, std::uint8_t data);
  bool owns(unsigned address) { return region_at(address).memory != nullptr; }

  /// Makes a register's value readable, until it is taken back.
  void lend(unsigned address, std::uint8_t data);
  /// Makes one that has been lent writable too, through write_latch().
  void lend(QuietLatch& latch);
  void write_latch(unsigned address, std::uint8_t data) {
    QuietLatch& latch = *latches_[address];
    latch.write(data);
    registers_[address] = latch.read();
  }
  void take_back(unsigned address);

  /// What must never be done there ahead.
  void bar(unsigned address, Bars bars);
  void forget(AddressRange range);

  /// Kept here so that the run-ahead loop needs no pointer of its own for them.
  StackNotes& stack_notes() { return stack_notes_; }

 private:
  // The M372xx's memories begin and end on 64-byte boundaries. A page that is only partly one
  // memory is left to the bus.
  static constexpr unsigned kPageSize = 64;
  static constexpr unsigned kSpace = 0x10000;
  static constexpr unsigned kRegistersEnd = 0x300;
  static constexpr std::uint8_t kRead = 1;
  static constexpr std::uint8_t kWrite = 2;
  static constexpr std::uint8_t kExecute = 4;
  static constexpr std::uint8_t kUnwritten = 8;
  static constexpr std::uint8_t kLatch = 16;

  const Region& region_at(unsigned address);
  void enter(const Region& region);
  void grant(const Region& region, unsigned first, unsigned last);
  void grant_around(const Region& region, unsigned address);

  std::array<std::uint8_t, kSpace> permits_{};
  std::array<std::uint8_t*, kSpace / kPageSize> bytes_{};
  std::array<std::optional<Region>, kSpace / kPageSize> regions_;
  std::array<std::uint8_t, kPageSize> nowhere_{};
  std::array<std::uint8_t, kRegistersEnd> registers_{};
  std::array<QuietLatch*, kRegistersEnd> latches_{};
  StackNotes stack_notes_{StackNotes::Growth::down};
  std::array<const std::uint8_t*, kSpace / kPageSize> written_{};
  std::array<std::uint8_t, kSpace> barred_{};
  std::function<Region(std::uint32_t)> survey_;
};

}  // namespace tvsim::m740
