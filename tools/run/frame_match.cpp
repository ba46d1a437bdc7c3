#include "tools/run/frame_match.h"

#include <fmt/format.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cstdlib>

#include "platforms/formats/png_file.h"
#include "support/output_file.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/run/screen.h"

namespace tvsim::run {
namespace {

constexpr Rgb kDifferenceMark{255, 0, 0};

Monitor& monitor_meant(const Expectation& expected, const Board& board) {
  const auto& [name, origin] = expected.subject;
  if (!name.empty()) {
    auto* monitor = dynamic_cast<Monitor*>(board.part(name, origin).part.get());
    if (monitor == nullptr) origin.refuse(quote(name) + " is not a monitor");
    return *monitor;
  }
  Monitor* found = nullptr;
  for (const Board::Fitted& fitted : board.parts()) {
    auto* monitor = dynamic_cast<Monitor*>(fitted.part.get());
    if (monitor == nullptr) continue;
    if (found != nullptr) expected.origin.refuse("the board has several monitors; give 'part'");
    found = monitor;
  }
  if (found == nullptr) expected.origin.refuse("the board has no monitor, and so no frame");
  return *found;
}

int colour_distance(Rgb one, Rgb other) {
  return std::max(
      {std::abs(one.r - other.r), std::abs(one.g - other.g), std::abs(one.b - other.b)});
}

Rgb dimmed_to_grey(Rgb colour) {
  const auto grey = static_cast<std::uint8_t>((colour.r + colour.g + colour.b) / 6);
  return {grey, grey, grey};
}

}  // namespace

FrameMatch::FrameMatch(const Expectation& expected, const Board& board)
    : claim_(expected.frame), monitor_(monitor_meant(expected, board)) {
  // It is not kept, as a board may have thousands.
  try {
    read_png(claim_.picture);
  } catch (const InputError& error) {
    expected.origin.refuse(error.what());
  }
}

FrameMatch::Verdict FrameMatch::compare() const {
  const std::optional<Monitor::Frame> frame = monitor_.last_frame();
  if (!frame) return {false, "the monitor has shown no whole frame"};
  if (now() - frame->end >= kLongestWithoutSync) {
    return {false, "the monitor has shown no frame since " + format_time(frame->end)};
  }
  const Picture& shown = frame->picture;
  const Picture wanted = read_png(claim_.picture);
  if (shown.width != wanted.width || shown.height != wanted.height) {
    return {false, fmt::format("the frame is {} x {}, and the picture is {} x {}", shown.width,
                               shown.height, wanted.width, wanted.height)};
  }

  Picture panels{3 * shown.width, shown.height};
  std::int64_t differing = 0;
  int furthest = 0;
  for (int y = 0; y < shown.height; ++y) {
    for (int x = 0; x < shown.width; ++x) {
      const int distance = colour_distance(shown.at(x, y), wanted.at(x, y));
      const bool differs = distance > claim_.tolerance;
      differing += differs ? 1 : 0;
      furthest = std::max(furthest, distance);
      panels.at(x, y) = wanted.at(x, y);
      panels.at(x + shown.width, y) = shown.at(x, y);
      panels.at(x + 2 * shown.width, y) =
          differs ? kDifferenceMark : dimmed_to_grey(shown.at(x, y));
    }
  }
  const std::string observation =
      fmt::format("{} pixels differ by more than {}, and the largest difference is {}", differing,
                  claim_.tolerance, furthest);
  if (differing <= claim_.pixels) return {true, observation};
  try {
    save_file(claim_.difference, encode_png(panels));
    return {false, observation + "; see " + claim_.difference.string()};
  } catch (const InputError& error) {
    return {false, observation + "; " + error.what()};
  }
}

}  // namespace tvsim::run
