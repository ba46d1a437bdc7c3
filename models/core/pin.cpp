#include <tvsim/core/net.h>
#include <tvsim/core/pin.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "models/core/circuit.h"
#include "models/core/pad.h"
#include "models/core/pin_hooks.h"

namespace tvsim {

Pin::Pin(const sc_core::sc_object& owner, std::string name, Direction direction)
    : Pin(std::move(name), direction) {
  owner_ = &owner;
}

Pin::Pin(std::string name, Direction direction)
    : name_(std::move(name)), direction_(direction), net_(std::make_shared<Net>()) {
  net_->pins_.push_back(this);
}

// The other pins are not told: their owners may already be gone.
Pin::~Pin() { std::erase(net_->pins_, this); }

void Pin::drive(Drive drive) {
  if (drive == drive_) return;
  drive_ = drive;
  net_->resolve();
  if (net_->has_pattern_listener_ && !(hooks_ && hooks_->foretell)) net_->review_pattern();
}

void Pin::force(Drive drive) {
  pad().forces = drive.active;
  drive_ = drive;
  Circuit::of(*net_).resolve();
  net_->review_pattern();
}

void Pin::set_output_resistance(Ohms low, Ohms high) {
  if (!(low >= Ohms{} && high >= Ohms{} && std::isfinite(low.value + high.value))) {
    throw std::invalid_argument("an output's resistance must be zero or more");
  }
  pad().low = low;
  pad().high = high;
  net_->rewire();
}

bool Pin::present_level() const {
  if (net_->circuit_) return level_;
  return net_->state_.active ? net_->state_.level : floating_level_;
}

bool Pin::level() const {
  if (net_->waveform_ != nullptr) {
    // A waveform makes no edges, and so there is no past for hysteresis.
    const std::optional<Thresholds> own = thresholds();
    return volts() > (own ? own->falling + own->rising : net_->supply()) / 2;
  }
  net_->refresh();
  return present_level();
}

bool Pin::read() const {
  const bool high = level();
  if (doubtful_ && pad_->ratings->undefined_at(volts())) pad_->ratings->report_undefined();
  return high;
}

void Pin::set_in_use(bool in_use) {
  if (pad_ && pad_->ratings && pad_->ratings->set_in_use(in_use) && net_->circuit_) {
    net_->circuit_->review_ratings();
  }
}

std::optional<Thresholds> Pin::thresholds() const { return pad_ ? pad_->thresholds : std::nullopt; }

void Pin::set_thresholds(Thresholds thresholds) {
  if (!(thresholds.falling <= thresholds.rising)) {
    throw std::invalid_argument("an input's falling threshold cannot be above its rising one");
  }
  pad().thresholds = thresholds;
  net_->rewire();
}

Volts Pin::supply() const { return (pad_ ? pad_->supply : std::nullopt).value_or(net_->supply()); }

Volts Pin::volts() const {
  if (net_->waveform_ != nullptr) {
    float value = 0;
    net_->waveform_->sample(now(), Time{1}, {&value, 1});
    return {value};
  }
  net_->refresh();
  return net_->volts();
}

bool Pin::floating() const {
  net_->refresh();
  return !net_->state_.active && net_->waveform_ == nullptr;
}

void Pin::float_to(bool level) {
  floating_level_ = level;
  if (net_->state_.active) return;
  level_ = level;
  if (hooks_) hooks_->last_level = level;
}

Pin::Hooks& Pin::hooks() {
  if (!hooks_) hooks_ = std::make_unique<Hooks>();
  return *hooks_;
}

Pin::Pad& Pin::pad() {
  if (!pad_) pad_ = std::make_unique<Pad>();
  return *pad_;
}

void Pin::on_edge(std::function<void(bool)> listener) {
  overhear_edges(std::move(listener));
  hooks_->listens = net_->has_listener_ = true;
}

void Pin::on_change(std::function<void()> listener) {
  overhear(std::move(listener));
  hooks_->listens = net_->has_listener_ = true;
}

void Pin::notice(Volts volts) {
  pad().noticed.push_back(volts);
  net_->rewire();
}

void Pin::follow_curve() {
  pad().follows_curve = true;
  net_->rewire();
}

void Pin::overhear(std::function<void()> listener) {
  hooks().start_hearing(present_level());
  hooks_->change.add(std::move(listener));
}

void Pin::overhear_edges(std::function<void(bool)> listener) {
  hooks().start_hearing(present_level());
  hooks_->edge.add(std::move(listener));
}

void Pin::notify() {
  const bool level = present_level();
  if (level != hooks_->last_level) {
    hooks_->last_level = level;
    hooks_->edge(level);
  }
  hooks_->change();
}

void Pin::watch(bool watching) {
  const bool first = !hooks().watching.has_value();
  if (!first) net_->refresh();
  hooks_->watching = watching;
  if (first) {
    net_->has_listener_ = net_->wants_edges();
  } else {
    net_->review_listeners();
  }
}

void Pin::on_watch_change(std::function<void()> listener) {
  hooks().watch_change.add(std::move(listener));
}

bool Pin::watched() const {
  const auto may_watch = [](const Pin* pin) {
    return pin->hooks_ && pin->hooks_->watching.has_value();
  };
  if ((!hooks_ || hooks_->watch_change.empty()) && std::ranges::any_of(net_->pins_, may_watch))
    return true;
  const bool every_edge = settings().lockstep && !(hooks_ && hooks_->skips_in_lockstep);
  return net_->has_listener_ || every_edge || net_->history_ || net_->has_other_driver(*this) ||
         net_->volts_matter(*this);
}

void Pin::on_demand(std::function<void()> refresh) {
  hooks().refresh.add(std::move(refresh));
  net_->has_on_demand_driver_ = true;
}

void Pin::skip_edges_in_lockstep() { hooks().skips_in_lockstep = true; }

void Pin::rest(bool resting) { hooks().resting = resting; }

bool Pin::steady() const {
  if (net_->waveform_ != nullptr || doubtful_) return false;
  if (!net_->has_on_demand_driver_ || net_->has_listener_) return true;
  return std::ranges::none_of(net_->pins_, [](const Pin* pin) {
    return pin->hooks_ && !pin->hooks_->refresh.empty() && !pin->hooks_->resting;
  });
}

void Pin::emit(const Waveform& waveform) { net_->waveform_ = &waveform; }

void Pin::remember(Time depth) {
  net_->history_depth_ = std::max(net_->history_depth_, depth);
  net_->record();
  net_->rewire();
}

void Pin::sample(Time start, Time step, std::span<float> volts) const {
  net_->sample(start, step, volts);
}

Net& connect(Pin& a, Pin& b) {
  if (a.net_ != b.net_) {
    const std::shared_ptr<Net> absorbed = b.net_;
    a.net_->absorb(*absorbed);
  }
  return *a.net_;
}

}  // namespace tvsim
