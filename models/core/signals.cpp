#include <fmt/core.h>
#include <tvsim/core/net.h>
#include <tvsim/core/oscillator.h>
#include <tvsim/core/signals.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <stdexcept>

#include "models/core/timeline.h"

namespace tvsim {
namespace {

using detail::AnalogTerminal;
using detail::Flow;
using detail::LogicTerminal;
using sc_dt::sc_logic;

// An echo must not hurry a slow edge.
constexpr Ohms kEchoResistance{1e15};

// Runs at the start, and then whenever `trigger` fires.
template <class Trigger>
void spawn_copier(Trigger* trigger, std::function<void()> copy) {
  sc_core::sc_spawn_options options;
  options.spawn_method();
  options.set_sensitivity(trigger);
  sc_core::sc_spawn(std::move(copy), sc_core::sc_gen_unique_name("tvsim_bridge"), &options);
}

void on_signal_change(const detail::Terminal& terminal, std::function<void()> copy_in) {
  auto copy = [copy_in = std::move(copy_in)] {
    kernel_extras::write_as_nobody();  // The net may have a user's listeners.
    copy_in();
  };
  if (terminal.port != nullptr) {
    spawn_copier(const_cast<sc_core::sc_port_base*>(terminal.port), std::move(copy));
  } else {
    spawn_copier(&terminal.signal->default_event(), std::move(copy));
  }
}

// The models may be ahead of the kernel, so the copy waits until it has caught up.
void notify_on_change(Pin& pin, sc_core::sc_event& changed) {
  pin.on_change([&changed] {
    if (sc_core::sc_start_of_simulation_invoked()) Timeline::instance().notify_now(changed);
  });
}

// An sc_in or an sc_out leaves no choice.
template <class Terminal>
Flow flow_allowed(const Terminal& terminal, Flow flow) {
  if (flow != Flow::either) return flow;
  if (!terminal.write) return Flow::to_pin;
  const bool is_output =
      terminal.port != nullptr && std::string_view{terminal.port->kind()}.starts_with("sc_out");
  return is_output ? Flow::to_signal : flow;
}

Flow flow_suiting(const Pin& pin) {
  if (pin.direction() == Pin::Direction::bidirectional) return Flow::either;
  return pin.direction() == Pin::Direction::input ? Flow::to_pin : Flow::to_signal;
}

Pin::Direction bridge_direction(Flow flow) {
  if (flow == Flow::either) return Pin::Direction::bidirectional;
  return flow == Flow::to_pin ? Pin::Direction::output : Pin::Direction::input;
}

Drive drive_for(sc_logic value) {
  return value.is_01() ? Drive::push_pull(value.to_bool()) : Drive::released();
}

// Null unless the terminal is an sc_clock, or a port that is bound to one.
const sc_core::sc_clock* clock_behind(const detail::Terminal& terminal) {
  return dynamic_cast<const sc_core::sc_clock*>(
      terminal.port != nullptr ? terminal.port->get_interface() : terminal.signal);
}

SquareWave wave_of(const sc_core::sc_clock& clock) {
  const Frequency frequency{std::llround(1 / sc_core::sc_get_time_resolution().to_seconds()),
                            static_cast<std::int64_t>(clock.period().value())};
  const Time start = Timeline::instance().from_kernel(clock.start_time());
  // As the kernel rounds it.
  const double duty = clock.period() * clock.duty_cycle() / clock.period();
  return clock.posedge_first() ? SquareWave{frequency, start, duty}
                               : SquareWave{frequency, start, 1 - duty}.inverse();
}

// One bit of a signal, as an extra pin on a net.
class BitBridge {
 public:
  // `resolvable` says that the signal may turn out to be a resolved one, which goes both ways.
  BitBridge(Pin& target, std::size_t bit, Flow flow, bool resolvable, sc_core::sc_event& changed)
      : index(bit),
        flow_(flow),
        pin_{"signal", bridge_direction(resolvable ? Flow::either : flow)} {
    connect(target, pin_);
    if (const std::optional<Thresholds> own = target.thresholds()) pin_.set_thresholds(*own);
    if (resolvable) {
      connect(target, echo_);
      echo_.set_output_resistance(kEchoResistance, kEchoResistance);
    }
    if (flow == Flow::either) pin_.on_change([this] { give_way(); });
    if (flow != Flow::to_pin || resolvable) notify_on_change(pin_, changed);
  }

  void take(sc_logic value) {
    if (flow_ != Flow::to_signal) pin_.drive(drive_for(value));
  }

  bool feeds_oscillator() const { return flow_ == Flow::to_pin && !Oscillator::on(pin_).empty(); }
  void take_whole(const SquareWave& wave) {
    clock_.emplace(pin_).start();
    clock_->play(wave);
  }

  // While we drive a resolved signal there is no telling whether the user does too. So its value is
  // echoed onto the net until we have let go, and a line that the user holds low does not blip
  // high.
  void take_resolved(sc_logic value) {
    const Drive ours = others();
    const bool fight = value == sc_dt::SC_LOGIC_X && ours.active;
    const Drive drive = fight ? Drive::push_pull(!ours.level) : drive_for(value);
    const bool is_echo = ours.active && ours.level == drive.level;
    (is_echo ? echo_ : pin_).drive(drive);
    (is_echo ? pin_ : echo_).drive(Drive::released());
  }

  // A bidirectional pin reads a plain signal only until its net is first driven.
  void give_way() {
    if (flow_ != Flow::either || two_way || !others().active) return;
    flow_ = Flow::to_signal;
    pin_.drive(Drive::released());
  }

  bool writes() const { return flow_ == Flow::to_signal; }
  bool echo_is_stale() const { return echo_.driven().active && !others().active; }

  sc_logic net_level(sc_logic if_floating) const {
    return pin_.floating() ? if_floating : sc_logic{pin_.level()};
  }
  sc_logic driven_level() const {
    const Drive ours = others();
    return ours.active ? sc_logic{ours.level} : sc_dt::SC_LOGIC_Z;
  }

  const std::size_t index;
  bool two_way = false;

 private:
  // What the rest of the net drives.
  Drive others() const {
    Drive lowest;
    for (const Pin* other : pin_.net().pins()) {
      const Drive& drive = other->driven();
      if (other == &pin_ || other->direction() == Pin::Direction::input) continue;
      if (drive.active && (!lowest.active || !drive.level)) lowest = drive;
    }
    return lowest;
  }

  Flow flow_;
  Pin pin_;
  Pin echo_{"signal", Pin::Direction::input};
  std::optional<ClockOutput> clock_;
};

// The kernel processes that copy between some pins and one signal.
class LogicLink {
 public:
  LogicLink(const PinGroup& pins, LogicTerminal terminal, Flow flow)
      : terminal_(std::move(terminal)),
        flow_(flow_allowed(terminal_, flow)),
        value_(terminal_.width) {
    const bool by_pin = flow_ == Flow::either;
    for (std::size_t bit = 0; bit < pins.bits().size(); ++bit) {
      Pin* const pin = pins.bits()[bit];
      if (pin == nullptr) continue;
      bits_.emplace_back(*pin, bit, by_pin ? flow_suiting(*pin) : flow_,
                         by_pin && terminal_.four_state, changed_);
    }
    if (flow_ != Flow::to_pin) spawn_copier(&changed_, [this] { copy_out(); });
    if (flow_ != Flow::to_signal) on_signal_change(terminal_, [this] { copy_in(); });
  }

 private:
  void start() {
    if (std::exchange(started_, true)) return;
    resolved_ = terminal_.resolved();
    for (BitBridge& bit : bits_) {
      bit.two_way = resolved_ && flow_ == Flow::either;
      bit.give_way();
    }
  }

  void copy_out() {
    start();
    std::ranges::fill(value_, sc_dt::SC_LOGIC_Z);
    if (resolved_) {
      for (const BitBridge& bit : bits_) value_[bit.index] = bit.driven_level();
      if (std::ranges::any_of(bits_, &BitBridge::echo_is_stale)) settled_.set(now());
    } else {
      if (std::ranges::none_of(bits_, &BitBridge::writes)) return;
      if (flow_ == Flow::either) terminal_.read(value_);  // The bits that we only read stay.
      const sc_logic floating = terminal_.four_state ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_1;
      for (const BitBridge& bit : bits_) {
        if (bit.writes()) value_[bit.index] = bit.net_level(floating);
      }
    }
    terminal_.write(value_);
  }

  void copy_in() {
    start();
    const bool two_way = resolved_ && flow_ == Flow::either;
    if (!std::exchange(read_before_, true)) {
      // A resolved signal is X until it is first written, which is no fight.
      if (two_way) return settled_.set(now());
      const sc_core::sc_clock* const clock = clock_behind(terminal_);
      if (clock != nullptr && !bits_.empty() && bits_.front().feeds_oscillator()) {
        bits_.front().take_whole(wave_of(*clock));
        return sc_core::next_trigger(never_);
      }
    }
    terminal_.read(value_);
    for (BitBridge& bit : bits_) {
      if (two_way) {
        bit.take_resolved(value_[bit.index]);
      } else {
        bit.take(value_[bit.index]);
      }
    }
  }

  LogicTerminal terminal_;
  Flow flow_;
  std::vector<sc_logic> value_;
  std::deque<BitBridge> bits_;
  bool started_ = false;
  bool resolved_ = false;
  bool read_before_ = false;
  sc_core::sc_event changed_;
  sc_core::sc_event never_;
  Alarm settled_{[this] { copy_in(); }, Alarm::Phase::output};
};

class AnalogLink {
 public:
  AnalogLink(Pin& target, AnalogTerminal terminal, Flow flow, Time step)
      : terminal_(std::move(terminal)), pin_{"signal", bridge_direction(flow)} {
    connect(target, pin_);
    if (flow == Flow::to_pin) {
      on_signal_change(terminal_, [this] {
        if (const std::optional<Volts> volts = terminal_.read()) pin_.drive(Drive::analog(*volts));
      });
      return;
    }
    pin_.follow_curve();
    notify_on_change(pin_, changed_);
    const sc_core::sc_time period =
        std::max(Timeline::instance().to_kernel(step), sc_core::sc_get_time_resolution());
    spawn_copier(&changed_, [this, period] {
      terminal_.write(pin_.volts());
      if (pin_.net().waveform() != nullptr) sc_core::next_trigger(period);
    });
  }

 private:
  AnalogTerminal terminal_;
  Pin pin_;
  sc_core::sc_event changed_;
};

// The kernel keeps calling a link's processes, so it is never destroyed.
template <class Link>
std::deque<Link>& all_links() {
  static auto* const links = new std::deque<Link>;
  return *links;
}

}  // namespace

void detail::join(const PinGroup& pins, LogicTerminal terminal, Flow flow) {
  if (terminal.width < pins.bits().size()) {
    throw std::invalid_argument(
        fmt::format("pin {} is bit {} of its group, but the signal's highest bit is {}",
                    pins.bits().back()->name(), pins.bits().size() - 1, terminal.width - 1));
  }
  all_links<LogicLink>().emplace_back(pins, std::move(terminal), flow);
}

void detail::join(Pin& pin, AnalogTerminal terminal, Flow flow, Time step) {
  if (step <= Time{}) throw std::invalid_argument("the step for analog samples must be above zero");
  flow = flow_allowed(terminal, flow);
  if (flow == Flow::either) {
    flow = pin.direction() == Pin::Direction::output ? Flow::to_signal : Flow::to_pin;
  }
  all_links<AnalogLink>().emplace_back(pin, std::move(terminal), flow, step);
}

// Empty angle brackets pick the templates.
void read_from(Pin& pin, const sc_core::sc_signal_in_if<bool>& signal) { read_from<>(pin, signal); }
void read_from(Pin& pin, const sc_core::sc_signal_in_if<double>& volts) { read_from<>(pin, volts); }
void write_to(Pin& pin, sc_core::sc_signal_inout_if<bool>& signal) { write_to<>(pin, signal); }
void write_to(Pin& pin, sc_core::sc_signal_inout_if<double>& volts, Time step) {
  write_to<>(pin, volts, step);
}
void bind(Pin& pin, sc_core::sc_signal_inout_if<bool>& signal) { bind<>(pin, signal); }
void bind(Pin& pin, sc_core::sc_signal_inout_if<double>& volts) { bind<>(pin, volts); }
void bind(Pin& pin, sc_core::sc_signal_resolved& signal) { bind<>(pin, signal); }

}  // namespace tvsim
