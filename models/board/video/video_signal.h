// Composite video together with the moments at which its lines and fields begin.
#pragma once

#include <string_view>

#include "models/board/video/described_waveform.h"

namespace tvsim {

struct SyncEvent {
  Time time = kNever;
  bool line = false;      ///< 0H of a whole line
  bool field = false;     ///< The first broad pulse
  std::string_view loss;  ///< If sync has now been gone for long, what to tell the user
};

class VideoSignal : public DescribedWaveform {
 public:
  /// Gives the events from time zero on, in order. One may be empty, and only mark time.
  virtual SyncEvent next_sync() = 0;
  /// How long that many half lines last, from the event that next_sync() last gave.
  virtual Time half_lines_from_sync(int count) const = 0;
};

}  // namespace tvsim
