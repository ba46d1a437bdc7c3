// A wire: resolves its pins' drives and its pull resistor, and reports contention.
//
// Its edges take no time, and its outputs have no resistance, until it is given a resistance or a
// capacitance:
//
//   Net& sda = connect(mcu.pin("SDA1"), eeprom.sda);
//   sda.set_pull(Pull::up, 4.7_kOhm);
//   sda.set_capacitance(200.0_pF);
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/pin.h>

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tvsim {

/// Every pin starts on a net of its own, and connect() merges them, so do not keep a reference
/// to one across a connect().
class Net {
 public:
  struct Pattern {
    PulsePattern pulses;
    std::optional<Volts> high;  ///< None if the net then floats. Low is 0 V.
  };

  Net();
  ~Net();

  /// The name given, or else its first pin's.
  std::string name() const;
  void set_name(std::string name) { name_ = std::move(name); }

  Pull pull() const { return pull_; }
  /// With no resistance, a pull gives way to any driver, and takes no time.
  void set_pull(Pull pull);
  /// @name These throw std::invalid_argument for a value that no board can have
  /// @{
  void set_pull(Pull pull, Ohms resistance);
  /// To a supply of its own, such as 12 V.
  void set_pull(Volts to, std::optional<Ohms> resistance = {});
  /// All of it, with that of the pins.
  void set_capacitance(Farads capacitance);
  /// The capacitor's voltage at time 0. Without it a net starts settled, but one with a chip's
  /// reset pin starts at that pin's active level.
  void set_initial(Volts volts);
  /// @}

  /// What a pull-up and a logic part's high level come to: the lowest VCC of its chips, or 5 V.
  Volts supply() const;
  /// Its drivers and its pull as one source, which changes only with a call of on_change()'s
  /// listeners. There is none while it floats, only holds its charge, or carries a Waveform.
  std::optional<Thevenin> source();
  /// Whether it has no resistance, capacitance or `pull_to`. Joined nets count here and below.
  bool ideal() const;
  bool has_capacitance() const;
  /// Itself, and the nets that closed switches join to it.
  std::vector<const Net*> joined() const;

  const std::vector<Pin*>& pins() const { return pins_; }
  const Waveform* waveform() const { return waveform_; }
  /// For those who listen with Pin::on_pattern(): all that an ideal net will do, while a PWM is
  /// its only driver. Otherwise null.
  const std::shared_ptr<const Pattern>& pattern() const { return pattern_; }
  /// Whether another pin can drive the net. The blocks behind one pin of a chip count as one.
  bool has_other_driver(const Pin& pin) const;
  /// Whether something outside `pin`'s own block holds the net low.
  bool held_low_by_other(const Pin& pin) const;

 private:
  friend class Circuit;
  friend class Part;
  friend class Pin;
  friend Net& connect(Pin& a, Pin& b);

  static bool disagree(Volts one, Volts other);
  void absorb(Net& other);
  void fit_pull(Pull pull, std::optional<Volts> to, std::optional<Ohms> resistance);
  void rewire();
  void resolve();
  bool volts_matter(const Pin& driver) const;
  Volts volts() const;
  std::shared_ptr<const Pattern> find_pattern() const;
  void review_pattern();
  bool wants_edges() const;
  void review_listeners();
  void announce();
  void publish();
  void refresh();
  void record();
  void watch_contention(bool contended);
  void report_contention() const;
  void sample(Time start, Time step, std::span<float> volts);

  std::string name_;
  std::vector<Pin*> pins_;
  Pull pull_ = Pull::none;
  Drive state_;  // Inactive when floating. During a slow edge, where it is going.
  std::unique_ptr<Circuit> circuit_;
  const Waveform* waveform_ = nullptr;
  std::shared_ptr<const Pattern> pattern_;
  int drivers_ = 0;
  bool has_thresholds_ = false;
  bool has_listener_ = false;
  bool has_pattern_listener_ = false;
  bool has_on_demand_driver_ = false;
  bool refreshing_ = false;
  bool publishing_ = false;
  bool changed_again_ = false;
  bool contended_ = false;
  std::unique_ptr<Alarm> contention_alarm_;
  Time history_depth_{};
  std::unique_ptr<std::deque<std::pair<Time, float>>> history_;
};

}  // namespace tvsim
