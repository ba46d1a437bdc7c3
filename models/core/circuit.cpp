// Where a net's voltage is going, and how fast.
#include "models/core/circuit.h"

#include <tvsim/core/simulation.h>

#include <algorithm>
#include <utility>

#include "models/core/pad.h"

namespace tvsim {

Circuit::Circuit(Net& net) : net_(net), curve_({}, {}, net.state_.volts, 0) {
  for (Pin* pin : net.pins_) pin->level_ = pin->present_level();
}

Circuit& Circuit::of(Net& net) {
  if (!net.circuit_) net.circuit_ = std::make_unique<Circuit>(net);
  return *net.circuit_;
}

Thevenin Circuit::source_of(const Pin& pin, Volts net_supply) {
  const Drive& drive = pin.drive_;
  const Pin::Pad* const pad = pin.pad_.get();
  const Volts supply = pad != nullptr ? pad->supply.value_or(net_supply) : net_supply;
  const bool as_given = drive.absolute || supply == kSupply;
  const Volts volts = as_given ? drive.volts : supply * (drive.volts.value / kSupply.value);
  if (pad == nullptr || pad->forces) return {volts, {}};
  return {volts, drive.level ? pad->high : pad->low};
}

void Circuit::resolve() {
  Wiring& joined = wiring();
  const Drivers drivers = drivers_of(joined);
  if (joined.loaded) {
    joined.nodes.clear(joined.node_count);
    for (const Circuit* member : joined.members)
      member->add_to(joined.nodes, joined, drivers.forced);
    for (const auto& [one, other, ohms] : joined.resistors) {
      joined.nodes.add_resistor(one->node_, other->node_, ohms);
    }
    const bool solved = joined.nodes.solve();
    for (Circuit* member : joined.members)
      member->next_ = member->loaded_course(joined, drivers, solved);
  } else {
    const Drive state = ideal_state(joined, drivers);
    for (Circuit* member : joined.members) member->next_ = {state, {now(), {}, state.volts, 0}};
  }
  for (Circuit* member : joined.members) member->take(joined, drivers);

  const std::shared_ptr<Wiring> kept = wiring_;  // A listener may move a switch.
  for (Circuit* member : kept->members) {
    if (std::exchange(member->news_, false)) member->net_.announce();
  }
}

Circuit::Drivers Circuit::drivers_of(const Wiring& wiring) {
  Drivers drivers;
  std::optional<Volts> stiff;
  for (const Circuit* member : wiring.members) {
    for (const Pin* pin : member->net_.pins_) {
      const Pin::Pad* const pad = pin->pad_.get();
      if (!pin->drive_.active || pin->is_switch_end()) continue;
      ++drivers.count;
      const Thevenin source = source_of(*pin, wiring.supply);
      // A voltage behind a resistance is made to be loaded.
      if (!wiring.loaded || !pin->drive_.absolute || source.resistance == Ohms{}) {
        drivers.contended |=
            member->net_.waveform_ != nullptr || (stiff && Net::disagree(*stiff, source.volts));
        stiff = std::min(stiff.value_or(source.volts), source.volts);
      }
      const bool forces = pad != nullptr && pad->forces;
      const bool lower = !drivers.winner.active || source.volts < drivers.winner.volts;
      if (forces == drivers.forced ? lower : forces) {
        drivers.winner = {true, pin->drive_.level, source.volts};
        drivers.winner_on = member;
        drivers.forced = forces;
      }
    }
  }
  drivers.contended &= !drivers.forced;
  return drivers;
}

std::optional<Volts> Circuit::pull_volts(Volts supply) const {
  if (net_.pull_ == Pull::none) return std::nullopt;
  return fitted.pull_to.value_or(net_.pull_ == Pull::up ? supply : Volts{});
}

// A pull that has no resistance gives way to any other source.
Drive Circuit::ideal_state(const Wiring& wiring, const Drivers& drivers) {
  if (drivers.winner.active) return drivers.winner;
  Drive state;
  for (const Circuit* member : wiring.members) {
    const std::optional<Volts> pull = member->pull_volts(wiring.supply);
    if (pull && (!state.active || *pull < state.volts)) {
      state = {true, *pull > wiring.supply / 2, *pull};
    }
  }
  return state;
}

void Circuit::add_to(Nodes& nodes, const Wiring& wiring, bool forced) const {
  nodes.add_capacitor(node_, fitted.capacitance);
  if (const std::optional<Volts> pull = pull_volts(wiring.supply); pull && fitted.resistance) {
    nodes.add_source(node_, {*pull, *fitted.resistance});
  }
  for (const Pin* pin : net_.pins_) {
    const Pin::Pad* const pad = pin->pad_.get();
    if (pad != nullptr && pad->pull) nodes.add_source(node_, *pad->pull);
    if (!pin->drive_.active || pin->is_switch_end()) continue;
    const Thevenin source = source_of(*pin, wiring.supply);
    const bool overridden =
        forced && source.resistance == Ohms{} && (pad == nullptr || !pad->forces);
    if (!overridden) nodes.add_source(node_, source);
  }
}

std::optional<Volts> Circuit::initial_volts() const {
  std::optional<Volts> of_reset_pin;
  for (const Circuit* member : wiring_->members) {
    if (member->node_ != node_) continue;
    if (member->fitted.initial) return member->fitted.initial;
    for (const Pin* pin : member->net_.pins_) {
      if (pin->pad_ && pin->pad_->initial) of_reset_pin = pin->pad_->initial;
    }
  }
  return of_reset_pin;
}

/// What the capacitors of this node, or of the whole wiring, come to when they share their charge.
/// At time 0 a net has none unless it is given one, and so starts settled.
std::optional<Volts> Circuit::charge(const Wiring& wiring, bool whole) const {
  const Time time = now();
  if (time == Time{}) return initial_volts();
  const Volts own = curve_.at(time);
  double capacitance = 0;
  Volts offset;
  for (const Circuit* member : wiring.members) {
    if (!whole && member->node_ != node_) continue;
    capacitance += member->fitted.capacitance.value;
    if (member == this) continue;
    offset = offset + (member->curve_.at(time) - own) * member->fitted.capacitance.value;
  }
  return capacitance > 0 ? own + offset / capacitance : own;
}

Circuit::Course Circuit::loaded_course(const Wiring& wiring, const Drivers& drivers,
                                       bool solved) const {
  const auto state_at = [&](Volts volts) { return Drive{true, volts > wiring.supply / 2, volts}; };
  if (solved) {
    const auto [source, time_constant] = wiring.nodes.solution(node_);
    const Volts from = charge(wiring, false).value_or(source.volts);
    return {state_at(source.volts), {now(), from, source.volts, time_constant}, source.resistance};
  }
  const Drive pulled = ideal_state(wiring, drivers);
  if (pulled.active || !wiring.has_capacitance) return {pulled, {now(), {}, pulled.volts, 0}};
  const Volts kept = charge(wiring, true).value_or(Volts{});
  return {state_at(kept), {now(), {}, kept, 0}, {}, true};
}

void Circuit::take(const Wiring& wiring, const Drivers& drivers) {
  const bool rewired = std::exchange(rewired_, false);
  const bool turned = next_.state != net_.state_ || !next_.curve.same_course(curve_);
  // One net speaks for all in a fight.
  const bool contended = drivers.contended && drivers.winner_on == this;
  if (wiring.members.size() > 1 || rewired) mirror_switches(wiring);
  news_ |= turned || drivers.count != net_.drivers_ || contended != net_.contended_;
  if (contended != net_.contended_) net_.watch_contention(contended);
  net_.state_ = next_.state;
  net_.drivers_ = drivers.count;
  resistance_ = next_.resistance;
  holds_charge_ = next_.holds_charge;
  if (turned || rewired) {
    const Curve before = std::exchange(curve_, next_.curve);
    news_ |= before.at(curve_.start()) != curve_.from();
    note_rest(before);
    news_ |= plan_edges(wiring);
  }
  if (news_ || rewired) review_ratings();
}

}  // namespace tvsim
