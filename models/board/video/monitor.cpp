#include <tvsim/board/video/monitor.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/net.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <deque>
#include <string>
#include <utility>

#include "models/board/video/frame_painter.h"
#include "models/board/video/overlay_mixer.h"
#include "models/board/video/overlay_recorder.h"

namespace tvsim {

struct Monitor::Stages {
  /// With no VSYNC for this long, the last frame is drawn while its samples can still be had.
  static constexpr Time kLongestField = 28ms;

  Stages(const Monitor& owner, const MonitorSettings& chosen)
      : settings(chosen),
        hsync(owner, "HSYNC", Pin::Direction::input),
        vsync(owner, "VSYNC", Pin::Direction::input),
        composite(owner, "CVBS", Pin::Direction::input) {}

  void on_vsync();
  void end_frame();
  void keep_frame();
  bool is_upper_field(Time field) const;
  void on_sync_lost();
  void forget();
  void draw();

  MonitorSettings settings;
  Pin hsync;
  Pin vsync;
  Pin composite;
  std::deque<Pin> inputs;
  std::unique_ptr<OverlayRecorder> overlay;
  Listeners<const Frame&> frame_listeners;
  Listeners<> field_listeners;

  std::vector<Time> hsyncs;
  std::vector<Time> fields;  // The starts of those in the frame that is being scanned.
  std::size_t frames = 0;
  std::optional<FrameTimes> undrawn;
  FramePainter painter{composite, settings};
  const Frame* drawn = nullptr;
  Alarm watchdog{[this] { on_sync_lost(); }};
};

/// Whether the field's lines are the even rows: see Raster.
bool Monitor::Stages::is_upper_field(Time field) const {
  const auto line = std::ranges::lower_bound(hsyncs, field + 1ms);
  if (hsyncs.end() - line < 2) return false;
  const Time period = line[1] - line[0];
  return period > 45us && (*line - field + period * 3 / 8) * 2 / period % 2 == 0;
}

void Monitor::Stages::on_vsync() {
  if (!fields.empty() && now() - fields.back() < 8ms) return;
  fields.push_back(now());
  watchdog.set(now() + kLongestField);
  if (fields.size() == 3) end_frame();
  field_listeners();
}

void Monitor::Stages::end_frame() {
  if (is_upper_field(fields[1]) && !is_upper_field(fields[0])) {
    // Out of step, so wait a field. With nothing better to show, these two still make a picture.
    if (!drawn && !undrawn) keep_frame();
    fields.erase(fields.begin());
    return;
  }
  keep_frame();
  fields = {now()};
  ++frames;
  if (!frame_listeners.empty()) {
    draw();
    if (drawn && drawn->end == now()) {
      frame_listeners(*drawn);
    }
  }
  forget();
}

// One that cannot be drawn leaves the last good one on the screen, whether or not anybody has
// looked.
void Monitor::Stages::keep_frame() {
  const FrameTimes frame{fields[0], fields[1], fields[2]};
  if (!Raster::exists(frame, hsyncs)) return draw();
  undrawn = frame;
}

void Monitor::Stages::on_sync_lost() {
  draw();
  fields.clear();
  forget();
}

void Monitor::Stages::forget() {
  Time oldest = fields.empty() ? now() : fields.front();
  if (undrawn) oldest = undrawn->front();
  hsyncs.erase(hsyncs.begin(), std::ranges::lower_bound(hsyncs, oldest));
  if (overlay) overlay->forget_before(oldest);
}

void Monitor::Stages::draw() {
  if (!undrawn) return;
  const Pin& low_bit = inputs[OverlayMixer::kR0];
  const bool two_bit = low_bit.net().has_other_driver(low_bit);
  drawn = &painter.paint(frames, Raster::of(*undrawn, hsyncs), undrawn->back(), overlay->spans(),
                         two_bit);
  undrawn.reset();
}

Monitor::Monitor(const sc_core::sc_module_name& name, const MonitorSettings& settings)
    : Part(name), stages_(std::make_unique<Stages>(*this, settings)) {
  Stages& stages = *stages_;
  expose(stages.hsync);
  expose(stages.vsync);
  expose(stages.composite, {"CVBS", "VIDEO", "COMPOSITE"});
  stages.hsync.float_to(settings.hsync == Polarity::active_low);
  stages.vsync.float_to(settings.vsync == Polarity::active_low);
  stages.composite.remember(4 * Stages::kLongestField);

  const std::vector<std::vector<std::string>> inputs{
      {"R"},   {"G"}, {"B"}, {"R0"}, {"G0"}, {"B0"}, {"I1", "BF"}, {"I2"}, {"OUT1", "VCTRL", "VOB"},
      {"OUT2"}};
  for (const auto& names : inputs) {
    expose(stages.inputs.emplace_back(*this, names.front(), Pin::Direction::input), names);
  }
}

Monitor::~Monitor() = default;

void Monitor::end_of_elaboration() {
  Stages& stages = *stages_;
  std::vector<Pin*> pins;
  pins.reserve(stages.inputs.size());
  std::uint32_t idle = 0;
  for (Pin& input : stages.inputs) {
    const Polarity polarity = OverlayMixer::polarity_of(pins.size(), stages.settings);
    if (polarity == Polarity::active_low) idle |= Span::on(pins.size());
    pins.push_back(&input);
  }
  stages.overlay = std::make_unique<OverlayRecorder>(pins, idle, [&stages] { stages.forget(); });

  stages.hsync.on_edge([&stages](bool level) {
    if (level != (stages.settings.hsync == Polarity::active_high)) return;
    stages.hsyncs.push_back(now());
    if (stages.hsyncs.size() % 4096 == 0) stages.forget();
  });
  stages.vsync.on_edge([&stages](bool level) {
    if (level == (stages.settings.vsync == Polarity::active_high)) stages.on_vsync();
  });
}

std::optional<Monitor::Frame> Monitor::last_frame() {
  stages_->draw();
  if (stages_->drawn == nullptr) return std::nullopt;
  return *stages_->drawn;
}

void Monitor::on_frame(std::function<void(const Frame&)> listener) {
  stages_->frame_listeners.add(std::move(listener));
}

void Monitor::on_field(std::function<void()> listener) {
  stages_->field_listeners.add(std::move(listener));
}

}  // namespace tvsim
