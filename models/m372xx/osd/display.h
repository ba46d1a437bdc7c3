// The OSD behind its registers and pins: sync moments go in, and timed spans and text come out.
#pragma once

#include <tvsim/core/scan_line.h>

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "models/m372xx/osd/beam.h"
#include "models/m372xx/osd/line_cache.h"
#include "models/m372xx/osd/rules.h"
#include "models/m372xx/osd/text_reader.h"

namespace tvsim::m372xx::osd {

class Display {
 public:
  /// Misuse is reported in `owner`'s name.
  Display(const sc_core::sc_object& owner, const Memories& memories, bool reuse_lines)
      : memories_(memories), rules_(owner, memories_, setup_), reuse_lines_(reuse_lines) {}

  const Setup& setup() const { return setup_; }
  const Rules& rules() const { return rules_; }
  WriteHistory& writes() { return rules_.writes; }
  void reset();

  /// These two return whether the present line may look different.
  bool apply(const Setup& setup);
  bool ram_changed(std::uint32_t address);
  void rom_changed() { cache_.everything_changed(); }
  /// From the next line on.
  void set_clock(ClockSource source, const ClockInUse& clock) { clocks_[index_of(source)] = clock; }

  /// Returns the text of the field that has ended.
  FieldText begin_field(Time now, bool odd);
  /// The leading edge of HSYNC. The line that ends is read for text that is visible on these
  /// channels, as Span levels.
  Beam::Events begin_line(Time now, std::uint32_t channels);
  /// Its trailing edge.
  void begin_picture(Time now);
  /// A pulse that began unseen, at reset.
  void hold_in_hsync() { picture_start_.reset(); }
  void set_vsync(bool active) { beam_.set_vsync(active); }

  /// The present line, as it is if nothing more changes. Valid until the next call.
  std::span<const Span> spans();
  /// Whether a block or the sprite that starts on this line shows different rows in each field.
  bool starts_interlaced_dots() const;

 private:
  static std::size_t index_of(ClockSource source) { return static_cast<std::size_t>(source); }
  const DotClock& line_clock() const;
  void check_starts(const Beam::Events& events) const;

  Memories memories_;
  Setup setup_;
  Rules rules_;
  bool reuse_lines_;
  Beam beam_;
  LineCache cache_;
  TextReader text_;
  std::array<ClockInUse, 2> clocks_{};
  std::array<DotClock, 2> line_clocks_;
  std::optional<Time> picture_start_ = Time{};  // Empty during HSYNC.
  std::vector<Span> spans_;
  Span steady_{};
};

}  // namespace tvsim::m372xx::osd
