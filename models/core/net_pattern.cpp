// Hands a PWM's pattern to the listeners that take one whole.
#include <tvsim/core/net.h>

#include <algorithm>
#include <utility>

#include "models/core/pin_hooks.h"

namespace tvsim {

void Pin::foretell(std::function<std::optional<PulsePattern>()> pattern) {
  hooks().foretell = std::move(pattern);
}

void Pin::change_pattern() { net_->review_pattern(); }

void Pin::on_pattern(std::function<void()> listener) {
  hooks().pattern.add(std::move(listener));
  net_->has_pattern_listener_ = true;
  net_->has_listener_ |= !net_->pattern_;
  net_->review_pattern();
}

// This must depend on the wiring and the drivers alone, and never on who looks.
std::shared_ptr<const Net::Pattern> Net::find_pattern() const {
  const auto busy = [](const Pin* pin) {
    return pin->drive_.active ||
           (pin->hooks_ && !pin->hooks_->refresh.empty() && !pin->hooks_->resting);
  };
  if (waveform_ != nullptr || std::ranges::count_if(pins_, busy) != 1) return nullptr;
  const Pin& driver = **std::ranges::find_if(pins_, busy);
  if (!driver.hooks_ || !driver.hooks_->foretell || volts_matter(driver)) return nullptr;
  std::optional<PulsePattern> pulses = driver.hooks_->foretell();
  if (!pulses || pulses->next_at == kNever) return nullptr;
  std::optional<bool>& has_rival = driver.hooks_->has_rival;
  if (!has_rival) has_rival = has_other_driver(driver);
  if (*has_rival) return nullptr;

  std::optional<Volts> high = supply();
  if (pulses->open_drain && pull_ == Pull::down) high = Volts{};
  if (pulses->open_drain && pull_ == Pull::none) high.reset();
  return std::make_shared<const Pattern>(Pattern{std::move(*pulses), high});
}

void Net::review_pattern() {
  if (!has_pattern_listener_) return;
  std::shared_ptr<const Pattern> found = find_pattern();
  if (!found && !pattern_) return;
  if (!found) refresh();
  pattern_ = std::move(found);
  review_listeners();
  for (const Pin* pin : pins_) {
    if (pin->hooks_) pin->hooks_->pattern();
  }
}

}  // namespace tvsim
