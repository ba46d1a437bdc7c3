#include "models/core/wiring.h"

#include <tvsim/core/net.h>
#include <tvsim/core/part.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <vector>

#include "models/core/pin_hooks.h"

namespace tvsim {

bool Pin::unseen() const {
  if (net_->has_listener_) return false;
  if (wired_to_nothing_) return *wired_to_nothing_;
  const Part* part = Part::enclosing(owner_);
  const auto is_on_net = [this](const Part::NamedPin& named) { return named.pin->net_ == net_; };
  // One that has called watch() says when it wants edges.
  const auto is_deaf = [part](const Pin* pin) {
    if (pin->hooks_ && pin->hooks_->hears && !pin->hooks_->watching.has_value()) return false;
    return pin->owner_ != nullptr ? Part::enclosing(pin->owner_) == part
                                  : pin->direction_ == Direction::input;
  };
  return wired_to_nothing_.emplace(part != nullptr && !settings().lockstep && !net_->history_ &&
                                   !net_->volts_matter(*this) &&
                                   std::ranges::count_if(part->pins(), is_on_net) <= 1 &&
                                   std::ranges::all_of(net_->pins_, is_deaf));
}

std::optional<std::set<const Part*>> parts_reached_from(const Part& from) {
  std::set<const Part*> reached{&from};
  for (std::vector<const Part*> to_follow{&from}; !to_follow.empty();) {
    const Part& part = *to_follow.back();
    to_follow.pop_back();
    for (const Part::NamedPin& named : part.pins()) {
      const std::vector<Pin*>& pins = named.pin->net().pins();
      const auto drives = [&part](const Pin* pin) {
        return pin->direction() != Pin::Direction::input && Part::enclosing(pin->owner()) == &part;
      };
      if (std::ranges::none_of(pins, drives)) continue;
      for (const Pin* pin : pins) {
        // A probe only looks, and a lone driver only drives.
        if (pin->owner() == nullptr && pin->direction() != Pin::Direction::bidirectional) continue;
        const Part* next = Part::enclosing(pin->owner());
        if (next == nullptr) return std::nullopt;
        if (reached.insert(next).second) to_follow.push_back(next);
      }
    }
  }
  return reached;
}

}  // namespace tvsim
