#include "tools/run/perform.h"

#include <tvsim/core/alarm.h>
#include <tvsim/core/simulation.h>

namespace tvsim::run {

void perform_now(const std::function<void()>& deed) {
  const auto ring = [&deed] {
    deed();
    stop_run();
  };
  Alarm alarm{ring, Alarm::Phase::output};
  alarm.set(now());
  while (alarm.armed()) run_for(Time{1});
}

}  // namespace tvsim::run
