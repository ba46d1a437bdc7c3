#include "platforms/spice/pace.h"

#include <algorithm>
#include <utility>

namespace tvsim::spice {
namespace {

// A circuit with a fast pole has a step rejected at nearly every edge, and so never leaps.
constexpr int kCalmEdgesToLeap = 16;

}  // namespace

bool has_reached(double time, Time moment) {
  return time >= seconds(moment) - std::max(0.25e-12, time * 1e-13);
}

void Pace::note_edge() {
  at_edge_ = true;
  calm_edges_ = std::min(calm_edges_ + 1, 2 * kCalmEdgesToLeap);
}

double Pace::choose(double time, double step, Time next_stop) {
  const double left = seconds(next_stop) - time;
  const bool at_edge = std::exchange(at_edge_, false);
  leaping_ = may_leap_ && !at_edge && unhindered_ && calm_edges_ >= kCalmEdgesToLeap && step < left;
  if (left <= 0) return step;
  // The step after an edge is of the first order, and its error must fade before anyone looks.
  if (at_edge) step = std::min(step, std::max(left / 10, std::min(left, 1e-12)));
  if (leaping_ || has_reached(time + step, next_stop)) return left;
  return step > left * 0.9 ? left / 2 : step;  // Rather than leave a sliver
}

void Pace::note_accepted(double step, double proposed_next) {
  unhindered_ = proposed_next > 1.99 * step;
}

void Pace::note_rejected() { calm_edges_ = leaping_ ? calm_edges_ - 1 : 0; }

}  // namespace tvsim::spice
