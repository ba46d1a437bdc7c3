// A logic gate, such as those that mix two displays' colour and blanking pins.
//
// Pins: A, B and so on (inputs, low when open); Y (push-pull output), also named OUT.
// Y starts settled. A delay shifts every later edge, and swallows no pulse that has a width.
// Between a display and a monitor, a gate with no delay needs no edges.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/part.h>

#include <cstdint>
#include <deque>

namespace tvsim {

class Gate : public Part {
 public:
  /// XOR is high when an odd number of its inputs are.
  enum class Function : std::uint8_t { and_, nand, or_, nor, xor_, xnor, buffer, not_ };
  static constexpr std::size_t kMostInputs = 8;

  struct Settings {
    Function function = Function::and_;
    /// Zero means one for a buffer or NOT, and two for the rest.
    std::size_t inputs = 0;
    Time delay{};
  };

  /// Throws std::invalid_argument if the function cannot have that many inputs.
  Gate(const sc_core::sc_module_name& name, const Settings& settings);

  Pin& in(std::size_t index) { return inputs_.at(index); }
  Pin out{*this, "Y", Pin::Direction::output};

  std::size_t input_count() const { return inputs_.size(); }
  /// What Y is when this many inputs are high.
  bool result_for(std::size_t high) const;
  /// The gate whose inputs tell all that happens on `pin`'s net, if one of them is_video().
  static Gate* passing_video_to(const Pin& pin);
  /// Whether a display's transactions give the level of this input.
  bool is_video(std::size_t index) const;

 private:
  void start_of_simulation() override;
  void follow_watch();
  bool result() const;
  void on_input();
  void toggle();

  Function function_;
  Time delay_;
  std::deque<Pin> inputs_;
  bool starting_ = false;
  bool started_ = false;
  bool watched_ = true;
  std::deque<Time> toggles_;  // The edges of Y that are on their way.
  Alarm next_toggle_{[this] { toggle(); }, Alarm::Phase::output};
};

}  // namespace tvsim
