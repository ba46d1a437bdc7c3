// Keeps the recent past of a monitor's colour and blanking inputs, as spans. It takes scan-line
// transactions from a display where it can, also through one gate, and pin edges otherwise.
#pragma once

#include <tvsim/core/pin.h>
#include <tvsim/core/scan_line.h>

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace tvsim {

class Gate;

class OverlayRecorder {
 public:
  /// Call once the board is wired. Channel i of the spans is pins[i], and takes its level from
  /// `idle` while it is open. `overflow` is called as the record grows, so that the owner can
  /// forget_before() even when there is no sync.
  OverlayRecorder(std::span<Pin* const> pins, std::uint32_t idle, std::function<void()> overflow);
  ~OverlayRecorder();

  /// All that has been kept, up to now. The first span reaches back for ever.
  std::vector<Span> spans();
  void forget_before(Time time);

 private:
  class Feed;
  /// An input whose gate's inputs are kept in its place, in spare channels.
  struct Gated {
    std::size_t input;
    const Gate* gate;
    std::size_t first_channel;
  };

  void record_display(const Pin& pin, std::size_t channel);
  void record_gate(Gate& gate, std::size_t input);
  std::uint32_t through_gates(std::uint32_t levels) const;

  std::size_t input_count_;
  std::size_t channel_count_;
  std::vector<Gated> gated_;
  std::function<void()> overflow_;
  std::vector<std::unique_ptr<Feed>> feeds_;  // The edges, then one for each display.
};

}  // namespace tvsim
