// A net as volts and ohms. A net has a Circuit only once a logic level no longer tells all: it has
// a resistor, a capacitor, a closed switch or another supply, or an input sees an analog voltage.
// Internal to the core.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/net.h>

#include <memory>
#include <optional>
#include <vector>

#include "models/core/curve.h"
#include "models/core/nodes.h"

namespace tvsim {

class Circuit {
 public:
  /// What the board has fitted to the net.
  struct Fitted {
    std::optional<Ohms> resistance;
    std::optional<Volts> pull_to;
    Farads capacitance;
    std::optional<Volts> initial;
  };
  /// The nets that closed switches join. Those with no resistance between them are one node.
  struct Wiring {
    struct Resistor {
      const Circuit* one;
      const Circuit* other;
      Ohms resistance;
    };

    std::vector<Circuit*> members;
    std::vector<Resistor> resistors;
    std::size_t node_count = 0;
    Volts supply = kSupply;
    bool mixed_supplies = false;
    bool has_pull_to = false;
    bool has_capacitance = false;
    bool loaded = false;  ///< It has a resistance or a capacitance, so outputs' resistances count.
    Nodes nodes;
  };

  explicit Circuit(Net& net);
  /// The net's own, which is made if need be.
  static Circuit& of(Net& net);
  /// What a pin's drive comes to at its supply, or at `net_supply` if it has none of its own.
  static Thevenin source_of(const Pin& pin, Volts net_supply);

  Fitted fitted;

  const Net& net() const { return net_; }
  Wiring& wiring();
  /// Call before a switch, a pad or what is fitted changes, and resolve() afterwards.
  void forget_wiring();
  /// For two nets that become one. Their resistors and capacitors are then in parallel.
  void take_parts_of(Circuit& other);

  /// Works out all the nets that are joined to this one, and then tells their listeners.
  void resolve();
  /// Looks again at what the chips' pins have to bear.
  void review_ratings();

  const Curve& curve() const { return curve_; }
  Ohms source_resistance() const { return resistance_; }
  bool holds_charge() const { return holds_charge_; }

 private:
  /// What the pins of all the joined nets drive.
  struct Drivers {
    Drive winner;
    const Circuit* winner_on = nullptr;
    int count = 0;
    bool forced = false;
    bool contended = false;
  };
  struct Course {
    Drive state;
    Curve curve;
    Ohms resistance;
    bool holds_charge = false;
  };

  // In circuit_wiring.cpp.
  void join(const std::shared_ptr<Wiring>& wiring, std::size_t node);
  static Circuit& root_of(const Wiring& wiring);
  static void survey(Wiring& wiring);
  void mirror_switches(const Wiring& wiring);

  // In circuit.cpp.
  static Drivers drivers_of(const Wiring& wiring);
  std::optional<Volts> pull_volts(Volts supply) const;
  static Drive ideal_state(const Wiring& wiring, const Drivers& drivers);
  void add_to(Nodes& nodes, const Wiring& wiring, bool forced) const;
  std::optional<Volts> charge(const Wiring& wiring, bool whole) const;
  std::optional<Volts> initial_volts() const;
  Course loaded_course(const Wiring& wiring, const Drivers& drivers, bool solved) const;
  void take(const Wiring& wiring, const Drivers& drivers);

  // In circuit_edges.cpp.
  void note_rest(const Curve& before);
  bool plan_edges(const Wiring& wiring);
  void plan_points_to_follow(Volts supply);
  void await_point();
  void pass_point();
  void report_ratings();

  Net& net_;
  std::shared_ptr<Wiring> wiring_;
  std::size_t node_ = 0;
  Course next_;
  Curve curve_;
  Ohms resistance_;
  bool holds_charge_ = false;
  bool rewired_ = true;
  bool news_ = false;
  Time rests_from_{};
  std::vector<Time> points_;  // When listeners must hear of the curve, the latest first.
  Alarm next_point_{[this] { pass_point(); }, Alarm::Phase::output};
  Alarm next_report_{[this] { report_ratings(); }, Alarm::Phase::output};
};

}  // namespace tvsim
