// What the datasheets forbid. A setting is judged when the display uses it, so firmware may write
// its registers in any order before then.
#pragma once

#include <tvsim/core/diagnostics.h>

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/core/debug/write_history.h"
#include "models/m372xx/osd/beam.h"
#include "models/m372xx/osd/dot_clock.h"
#include "models/m372xx/osd/memories.h"

namespace tvsim::m372xx::osd {

/// The clock behind a block or the sprite.
struct ClockInUse {
  enum class Kind : std::uint8_t { slicer, lc, ceramic };

  Kind kind;
  DotClock clock;
};

class Rules {
 public:
  Rules(const sc_core::sc_object& owner, const Memories& memories, const Setup& setup)
      : writes(owner),
        owner_(owner),
        memories_(memories),
        traits_(memories.traits()),
        setup_(setup),
        style_(setup.style) {}

  /// Returns whether the address may be used.
  bool check_ram_access(std::uint32_t address) const;
  void check_field() const;
  void check_block(int index, int displaced, const ClockInUse& clock) const;
  void check_layers(const Place& place) const;
  void check_sprite(const ClockInUse& clock) const;

  void report_analog_on_port() const;
  void report_port6_not_selected() const;
  void report_stopped_field_flag() const;
  void report_close_syncs() const;

  WriteHistory writes;

 private:
  /// Registers and fields under either family's names, with "#" for each block's number; or a byte
  /// of RAM.
  struct Suspects {
    std::initializer_list<std::string_view> names;
    std::initializer_list<int> blocks;
    std::optional<std::uint32_t> ram;
  };

  /// Names the latest write to the first of `suspects` that the CPU has written.
  void accuse(const Misuse& misuse, std::string message,
              std::initializer_list<Suspects> suspects) const;
  std::vector<WriteHistory::Place> places_of(const Suspects& suspects) const;
  void check_borders() const;
  void check_size(int index) const;
  void check_cells(int index, const ClockInUse& clock) const;
  void check_clock(const ClockInUse& clock, const Suspects& user) const;
  const char* layer_conflict(const Place& place) const;
  bool is_m37280() const { return traits_.family == Family::m37280; }

  const sc_core::sc_object& owner_;
  const Memories& memories_;
  const Traits& traits_;
  const Setup& setup_;
  const Style& style_;
};

}  // namespace tvsim::m372xx::osd
