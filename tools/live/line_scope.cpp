#include "tools/live/line_scope.h"

#include <fmt/format.h>
#include <tvsim/core/net.h>
#include <tvsim/core/simulation.h>
#include <tvsim/core/video_output.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <span>

#include "models/core/names.h"
#include "support/quantities.h"

namespace tvsim::live {
namespace {

/// The last whole frame began at most two frames and a field ago. A Waveform keeps three frames.
constexpr Time kScopeMemory = 100ms;
/// Enough for dots at 10 MHz all through that time.
constexpr std::size_t kMostChangesKept = 1'000'000;
/// Finer than the colour carrier.
constexpr Time kScopeStep = 25ns;
/// So that the sync pulses at both ends are seen to begin.
constexpr Time kScopeMargin = 2us;

plot::Wave sampled_wave(const Pin& pin, Time origin, Time from, Time to) {
  std::vector<float> samples(static_cast<std::size_t>((to - from) / kScopeStep) + 1);
  pin.sample(from, kScopeStep, samples);
  plot::Wave wave{{.step = kScopeStep, .curve = true}};
  for (const float volts : samples) {
    wave.add(from - origin, SignalValue::volts({volts}));
    from += kScopeStep;
  }
  return wave;
}

}  // namespace

LineScope::LineScope(const Board& board, Monitor& monitor) {
  for (const auto& [pin, names] : monitor.pins()) {
    const bool wired = pin->net().pins().size() > 1;
    if (wired && names.front() != "VSYNC") add(*pin, names.front(), board);
  }
  // Those of a display that reach the monitor only through another part.
  for (const Board::NamedNet& net : board.nets()) {
    const auto is_displays = [](const Pin* pin) {
      return dynamic_cast<const VideoOutput*>(pin->owner()) != nullptr;
    };
    const std::vector<Pin*>& pins = net.pin->net().pins();
    if (const auto found = std::ranges::find_if(pins, is_displays); found != pins.end()) {
      add(*net.pin, (*found)->name(), board);
    }
  }
}

// It asks for no calls of its own during a slow edge, since a trace would record those too.
void LineScope::add(Pin& pin, const std::string& pin_name, const Board& board) {
  const auto shares_net = [&](const auto& other) { return &other.pin->net() == &pin.net(); };
  if (std::ranges::any_of(channels_, shares_net)) return;
  const auto net = std::ranges::find_if(board.nets(), shares_net);
  const std::string& name = net != board.nets().end() ? net->name : pin_name;
  Channel& channel = channels_.emplace_back(
      Channel{name, same_name(name, pin_name) ? "" : "pin " + pin_name, &pin});
  if (pin.net().waveform() != nullptr) return;
  pin.on_change([&channel] { channel.record(); });
  channel.record();
}

void LineScope::Channel::record() {
  const SignalValue level =
      pin->floating() ? SignalValue{SignalValue::Kind::floating} : SignalValue::logic(pin->level());
  const Change change{now(), level, pin->volts()};
  if (!past.empty() && past.back().time == change.time) past.pop_back();
  past.push_back(change);
  while (past.size() > kMostChangesKept ||
         (past.size() > 1 && past[1].time < change.time - kScopeMemory)) {
    past.pop_front();
  }
}

// In volts if it rests between the rails, as a colour of four levels does.
plot::Wave LineScope::Channel::wave(Time origin, Time from, Time to) const {
  if (pin->net().waveform() != nullptr) return sampled_wave(*pin, origin, from, to);
  auto first = std::ranges::upper_bound(past, from, {}, &Change::time);
  if (first != past.begin()) --first;
  const auto last = std::ranges::upper_bound(past, to, {}, &Change::time);
  const bool analog = pin->net().ideal() && std::any_of(first, last, [this](const Change& change) {
                        return change.volts > Volts{} && change.volts < pin->supply();
                      });
  plot::Wave shown{{}, from - origin, to - origin};
  for (; first < last; ++first) {
    shown.add(first->time - origin, analog ? SignalValue::volts(first->volts) : first->level);
  }
  return shown;
}

plot::Diagram LineScope::diagram(const Monitor::Frame& frame, int row) const {
  if (row >= std::ssize(frame.rows)) {
    throw InputError(fmt::format("the picture has rows 0 to {}", frame.rows.size() - 1));
  }
  const std::optional<Time> start = frame.rows[static_cast<std::size_t>(row)];
  if (!start) throw InputError(fmt::format("no HSYNC began row {}", row));
  const Time from = *start - kScopeMargin;
  if (from < now() - kScopeMemory) throw InputError("the picture is too old, as sync has stopped");

  const Time to = std::min(*start + frame.sweep + kScopeMargin, now());
  plot::Diagram diagram{"From HSYNC at " + format_time(*start), from - *start, to - *start};
  for (const Channel& channel : channels_) {
    diagram.lanes.push_back({channel.name, channel.detail, channel.wave(*start, from, to)});
  }
  return diagram;
}

}  // namespace tvsim::live
