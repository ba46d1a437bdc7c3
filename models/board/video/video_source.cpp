#include <tvsim/board/video/video_source.h>
#include <tvsim/core/simulation.h>

#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "models/board/video/generated_video.h"
#include "models/board/video/impairment_history.h"
#include "models/board/video/recorded_video.h"
#include "models/board/video/sync_driver.h"

namespace tvsim {
namespace {

void require_of_source(bool holds, const std::string& rule) {
  if (!holds) throw std::invalid_argument("a video source's " + rule);
}

void require_up_to(Time time, Time most, const std::string& rule) {
  require_of_source(time >= Time{} && time <= most, rule);
}

void check_impairments(const Impairments& impairments) {
  require_up_to(impairments.dropout, 1s, "dropout must be from 0 to 1 s");
  const double dropouts = impairments.dropout_rate.hertz();
  require_of_source(dropouts >= 0.01 && dropouts <= 1e5,
                    "dropout_rate must be from 0.01 Hz to 100 kHz");
  require_up_to(impairments.ghost_delay, 1ms, "ghost_delay must be from 0 to 1 ms");
  require_of_source(std::abs(impairments.ghost) <= 0.9, "ghost must be within +-0.9");
}

VideoSettings checked(VideoSettings settings) {
  require_of_source(std::abs(settings.line_rate_error) <= 0.25,
                    "line_rate_error must be within +-0.25");
  require_up_to(settings.jitter, 500ns, "jitter must be from 0 to 500 ns");
  require_up_to(std::chrono::abs(settings.head_switch), 25us, "head_switch must be within +-25 us");
  require_up_to(settings.lead_in, 1h, "lead_in must be from 0 to 1 h");
  require_up_to(settings.vsync_delay, 1ms, "vsync_delay must be from 0 to 1 ms");
  check_impairments(settings.impairments);
  return settings;
}

std::unique_ptr<VideoSignal> make_signal(const VideoSettings& settings) {
  if (!settings.recording) return std::make_unique<GeneratedVideo>(settings);
  return std::make_unique<RecordedVideo>(*settings.recording, timing_of(settings.standard));
}

}  // namespace

struct VideoSource::Stages {
  Stages(VideoSettings chosen, Pin& hsync, Pin& vsync)
      : settings(checked(std::move(chosen))), sync(*signal, settings, hsync, vsync) {}

  VideoSettings settings;
  std::unique_ptr<VideoSignal> signal = make_signal(settings);
  ImpairmentHistory output{*signal, settings.impairments};
  SyncDriver sync;
};

VideoSource::VideoSource(const sc_core::sc_module_name& name, VideoSettings settings)
    : Part(name), stages_(std::make_unique<Stages>(std::move(settings), hsync, vsync)) {
  expose(hsync);
  expose(vsync);
  expose(composite, {"CVBS", "VIDEO", "COMPOSITE"});
  composite.emit(stages_->output);
}

VideoSource::~VideoSource() = default;

const Waveform& VideoSource::waveform() const { return stages_->output; }

const Impairments& VideoSource::impairments() const { return stages_->settings.impairments; }

void VideoSource::impair(const Impairments& impairments) {
  check_impairments(impairments);
  // The present moment may have been sampled already.
  stages_->output.change(now() + Time{1}, impairments);
  stages_->settings.impairments = impairments;
}

}  // namespace tvsim
