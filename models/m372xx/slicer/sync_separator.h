// The slicer's front end: clamp, low-pass filter, sync slice, Hsep and Vsep (M37280 12.10.2-4).
//
// It looks at CVIN once a microsecond, and only at the past. What it finds depends on nothing but
// the signal, so not on when or how often it is asked. Assumed: every time and level here; the
// datasheets give none.
#pragma once

#include <tvsim/core/pin.h>

#include <array>
#include <cstdint>
#include <optional>

namespace tvsim::m372xx {

enum class Field : std::uint8_t { f2, f1 };

class SyncSeparator {
 public:
  /// The length of Hsep's one-shot, which hides the pulses at half lines.
  static constexpr Time kShortestLine = 40us;

  struct Vsep {
    Field field;
    bool shape_mismatch;
  };
  struct Event {
    Time time;
    bool pulse = false;  ///< The composite sync signal fell
    bool hsep = false;
    std::optional<Vsep> vsep;
  };
  struct Line {
    Time start;   ///< Its Hsep, a microsecond or two inside the sync pulse
    Time period;  ///< As the reference clock has it
    float sync_tip;
    std::int64_t number;
    std::int64_t run;  ///< Changes after each line of irregular length
  };

  SyncSeparator(const Pin& cvin, Time start) : cvin_(cvin), start_(start) {}

  /// Method 2 also asks for a sync edge half a line into the first broad pulse.
  void use_method_2(bool use) { method_2_ = use; }

  /// The next event up to `limit`. Samples may be taken up to `horizon`, which is not earlier.
  std::optional<Event> next(Time limit, Time horizon);

  /// The one that the last Hsep began.
  const Line& line() const { return line_; }
  /// The one before that, if it was of regular length and ended just before `time`.
  std::optional<Line> whole_line(Time time) const;
  /// These take finer samples, up to a microsecond and to ten after the line's start.
  Time leading_edge(const Line& line) const;
  Volts sync_height(const Line& line) const;

 private:
  using Tick = std::int64_t;
  static constexpr Time kTick = 1us;
  static constexpr Tick kNoTick = INT64_MAX;
  static constexpr Tick kBatch = 256;
  /// From the end of one picture line to that of the next line's burst.
  static constexpr Tick kSyncBatch = 12;

  float raw(Tick tick) const { return samples_[static_cast<std::size_t>(tick) % samples_.size()]; }
  // Two samples a microsecond apart all but cancel the colour carrier of NTSC and of PAL.
  float pair(Tick tick) const { return (raw(tick) + raw(tick - 1)) / 2; }
  float mean(Tick tick) const;
  float filtered(Tick tick) const;

  Time sample_time(Tick tick) const;
  void take_samples(Tick first, Tick count);
  void fetch(Tick last);
  float near_fall() const;
  void skip_picture(Tick last);
  Tick find_fall(Tick last) const;
  Tick find_rise(Tick last);
  bool on_fall(Tick tick);
  void on_rise(Tick tick);
  void on_broad_pulse(Tick end);
  void reclamp(Tick tick);
  std::optional<Vsep> judge_vsep(Tick tick);

  const Pin& cvin_;
  Time start_;
  bool method_2_ = false;

  std::array<float, 2 * kBatch> samples_{};
  Tick fetched_ = 0;
  Tick skipped_until_ = -kBatch;  // Samples before this one may not have been taken.
  Tick tick_ = 4;                 // The next one to look at.

  float tip_ = 0;
  float roughness_ = 0.2F;  // The mean step between two samples of the sync tip.
  Tick reclamp_due_ = 80;
  bool low_ = false;
  Tick fell_ = 0;

  Tick hsep_ = -kBatch;
  double period_ = 286 / 4.5;
  Line line_{};
  Line last_line_{};

  Tick vsep_due_ = kNoTick;
  Tick broad_pulse_ended_ = -kBatch;
  bool vsep_given_ = false;  // For this group of broad pulses.
  Field vsep_field_ = Field::f1;
};

}  // namespace tvsim::m372xx
