// The switch under a key, for Button, Keypad and ResetSource.
#pragma once

#include <tvsim/core/alarm.h>

#include <functional>

namespace tvsim {

class Contact {
 public:
  /// After each press and release, it springs back twice, at even steps through `bounce`.
  Contact(Time bounce, std::function<void()> changed);

  bool closed() const { return closed_; }
  /// Holds the key down from now until `hold` has passed. It never shortens a press in progress.
  void press(Time hold);
  /// Holds it down until release(), which does not shorten a press() either.
  void hold();
  void release();

 private:
  void move(bool down);
  void rise_if_free();
  void flip();

  Time bounce_;
  std::function<void()> changed_;
  bool held_ = false;
  bool down_ = false;
  bool closed_ = false;
  int flips_left_ = 0;
  Alarm release_{[this] { rise_if_free(); }};
  Alarm next_flip_{[this] { flip(); }};
};

}  // namespace tvsim
