// Chooses ngspice's steps, so that it comes to each edge exactly, and in few of them.
//
// After an edge ngspice takes a short step, and then at most doubles each one. A circuit that is
// slow beside its edges needs only the first, so the next leaps to the next edge. ngspice checks a
// leap's error as any other's, and takes it again in smaller steps if need be.
#pragma once

#include <tvsim/core/units.h>

namespace tvsim::spice {

/// Whether ngspice, whose time is a sum of doubles, has come to `moment`.
bool has_reached(double time, Time moment);

class Pace {
 public:
  /// A leap would pass over any moment at which the circuit acts by itself.
  explicit Pace(bool may_leap) : may_leap_(may_leap) {}

  /// An input changes at the point just reached.
  void note_edge();
  /// In seconds, as are the rest: the step to take at `time`, where ngspice proposes `step`.
  double choose(double time, double step, Time next_stop);
  void note_accepted(double step, double proposed_next);
  void note_rejected();

 private:
  bool may_leap_;
  bool at_edge_ = false;
  bool unhindered_ = false;  // Only the rule of doubling holds the next step back.
  bool leaping_ = false;
  int calm_edges_ = 0;
};

}  // namespace tvsim::spice
