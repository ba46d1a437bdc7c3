// Pins and the nets that join them. A change reaches every listener on the net at once.
#pragma once

#include <tvsim/core/electrical.h>
#include <tvsim/core/pulse_pattern.h>
#include <tvsim/core/units.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

namespace sc_core {
class sc_object;
}

namespace tvsim {

class Circuit;
class Net;

/// What one pin puts on its net.
struct Drive {
  bool active = false;
  bool level = false;
  Volts volts;
  /// Otherwise `volts` is for a supply of 5 V, and follows the pin's.
  bool absolute = false;

  static constexpr Drive released() { return {}; }
  static constexpr Drive push_pull(bool high) { return {true, high, high ? kSupply : Volts{}}; }
  static constexpr Drive open_drain(bool high) { return high ? released() : push_pull(false); }
  static constexpr Drive analog(Volts volts) { return {true, volts > kSupply / 2, volts, true}; }

  friend constexpr bool operator==(const Drive&, const Drive&) = default;
};

enum class Pull : std::uint8_t { none, up, down };

/// An analog signal that is too fast for events, such as composite video. It is sampled on demand,
/// up to the present and at least three frames back, and a given time always gives the same value.
class Waveform {
 public:
  virtual ~Waveform() = default;
  virtual void sample(Time start, Time step, std::span<float> volts) const = 0;
  /// A time up to `to`, before which all samples from `from` on are sure to be above `volts`. It
  /// may be as early as `from`. It spares those who look for sync pulses the rest of a line.
  virtual Time stays_above(float /*volts*/, Time from, Time /*to*/) const { return from; }
};

class Pin {
 public:
  enum class Direction : std::uint8_t { input, output, bidirectional };

  Pin(const sc_core::sc_object& owner, std::string name, Direction direction);
  /// A probe or driver that belongs to no part.
  explicit Pin(std::string name, Direction direction = Direction::input);
  ~Pin();
  Pin(const Pin&) = delete;
  Pin& operator=(const Pin&) = delete;

  const std::string& name() const { return name_; }
  const sc_core::sc_object* owner() const { return owner_; }
  Direction direction() const { return direction_; }
  Net& net() const { return *net_; }

  void drive(Drive drive);
  /// As drive(), but it overrides the net's other drivers, and that is no fight. Release the pin to
  /// end it.
  void force(Drive drive);
  const Drive& driven() const { return drive_; }
  /// While it drives low, and high. They count on a net that has a resistance or a capacitance.
  void set_output_resistance(Ohms low, Ohms high);

  /// By the pin's thresholds; without any, by half of its net's supply.
  bool level() const;
  /// As level(), for a chip that acts on it: an input that rests between VIL and VIH is reported.
  bool read() const;
  /// Whether the net is bound for a voltage that read() would report.
  bool doubtful() const { return doubtful_; }
  /// For a chip's input whose edges count: while it is in use, such a rest is reported unasked.
  void set_in_use(bool in_use);
  std::optional<Thresholds> thresholds() const;
  void set_thresholds(Thresholds thresholds);
  /// Its chip's VCC, or else its net's supply.
  Volts supply() const;
  Volts volts() const;
  /// True when nothing drives or pulls the net.
  bool floating() const;
  /// What level() gives on a floating net: low, unless an open input must read as inactive.
  void float_to(bool level);
  bool floats_high() const { return floating_level_; }

  /// Called with each new logic level. Listen before the simulation starts; drives made before
  /// then call listeners too.
  void on_edge(std::function<void(bool)> listener);
  /// Called on any change of level or volts, or of the number of pins that drive the net. During a
  /// slow edge that is at its start, when any pin's level changes, and as the next two ask.
  void on_change(std::function<void()> listener);
  /// Asks for such a call at the first picosecond at which a slow edge is past `volts`.
  void notice(Volts volts);
  /// Asks for enough calls to draw a slow edge: at each tenth of the supply, at the VIL and VIH of
  /// each pin and of TTL, and now and then until it has settled.
  void follow_curve();
  /// As on_change and on_edge, but without making the net watched, so on-demand edges may be
  /// missed.
  void overhear(std::function<void()> listener);
  void overhear_edges(std::function<void(bool)> listener);
  /// For a pin that overhears: has the net watched for a while, so that it misses no edge then.
  /// Call it first before the simulation starts, and then at any time.
  void watch(bool watching);
  /// For a pin that overhears: has the net watched except while it has a Net::pattern(). Called
  /// when that comes, changes or goes.
  void on_pattern(std::function<void()> listener);

  /// Whether the net needs each edge: it has a listener or another driver, its volts matter, or the
  /// run is in lockstep. Ask once the simulation has started.
  bool watched() const;
  /// For a driver that skips its edges while unwatched: `refresh` must drive the present value.
  void on_demand(std::function<void()> refresh);
  /// For such a driver with millions of edges a second: lockstep alone does not make it watched.
  void skip_edges_in_lockstep();
  /// For such a driver: called when watched() may have changed. For one that does not listen to
  /// this, a net that may come to be watched is so throughout.
  void on_watch_change(std::function<void()> listener);
  /// For such a driver: whether it is switched off, and so has no edges to skip.
  void rest(bool resting);
  /// For such a driver whose edges repeat: `pattern` gives those to come, if it can. Call
  /// change_pattern() whenever its answer, or rest(), has changed.
  void foretell(std::function<std::optional<PulsePattern>()> pattern);
  void change_pattern();
  /// Whether the level changes only when some pin calls drive(), and never by being looked at.
  bool steady() const;
  /// Whether nothing could tell if this pin of a chip left out an edge: it is wired to no other,
  /// and nothing listens. Ask once the simulation has started.
  bool unseen() const;

  /// Drives the net from a waveform, which must outlive the simulation. It makes no edges.
  void emit(const Waveform& waveform);
  /// Keeps this much of the net's past for sample(), when it is driven by events.
  void remember(Time depth);
  /// The net's voltage at times that are no later than now.
  void sample(Time start, Time step, std::span<float> volts) const;

 private:
  friend class Circuit;
  friend class Net;
  friend class Part;
  friend class Switch;
  friend Net& connect(Pin& a, Pin& b);
  struct Hooks;
  struct Pad;

  Hooks& hooks();
  Pad& pad();
  bool is_switch_end() const;
  bool present_level() const;
  void notify();

  const sc_core::sc_object* owner_ = nullptr;
  std::string name_;
  Direction direction_;
  bool floating_level_ = false;
  // These three are kept by the net's Circuit, if it has one.
  bool level_ = false;
  bool doubtful_ = false;
  Time flips_at_ = kNever;
  mutable std::optional<bool> wired_to_nothing_;
  Drive drive_;
  std::shared_ptr<Net> net_;
  std::unique_ptr<Hooks> hooks_;
  std::unique_ptr<Pad> pad_;
};

/// Puts two pins, and all that each is already joined to, on one net. Do so before simulating.
Net& connect(Pin& a, Pin& b);

}  // namespace tvsim
