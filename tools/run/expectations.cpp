#include "tools/run/expectations.h"

#include <fmt/format.h>
#include <tvsim/core/net.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::run {
namespace {

constexpr double kRounding = 1e-9;

std::vector<const Board::Fitted*> chips_meant(const Expectation& expected, const Board& board) {
  const auto& [name, origin] = expected.subject;
  if (name.empty()) {
    if (board.chips().empty()) expected.origin.refuse("the board has no chip, and so no screen");
    return board.chips();
  }
  const Board::Fitted& part = board.part(name, origin);
  if (part.chip() == nullptr) origin.refuse(quote(name) + " is not a chip");
  return {&part};
}

}  // namespace

ExpectationJudge::ExpectationJudge(Expectation expected, const Board& board, Screens& screens,
                                   FileReader& files, Time end)
    : expected_(std::move(expected)),
      result_{expected_.name, JunitCase::Result::skipped, "the run ended before it was judged"} {
  if (expected_.subject_removed) {
    result_.message = "--no-video leaves out what it is about";
    return;
  }
  if (expected_.about_screen()) {
    for (const Board::Fitted* chip : chips_meant(expected_, board)) {
      Screen& screen = screens.of(*chip->chip());
      screen.on_lit_change([this] { note_change(); });
      screens_.push_back(&screen);
    }
  } else if (expected_.kind == Expectation::Kind::memory) {
    const auto& [part, origin] = expected_.subject;
    memory_.emplace(board.part(part, origin), expected_.address, expected_.bytes.size(), files);
    if (expected_.from != expected_.until && !memory_->follow([this] { note_change(); })) {
      origin.refuse("a chip's memory can only be looked at; use 'at'");
    }
  } else if (expected_.kind == Expectation::Kind::variable) {
    variable_.emplace(expected_, board, files);
    if (expected_.from != expected_.until) variable_->follow([this] { note_change(); });
  } else if (expected_.kind == Expectation::Kind::frame) {
    frame_.emplace(expected_, board);
  } else if (expected_.kind == Expectation::Kind::frequency ||
             expected_.kind == Expectation::Kind::duty) {
    meter_.emplace(board.pin(expected_.subject), expected_, [this] { note_change(); });
  } else {
    pin_ = &board.pin(expected_.subject);
    if (expected_.throughout && pin_->net().waveform() != nullptr) {
      expected_.subject.origin.refuse(
          quote(expected_.subject.text) +
          " carries video, which has no edges for 'throughout' to follow; use 'at'");
    }
    if (expected_.from != expected_.until) pin_->on_change([this] { note_change(); });
    if (expected_.kind == Expectation::Kind::volts) {
      // Just inside the band for a claim that waits to be met, and outside for one that must hold.
      const Volts reach = expected_.tolerance + Volts{expected_.throughout ? 2 * kRounding : 0};
      pin_->notice(expected_.volts - reach);
      pin_->notice(expected_.volts + reach);
    }
  }
  // Nothing happens at the very end of a run, so its last moment stands in for it.
  if (expected_.until == end) expected_.until -= Time{1};
  alarm_.set(std::min(expected_.from, expected_.until));
}

bool ExpectationJudge::text_is_shown() const {
  return std::ranges::any_of(screens_,
                             [&](const Screen* screen) { return screen->shows(expected_.text); });
}

bool ExpectationJudge::memory_matches() const {
  return std::ranges::equal(memory_->read(), expected_.bytes,
                            [this](std::optional<std::uint8_t> found, std::uint8_t wanted) {
                              return found && (*found & expected_.mask) == wanted;
                            });
}

std::string ExpectationJudge::memory_observation() const {
  std::string text = "it holds";
  for (const std::optional<std::uint8_t> byte : memory_->read()) {
    text += byte ? fmt::format(" {:02X}h", *byte) : " (never written)";
  }
  return text;
}

bool ExpectationJudge::holds() const {
  using enum Expectation::Kind;
  if (expected_.about_screen()) return text_is_shown() == (expected_.kind == on_screen);
  if (memory_) return memory_matches();
  if (variable_) return variable_->holds();
  if (meter_) return meter_->matches();
  if (frame_) return frame_->matches();
  if (pin_->floating()) return expected_.kind == floating;
  if (expected_.kind == volts) {
    return std::abs((pin_->volts() - expected_.volts).value) <=
           expected_.tolerance.value + kRounding;
  }
  return expected_.kind == (pin_->level() ? high : low);
}

std::string ExpectationJudge::observation() const {
  if (memory_) return memory_observation();
  if (variable_) return variable_->observation();
  if (meter_) return meter_->observation();
  if (frame_) return frame_->observation();
  if (pin_ != nullptr) {
    if (pin_->floating()) return "it is floating";
    return fmt::format("it is {}, at {:.3f} V", pin_->level() ? "high" : "low",
                       pin_->volts().value);
  }
  std::string rows;
  for (const Screen* screen : screens_) {
    for (const std::string& row : screen->lit_rows()) rows += " " + quote(row);
  }
  return rows.empty() ? "the screen is empty" : "the screen shows" + rows;
}

// The claim is judged a moment later, so that a pulse of no width neither meets nor breaks it.
void ExpectationJudge::note_change() {
  if (looking_ && holds() != expected_.throughout) {
    changed_at_ = now();
    alarm_.set(std::min(now() + Time{1}, expected_.until));
  }
}

void ExpectationJudge::judge() {
  const bool first_look = !std::exchange(looking_, false);
  if (frame_) frame_->look();
  const bool held = holds();
  if (held == expected_.throughout && now() < expected_.until) {
    looking_ = true;
    return alarm_.set(expected_.until);
  }
  const std::string place =
      fmt::format("{}:{}", expected_.origin.file.string(), expected_.origin.line);
  if (!held) {
    const Time broke_at = first_look ? now() : changed_at_;
    const std::string when = expected_.throughout ? "at " + format_time(broke_at) + " " : "";
    result_ = {expected_.name, JunitCase::Result::failed, place + ": " + when + observation()};
    return;
  }
  result_ = {expected_.name,
             JunitCase::Result::passed,
             {},
             fmt::format("At {:.9g} s {}", seconds(now()), observation())};
  if (first_look && now() < expected_.until) {
    result_.message = fmt::format(
        "{}: {}: it was already true at {}, so it shows no change; give a later 'from', or use "
        "'throughout'",
        place, expected_.name, format_time(now()));
    result_.details += "; it was already true at the start";
  }
}

}  // namespace tvsim::run
