// Which nets the closed switches join, and what is on them.
#include <algorithm>

#include "models/core/circuit.h"
#include "models/core/pad.h"

namespace tvsim {

Circuit::Wiring& Circuit::wiring() {
  if (wiring_) return *wiring_;
  const auto found = std::make_shared<Wiring>();
  join(found, found->node_count++);
  for (std::size_t visited = 0; visited < found->members.size(); ++visited) {
    const Circuit* member = found->members[visited];
    for (const Pin* pin : member->net_.pins_) {
      if (!pin->pad_ || !pin->pad_->link.closed) continue;
      const Pin::Pad::Link& link = pin->pad_->link;
      Circuit& beyond = of(link.far_end->net());
      if (beyond.wiring_ != found) beyond.join(found, found->node_count++);
      if (member->node_ < beyond.node_)
        found->resistors.push_back({member, &beyond, link.resistance});
    }
  }
  if (Circuit& root = root_of(*found); &root != this) {
    forget_wiring();
    return root.wiring();
  }
  survey(*found);
  return *found;
}

void Circuit::join(const std::shared_ptr<Wiring>& wiring, std::size_t node) {
  wiring_ = wiring;
  node_ = node;
  rewired_ = true;
  wiring->members.push_back(this);
  for (const Pin* pin : net_.pins_) {
    if (!pin->pad_ || !pin->pad_->link.closed || pin->pad_->link.resistance != Ohms{}) continue;
    Circuit& beyond = of(pin->pad_->link.far_end->net());
    if (beyond.wiring_ != wiring) beyond.join(wiring, node);
  }
}

// The members' order settles ties and words reports, so it must not depend on which of them asked.
Circuit& Circuit::root_of(const Wiring& wiring) {
  Circuit* root = wiring.members.front();
  std::optional<std::uint64_t> earliest;
  for (Circuit* member : wiring.members) {
    for (const Pin* pin : member->net_.pins_) {
      if (!pin->pad_ || !pin->pad_->link.closed) continue;
      if (earliest && *earliest < pin->pad_->link.order) continue;
      earliest = pin->pad_->link.order;
      root = member;
    }
  }
  return *root;
}

// Assumed: a pull-up, and a part with no supply of its own, share the lowest of the chips'.
void Circuit::survey(Wiring& wiring) {
  std::optional<Volts> supply;
  for (const Circuit* member : wiring.members) {
    wiring.has_pull_to |= member->fitted.pull_to.has_value();
    wiring.has_capacitance |= member->fitted.capacitance != Farads{};
    wiring.loaded |= member->fitted.resistance || wiring.has_capacitance;
    for (const Pin* pin : member->net_.pins_) {
      const std::optional<Volts> own = pin->pad_ ? pin->pad_->supply : std::nullopt;
      if (!own) continue;
      wiring.mixed_supplies |= supply && supply != own;
      supply = std::min(supply.value_or(*own), *own);
    }
  }
  wiring.supply = supply.value_or(kSupply);
}

void Circuit::forget_wiring() {
  const std::shared_ptr<Wiring> old = wiring_;
  if (!old) return;
  for (Circuit* member : old->members) member->wiring_.reset();
}

void Circuit::take_parts_of(Circuit& other) {
  const Fitted& theirs = other.fitted;
  if (fitted.resistance && theirs.resistance) {
    const double share =
        theirs.resistance->value / (fitted.resistance->value + theirs.resistance->value);
    if (net_.pull_ != other.net_.pull_ || fitted.pull_to != theirs.pull_to) {
      const Volts supply = std::min(wiring().supply, other.wiring().supply);
      fitted.pull_to = pull_volts(supply).value_or(Volts{}) * share +
                       other.pull_volts(supply).value_or(Volts{}) * (1 - share);
    }
    fitted.resistance = *fitted.resistance * share;
  } else if (net_.pull_ == Pull::none || theirs.resistance) {
    net_.pull_ = other.net_.pull_;
    fitted.pull_to = theirs.pull_to;
    fitted.resistance = theirs.resistance;
  }
  fitted.capacitance.value += theirs.capacitance.value;
  if (!fitted.initial) fitted.initial = theirs.initial;
}

// For those who look at one net's pins, as the bridge to sc_signal_resolved does. An input pin that
// drives is that bridge's echo.
void Circuit::mirror_switches(const Wiring& wiring) {
  for (Pin* end : net_.pins_) {
    if (!end->is_switch_end()) continue;
    Drive lowest;
    for (const Circuit* member : wiring.members) {
      if (member == this || !end->pad_->link.closed) continue;
      for (const Pin* pin : member->net_.pins_) {
        if (!pin->drive_.active || pin->direction_ == Pin::Direction::input) continue;
        if (pin->is_switch_end()) continue;
        if (!lowest.active || pin->drive_.volts < lowest.volts) lowest = pin->drive_;
      }
    }
    news_ |= lowest != end->drive_;
    end->drive_ = lowest;
  }
}

}  // namespace tvsim
