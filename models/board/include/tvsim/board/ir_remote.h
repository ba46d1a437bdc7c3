// An infrared remote control, as its receiver module's output shows it: with the carrier removed.
//
// Pin: OUT (push-pull output, low during a burst). Also named IR.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/part.h>

#include <cstdint>
#include <deque>
#include <vector>

namespace tvsim {

class IrRemote : public Part {
 public:
  enum class Protocol : std::uint8_t { nec, rc5 };

  static constexpr unsigned highest_address(Protocol protocol) {
    return protocol == Protocol::nec ? 0xFFFF : 31;
  }
  static constexpr unsigned highest_command(Protocol protocol) {
    return protocol == Protocol::nec ? 0xFF : 127;
  }

  /// An NEC address above FFh is sent as 16 bits. Throws std::out_of_range if it does not fit.
  IrRemote(const sc_core::sc_module_name& name, Protocol protocol, unsigned address = 0);

  Pin out{*this, "OUT", Pin::Direction::output};

  Protocol protocol() const { return protocol_; }
  /// Sends one frame, and repeats it while the key is held. A press that comes while another is
  /// being sent waits its turn. Throws std::out_of_range if the command does not fit.
  void press(unsigned command, Time hold = {});
  /// A press that lasts until release(). It sends at least one frame, however soon that comes.
  void hold(unsigned command) { press(command, kNever); }
  void release(unsigned command);

 private:
  struct Press {
    unsigned command;
    Time hold;
  };

  void send_unit();
  bool start_frame();

  Protocol protocol_;
  unsigned address_;
  Clock units_;  // The protocol's shortest burst, from the start of a frame.
  Alarm next_change_{[this] { send_unit(); }};
  std::deque<Press> waiting_;
  unsigned command_ = 0;
  Time held_until_{};
  bool toggle_ = true;
  Time frame_start_{};
  std::vector<bool> bursts_;  // One for each unit, up to the next frame.
  std::size_t unit_ = 0;
};

}  // namespace tvsim
