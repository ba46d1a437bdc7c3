// What a kind of CPU does for its DebugUnit.
#pragma once

#include <tvsim/core/address_range.h>

#include <cstdint>
#include <optional>
#include <string_view>

#include "models/core/debug/stack_notes.h"

namespace tvsim {

class BusMaster;

/// On the 740 all three are the same.
enum class Space : std::uint8_t { code, data, sfr };

class Debuggee {
 public:
  virtual ~Debuggee() = default;

  virtual StackNotes& stack_notes() = 0;
  /// Within a step, as that began.
  virtual std::uint8_t stack_pointer(bool in_step) const = 0;
  virtual std::uint16_t stack_base() const = 0;

  virtual std::optional<std::uint8_t> peek(Space space, std::uint32_t address) = 0;
  virtual bool poke(Space space, std::uint32_t address, std::uint8_t data) = 0;
  virtual bool set_register(std::string_view name, std::uint32_t value) = 0;

  /// The space under which the CPU tells of accesses there. Throws std::invalid_argument if it
  /// cannot.
  virtual Space watchable(Space space, AddressRange range) const = 0;
  /// The breakpoints or watches there have changed, and run_ahead() must stop short of them.
  virtual void review(Space space, AddressRange range) = 0;

 protected:
  static bool debug_write(BusMaster& bus, std::uint32_t address, std::uint8_t data);
};

}  // namespace tvsim
