#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/net.h>
#include <tvsim/core/part.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "models/core/circuit.h"
#include "models/core/pad.h"
#include "models/core/pin_hooks.h"

namespace tvsim {
namespace {

const Misuse kContention{"contention", "Two drivers hold one net at different levels", {{"board"}}};
const Misuse kOscillation{
    "oscillation", "A net feeds back on itself with no delay and never settles", {{"board"}}};

constexpr Volts kContentionMargin{0.1};
constexpr int kMostChangesAtOnce = 100;

const sc_core::sc_object* part_of(const Pin& pin) {
  const Part* part = Part::enclosing(pin.owner());
  return part != nullptr ? part : pin.owner();
}

std::string full_name(const Pin& pin) {
  const sc_core::sc_object* part = part_of(pin);
  return part != nullptr ? fmt::format("{}.{}", part->name(), pin.name()) : pin.name();
}

bool can_drive(const Pin& pin) { return pin.direction() != Pin::Direction::input; }

/// The chip whose blocks take turns on `pin`'s net. Those behind one package pin do; nothing keeps
/// two package pins from fighting.
const Part* chip_that_shares(const Pin& pin) {
  const Part* part = Part::enclosing(pin.owner());
  if (part == nullptr || part->family() == "board") return nullptr;
  const auto drives_net = [&](const Part::NamedPin& named) {
    return &named.pin->net() == &pin.net() && can_drive(*named.pin);
  };
  return std::ranges::count_if(part->pins(), drives_net) <= 1 ? part : nullptr;
}

void require_finite(double value, const char* what) {
  if (!std::isfinite(value)) throw std::invalid_argument(fmt::format("{} is not a number", what));
}

}  // namespace

Net::Net() = default;
Net::~Net() = default;

std::string Net::name() const { return name_.empty() ? full_name(*pins_.front()) : name_; }

void Net::set_pull(Pull pull) { fit_pull(pull, std::nullopt, std::nullopt); }

void Net::set_pull(Pull pull, Ohms resistance) { fit_pull(pull, std::nullopt, resistance); }

void Net::set_pull(Volts to, std::optional<Ohms> resistance) {
  require_finite(to.value, "the pull's voltage");
  fit_pull(to > Volts{} ? Pull::up : Pull::down, to, resistance);
}

void Net::fit_pull(Pull pull, std::optional<Volts> to, std::optional<Ohms> resistance) {
  if (resistance) {
    require_finite(resistance->value, "the pull's resistance");
    if (*resistance <= Ohms{})
      throw std::invalid_argument("a pull's resistance must be above zero");
    if (pull == Pull::none) throw std::invalid_argument("a resistance needs a pull, up or down");
  }
  pull_ = pull;
  if (circuit_ || to || resistance) {
    Circuit::Fitted& fitted = Circuit::of(*this).fitted;
    fitted.pull_to = to;
    fitted.resistance = resistance;
  }
  rewire();
  review_pattern();
}

void Net::set_capacitance(Farads capacitance) {
  require_finite(capacitance.value, "the capacitance");
  if (capacitance < Farads{}) throw std::invalid_argument("a capacitance cannot be negative");
  Circuit::of(*this).fitted.capacitance = capacitance;
  rewire();
  review_pattern();
}

void Net::set_initial(Volts volts) {
  require_finite(volts.value, "the initial voltage");
  Circuit::of(*this).fitted.initial = volts;
  rewire();
}

Volts Net::supply() const { return circuit_ ? circuit_->wiring().supply : kSupply; }

std::optional<Thevenin> Net::source() {
  refresh();
  if (!state_.active || waveform_ != nullptr) return std::nullopt;
  if (!circuit_) return Thevenin{state_.volts, {}};
  if (circuit_->holds_charge()) return std::nullopt;
  return Thevenin{state_.volts, circuit_->source_resistance()};
}

bool Net::ideal() const {
  return !circuit_ || (!circuit_->wiring().loaded && !circuit_->wiring().has_pull_to);
}

bool Net::has_capacitance() const { return circuit_ && circuit_->wiring().has_capacitance; }

std::vector<const Net*> Net::joined() const {
  if (!circuit_) return {this};
  std::vector<const Net*> nets;
  for (const Circuit* member : circuit_->wiring().members) nets.push_back(&member->net());
  return nets;
}

Volts Net::volts() const { return circuit_ ? circuit_->curve().at(now()) : state_.volts; }

// A skipped edge would change a capacitor's charge, or hide what a chip's pin has to bear.
bool Net::volts_matter(const Pin& driver) const {
  if (!ideal() || (circuit_ && circuit_->wiring().mixed_supplies)) return true;
  return driver.drive_.absolute && std::ranges::any_of(pins_, [](const Pin* pin) {
           return pin->pad_ && (pin->pad_->ratings || pin->pad_->thresholds);
         });
}

bool Net::has_other_driver(const Pin& pin) const {
  const Part* chip = chip_that_shares(pin);
  return std::ranges::any_of(pins_, [&](const Pin* other) {
    return other != &pin && can_drive(*other) && (chip == nullptr || part_of(*other) != chip);
  });
}

// An input pin that drives is only echoing the net: see the bridge to sc_signal_resolved.
bool Net::held_low_by_other(const Pin& pin) const {
  return std::ranges::any_of(pins_, [&](const Pin* other) {
    return other->owner() != pin.owner() && can_drive(*other) && other->drive_.active &&
           !other->drive_.level;
  });
}

bool Net::disagree(Volts one, Volts other) {
  return std::abs((one - other).value) > kContentionMargin.value;
}

void Net::absorb(Net& other) {
  if (circuit_ || other.circuit_) {
    Circuit& own = Circuit::of(*this);
    Circuit& theirs = Circuit::of(other);
    own.take_parts_of(theirs);
    own.forget_wiring();
    theirs.forget_wiring();
  }
  for (Pin* pin : other.pins_) pin->net_ = pins_.front()->net_;
  const bool two_waveforms = waveform_ != nullptr && other.waveform_ != nullptr;
  pins_.insert(pins_.end(), other.pins_.begin(), other.pins_.end());
  for (const Pin* pin : pins_) {
    if (pin->hooks_) pin->hooks_->has_rival.reset();
  }
  if (name_.empty()) name_ = other.name_;
  if (pull_ == Pull::none) pull_ = other.pull_;
  if (waveform_ == nullptr) waveform_ = other.waveform_;
  has_listener_ |= other.has_listener_;
  has_pattern_listener_ |= other.has_pattern_listener_;
  if (!pattern_) pattern_ = other.pattern_;
  has_on_demand_driver_ |= other.has_on_demand_driver_;
  history_depth_ = std::max(history_depth_, other.history_depth_);
  if (two_waveforms) report(nullptr, kContention, "two analog sources drive net " + name());
  drivers_ = -1;  // The newcomers must hear the net's state, changed or not.
  rewire();
  review_pattern();
}

void Net::rewire() {
  for (const Pin* pin : pins_) {
    if (!pin->pad_) continue;
    const std::optional<Thresholds> thresholds = pin->pad_->thresholds;
    has_thresholds_ |= thresholds.has_value();
    const bool rails_are_levels =
        !thresholds || (!thresholds->level_at({}, true) && thresholds->level_at(kSupply, false));
    if (!rails_are_levels || pin->pad_->supply.value_or(kSupply) != kSupply) Circuit::of(*this);
  }
  if (circuit_) circuit_->forget_wiring();
  resolve();
}

void Net::resolve() {
  if (circuit_) return circuit_->resolve();
  Drive next;
  int drivers = 0;
  bool contended = false;
  for (const Pin* pin : pins_) {
    const Drive& drive = pin->drive_;
    if (!drive.active) continue;
    ++drivers;
    contended |= waveform_ != nullptr || (next.active && disagree(drive.volts, next.volts));
    // Assumed: in a fight the lower voltage wins, as outputs sink more than they source.
    if (!next.active || drive.volts < next.volts) next = drive;
  }
  if (!next.active && pull_ != Pull::none) next = Drive::push_pull(pull_ == Pull::up);
  if (next.volts != Volts{} && next.volts != kSupply &&
      (has_thresholds_ || next.volts < Volts{} || next.volts > kSupply)) {
    return Circuit::of(*this).resolve();
  }

  // The start or end of a fight is news even if the level stays: a resolved signal must show it.
  if (next == state_ && drivers == drivers_ && contended == contended_) return;
  if (contended != contended_) watch_contention(contended);
  state_ = next;
  drivers_ = drivers;
  announce();
}

bool Net::wants_edges() const {
  return (has_pattern_listener_ && !pattern_) || std::ranges::any_of(pins_, [](const Pin* pin) {
           return pin->hooks_ && (pin->hooks_->listens || pin->hooks_->watching.value_or(false));
         });
}

void Net::review_listeners() {
  const bool listened = wants_edges();
  if (std::exchange(has_listener_, listened) == listened) return;
  for (const Pin* pin : pins_) {
    if (pin->hooks_) pin->hooks_->watch_change();
  }
}

void Net::announce() {
  if (history_depth_ != Time{}) record();
  publish();
}

// A listener may drive the net again. Every pin hears one state before any hears the next.
void Net::publish() {
  changed_again_ = true;
  if (publishing_) return;
  publishing_ = true;
  for (int round = 0; changed_again_; ++round) {
    if (round == kMostChangesAtOnce) {
      report(nullptr, kOscillation, fmt::format("net {} oscillates with no delay", name()));
      break;
    }
    changed_again_ = false;
    for (Pin* pin : pins_) {
      if (pin->hooks_ && pin->hooks_->hears) pin->notify();
    }
  }
  publishing_ = false;
}

void Net::refresh() {
  if (!has_on_demand_driver_ || has_listener_ || refreshing_) return;
  // Out of line, so that a net with nothing to refresh pays only for the test above.
  [this]() __attribute__((noinline)) {
    const bool lockstep = settings().lockstep;
    refreshing_ = true;
    for (const Pin* pin : pins_) {
      if (pin->hooks_ && (!lockstep || pin->hooks_->skips_in_lockstep)) pin->hooks_->refresh();
    }
    refreshing_ = false;
  }
  ();
}

// Drivers that hand over at one moment overlap for no time, which is no fight.
void Net::watch_contention(bool contended) {
  contended_ = contended;
  if (!contention_alarm_) {
    contention_alarm_ =
        std::make_unique<Alarm>([this] { report_contention(); }, Alarm::Phase::output);
  }
  contention_alarm_->set(contended ? now() + Time{1} : kNever);
}

void Net::report_contention() const {
  std::string drivers = waveform_ != nullptr ? "an analog source" : "";
  for (const Net* net : joined()) {
    for (const Pin* pin : net->pins_) {
      if (!pin->drive_.active || pin->is_switch_end()) continue;
      drivers += fmt::format("{}{}", drivers.empty() ? "" : " and ", full_name(*pin));
    }
  }
  report(nullptr, kContention, fmt::format("{} drive net {} to different levels", drivers, name()));
}

void Net::record() {
  if (!history_) history_ = std::make_unique<std::deque<std::pair<Time, float>>>();
  const Time time = now();
  history_->emplace_back(time, static_cast<float>(volts().value));
  while (history_->size() > 1 && (*history_)[1].first < time - history_depth_) {
    history_->pop_front();
  }
}

void Net::sample(Time start, Time step, std::span<float> volts) {
  if (waveform_ != nullptr) {
    waveform_->sample(start, step, volts);
    return;
  }
  if (!history_) {
    refresh();
    std::ranges::fill(volts, static_cast<float>(this->volts().value));
    return;
  }
  auto later = std::ranges::upper_bound(*history_, start, {}, &std::pair<Time, float>::first);
  if (later == history_->begin()) ++later;
  for (float& value : volts) {
    while (later != history_->end() && later->first <= start) ++later;
    value = later[-1].second;
    start += step;
  }
}

}  // namespace tvsim
