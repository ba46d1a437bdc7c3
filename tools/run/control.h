// The one layer that controls a run: go on until, look, act. A plain run, the debugger and the live
// view all go through it. Where a run pauses, and for how long, changes none of its results.
//
// Only the run's thread may call it. Other threads post to its mailbox.
#pragma once

#include <tvsim/core/listeners.h>
#include <tvsim/core/units.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "platforms/loader/board_spec.h"
#include "tools/run/mailbox.h"

namespace tvsim {
class Board;
}

namespace tvsim::run {

class FileReader;
class Screens;
struct Options;

/// Why a run has ended.
enum class Stop : std::uint8_t { time, pc, interrupted, diagnostic, quit };

/// Why a run has paused.
struct Pause {
  enum class Cause : std::uint8_t { asked, time, breakpoint, step, diagnostic };

  Cause cause = Cause::asked;
  std::string part;  ///< Where it happened, if in one
  std::string text;
};

/// The end of a run that is to go on until somebody stops it. Time itself ends at 106 days.
inline constexpr Time kEndless = 100 * 24h;

/// What there is to look at.
struct Scene {
  const Options& options;
  const BoardSpec& spec;
  Board& board;
  FileReader& files;
  Screens& screens;
  const std::set<std::string>& allowed;  ///< Diagnostic ids
  Time end;
};

class Control {
 public:
  explicit Control(const Scene& scene) : scene_(scene) {}

  const Scene& scene() const { return scene_; }
  /// It may outlive the run; what is posted after the end is never called.
  const std::shared_ptr<Mailbox>& mailbox() const { return mailbox_; }

  /// Goes on, and pauses again at `until`. A new run is going already. A model's callback may
  /// call it too, to bring that time forward.
  void go(Time until = kNever);
  /// These two take effect at the present moment, also from a model's callback. Of several calls
  /// in one moment, the first gives the reason.
  void pause(Pause why = {});
  void finish(Stop why);
  const std::optional<Pause>& paused() const { return pause_; }

  /// As a multiple of real time. Without one, the run goes as fast as it can.
  void set_speed(std::optional<double> speed);
  std::optional<double> speed() const { return speed_; }

  /// Does what a board file's event does, at its time or at the next whole microsecond, whichever
  /// is later. Returns that time. Throws an InputError, and then nothing has changed.
  Time act(TimedEvent event);
  /// Put after the board file's own events, these repeat the run.
  const std::vector<TimedEvent>& acts() const { return acts_; }

  /// The board stands still during each of these calls, so a listener may look at anything.
  void on_pause(std::function<void(const Pause&)> listener) { paused_.add(std::move(listener)); }
  void on_go(std::function<void()> listener) { resumed_.add(std::move(listener)); }
  /// After each stretch, which is short in wall time.
  void on_progress(std::function<void()> listener) { progressed_.add(std::move(listener)); }
  /// Also after a failure. The files are not yet finished.
  void on_end(std::function<void()> listener) { ended_.add(std::move(listener)); }

  /// Returns at the scene's end, on finish() or on Ctrl-C.
  Stop run();

 private:
  using WallClock = Mailbox::WallClock;

  void take_turn();
  Time next_stretch() const;
  void restart_pace();
  WallClock::time_point due_by_pace();

  Scene scene_;
  std::shared_ptr<Mailbox> mailbox_ = std::make_shared<Mailbox>();
  Time until_ = kNever;
  std::optional<Pause> pause_;
  bool pause_told_ = false;
  std::optional<Stop> stop_;
  bool simulating_ = false;

  std::optional<double> speed_;
  Time paced_from_{};
  WallClock::time_point paced_since_;

  std::vector<TimedEvent> acts_;
  Listeners<const Pause&> paused_;
  Listeners<> resumed_;
  Listeners<> progressed_;
  Listeners<> ended_;
};

}  // namespace tvsim::run
