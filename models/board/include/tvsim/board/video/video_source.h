// A tuner or player: interlaced NTSC or PAL, generated or recorded.
//
//   HSYNC  out  One pulse a line, from 0H, all through the field
//   VSYNC  out  Active during the broad pulses. In field 1 it changes just after HSYNC, at one time
//   CVBS   out  Composite video of 2 V peak to peak, as a Waveform. Also named VIDEO and COMPOSITE
#pragma once

#include <tvsim/board/video/video_settings.h>
#include <tvsim/core/part.h>

#include <memory>

namespace tvsim {

class VideoSource : public Part {
 public:
  /// Throws std::invalid_argument for a setting that is out of range.
  explicit VideoSource(const sc_core::sc_module_name& name, VideoSettings settings = {});
  ~VideoSource() override;

  Pin hsync{*this, "HSYNC", Pin::Direction::output};
  Pin vsync{*this, "VSYNC", Pin::Direction::output};
  Pin composite{*this, "CVBS", Pin::Direction::output};

  /// What CVBS carries. Unlike the pin, it can be sampled at any time, past or future.
  const Waveform& waveform() const;

  const Impairments& impairments() const;
  /// Replaces them from just after now; the past stays as it was. Throws as the constructor does.
  void impair(const Impairments& impairments);

 private:
  struct Stages;
  std::unique_ptr<Stages> stages_;
};

}  // namespace tvsim
