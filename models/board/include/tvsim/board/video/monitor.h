// A television's screen: decodes composite video and mixes a display chip's pins over it.
// Every pin is an input, and one that is left open is inactive.
//
//   HSYNC, VSYNC  Time the raster: NTSC or PAL, single or double scan
//   CVBS          The picture. Also named VIDEO and COMPOSITE
//   R, G, B       Digital, or four analog levels
//   R0, G0, B0    Once wired, the low bits of 2-bit colour
//   I1            Darkens the colour. Also named BF
//   I2            Makes the colour paler
//   OUT1          Blanks the picture. Also named VCTRL and VOB
//   OUT2          Dims the picture
#pragma once

#include <tvsim/board/video/monitor_settings.h>
#include <tvsim/board/video/picture.h>
#include <tvsim/core/part.h>

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace tvsim {

class Monitor : public Part {
 public:
  struct Frame {
    Picture picture;  ///< 640 x 480 for NTSC, 768 x 576 for PAL
    VideoStandard standard;
    Time end;
    /// The HSYNC at which the beam set out along each row of the picture, if it ever did.
    std::vector<std::optional<Time>> rows{};
    Time sweep{};  ///< From one HSYNC to the next
  };

  explicit Monitor(const sc_core::sc_module_name& name, const MonitorSettings& settings = {});
  ~Monitor() override;

  /// The last whole frame, if there has been one. It is only drawn when asked for.
  std::optional<Frame> last_frame();
  /// Called with each frame as it ends.
  void on_frame(std::function<void(const Frame&)> listener);
  /// Called at each VSYNC, after any frame that it ends. Unlike on_frame(), it has nothing drawn.
  void on_field(std::function<void()> listener);

 private:
  void end_of_elaboration() override;

  struct Stages;
  std::unique_ptr<Stages> stages_;
};

}  // namespace tvsim
