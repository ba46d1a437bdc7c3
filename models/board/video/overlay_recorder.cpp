#include "models/board/video/overlay_recorder.h"

#include <tvsim/board/gate.h>
#include <tvsim/core/simulation.h>
#include <tvsim/core/video_output.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace tvsim {

class OverlayRecorder::Feed : public tlm::tlm_analysis_if<ScanLine> {
 public:
  Feed(VideoOutput* display, const std::function<void()>& overflow)
      : display_(display), overflow_(overflow) {
    if (display_ != nullptr) display_->lines.bind(*this);
  }

  VideoOutput* display() const { return display_; }
  void wire(std::size_t channel, std::size_t input) { wires_.emplace_back(channel, input); }

  void listen(Pin& pin, std::size_t input, bool open_level) {
    wire(input, input);
    // A display's transactions give a released pin as low, and both ways must agree.
    const bool floats_high = open_level && !VideoOutput::source_of(pin);
    const Volts supply = pin.supply();
    for (const int sixths : {1, 3, 5}) pin.notice(supply * sixths / 6);
    const auto note = [this, &pin, input, floats_high, supply] {
      const double thirds =
          pin.floating() ? 3.0 * floats_high : pin.volts().value * 3 / supply.value;
      set(input, static_cast<unsigned>(std::lround(std::clamp(thirds, 0.0, 3.0))));
    };
    pin.on_change(note);
    note();
  }

  void listen_to_logic(Pin& pin, std::size_t input) {
    wire(input, input);
    const auto note = [this, input](bool high) { set(input, high ? Span::kHigh : 0); };
    pin.on_edge(note);
    note(pin.level());
  }

  void write(const ScanLine& line) override {
    for (const Span& span : line.spans) {
      if (span.levels != spans_.back().levels) spans_.push_back(span);
    }
    if (spans_.size() >= check_at_) {
      check_at_ = spans_.size() + kCheckEvery;
      overflow_();
    }
  }

  void forget_before(Time time) {
    const auto later = std::ranges::upper_bound(spans_, time, {}, &Span::start);
    if (later != spans_.begin()) spans_.erase(spans_.begin(), later - 1);
    spans_.front().start = Time::min();
    check_at_ = spans_.size() + kCheckEvery;
  }

  /// With the levels moved to the monitor's channels.
  std::vector<Span> spans() const {
    std::vector<Span> result = spans_;
    for (Span& span : result) {
      std::uint32_t levels = 0;
      for (const auto& [channel, input] : wires_) levels |= Span::on(input, span.level(channel));
      span.levels = levels;
    }
    return result;
  }

 private:
  static constexpr std::size_t kCheckEvery = 65536;

  void set(std::size_t input, unsigned level) {
    const Span span{now(), (spans_.back().levels & ~Span::on(input)) | Span::on(input, level)};
    write({{&span, 1}, now()});
  }

  VideoOutput* display_;
  const std::function<void()>& overflow_;
  std::vector<std::pair<std::size_t, std::size_t>> wires_;
  std::vector<Span> spans_{{Time::min()}};
  std::size_t check_at_ = kCheckEvery;
};

namespace {

constexpr std::size_t kChannelsInASpan = 16;

/// Both lists start at Time::min(), and use different channels.
std::vector<Span> merge_channels(const std::vector<Span>& a, const std::vector<Span>& b) {
  const auto next_start = [](const std::vector<Span>& spans, std::size_t i) {
    return i + 1 < spans.size() ? spans[i + 1].start : kNever;
  };
  std::vector<Span> result;
  result.reserve(a.size() + b.size());
  std::size_t i = 0;
  std::size_t j = 0;
  while (true) {
    const Span span{std::max(a[i].start, b[j].start), a[i].levels | b[j].levels};
    if (!result.empty() && result.back().start == span.start) result.pop_back();
    if (result.empty() || result.back().levels != span.levels) result.push_back(span);
    if (i + 1 == a.size() && j + 1 == b.size()) return result;
    ++(next_start(a, i) <= next_start(b, j) ? i : j);
  }
}

}  // namespace

OverlayRecorder::OverlayRecorder(std::span<Pin* const> pins, std::uint32_t idle,
                                 std::function<void()> overflow)
    : input_count_(pins.size()), channel_count_(pins.size()), overflow_(std::move(overflow)) {
  feeds_.push_back(std::make_unique<Feed>(nullptr, overflow_));
  for (std::size_t input = 0; input < pins.size(); ++input) {
    Pin& pin = *pins[input];
    Gate* const gate = settings().lockstep ? nullptr : Gate::passing_video_to(pin);
    if (!settings().lockstep && VideoOutput::source_of(pin)) {
      record_display(pin, input);
    } else if (gate != nullptr && channel_count_ + gate->input_count() <= kChannelsInASpan) {
      record_gate(*gate, input);
    } else {
      feeds_.front()->listen(pin, input, Span{{}, idle}.level(input) != 0);
    }
  }
}

OverlayRecorder::~OverlayRecorder() = default;

void OverlayRecorder::record_display(const Pin& pin, std::size_t channel) {
  const VideoOutput::Source source = VideoOutput::source_of(pin).value();
  auto feed = std::ranges::find(feeds_, source.output, &Feed::display);
  if (feed == feeds_.end()) {
    feed = feeds_.insert(feed, std::make_unique<Feed>(source.output, overflow_));
  }
  (*feed)->wire(source.channel, channel);
}

void OverlayRecorder::record_gate(Gate& gate, std::size_t input) {
  gated_.push_back({input, &gate, channel_count_});
  for (std::size_t index = 0; index < gate.input_count(); ++index) {
    if (gate.is_video(index)) {
      record_display(gate.in(index), channel_count_++);
    } else {
      feeds_.front()->listen_to_logic(gate.in(index), channel_count_++);
    }
  }
}

std::uint32_t OverlayRecorder::through_gates(std::uint32_t levels) const {
  const Span kept{{}, levels};
  levels &= Span::on(input_count_, 1) - 1;
  for (const auto& [input, gate, first_channel] : gated_) {
    std::size_t high = 0;
    for (std::size_t index = 0; index < gate->input_count(); ++index) {
      if (kept.level(first_channel + index) != 0) ++high;
    }
    if (gate->result_for(high)) levels |= Span::on(input);
  }
  return levels;
}

std::vector<Span> OverlayRecorder::spans() {
  std::vector<Span> result{{Time::min()}};
  for (const auto& feed : feeds_) {
    if (feed->display() != nullptr) feed->display()->flush();
    result = merge_channels(result, feed->spans());
  }
  if (gated_.empty()) return result;
  for (Span& span : result) span.levels = through_gates(span.levels);
  const auto alike = [](const Span& a, const Span& b) { return a.levels == b.levels; };
  result.erase(std::unique(result.begin(), result.end(), alike), result.end());
  return result;
}

void OverlayRecorder::forget_before(Time time) {
  for (const auto& feed : feeds_) feed->forget_before(time);
}

}  // namespace tvsim
