#include "models/core/debug/repeats.h"

#include <utility>
#include <vector>

#include "models/core/debug/diagnostic_context.h"
#include "models/core/timeline.h"

namespace tvsim {
namespace {

// Never destroyed, as a CPU may be a static object.
std::vector<Repeats*>& repeats_in_use() {
  static auto* const all = new std::vector<Repeats*>;
  return *all;
}

}  // namespace

Repeats::Repeats(std::function<void()> settle) : settle_(std::move(settle)) {}

Repeats::~Repeats() {
  std::erase(repeats_in_use(), this);
  forget_recent_sites();
}

void Repeats::collect() {
  for (Repeats* repeats : repeats_in_use()) {
    if (!repeats->pending()) continue;
    repeats->settle_();
    repeats->commit();
  }
}

void Repeats::add(unsigned pc, const Misuse* misuse, std::size_t diagnostic) {
  if (!Timeline::closed() || last_site_ + 1 == sites_.size()) return;
  if (last_site_ == 0) repeats_in_use().push_back(this);
  site_at_[pc] = static_cast<std::uint8_t>(++last_site_);
  sites_[last_site_] = {misuse, 0};
  diagnostics_[last_site_] = diagnostic;
}

void Repeats::commit() {
  for (unsigned site = 1; site <= last_site_; ++site) {
    if (sites_[site].pending != 0) count_diagnostic(diagnostics_[site], sites_[site].pending);
  }
  discard();
}

void Repeats::discard() {
  for (unsigned site = 1; site <= last_site_; ++site) sites_[site].pending = 0;
  moment_ = kNoMoment;
}

}  // namespace tvsim
