// The text that a chip shows, as its pins carry it.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/scan_line.h>
#include <tvsim/platforms/chip.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "tools/run/file_reader.h"

namespace tvsim::run {

/// How long a picture outlives its sync. It is longer than two fields of any standard, so that one
/// lost VSYNC does not empty the screen.
inline constexpr Time kLongestWithoutSync = 50ms;

/// Rows run from top to bottom, in the last whole field. Those with no text, and spaces at the end,
/// are left out. A chip whose fields have stopped shows nothing.
class Screen {
 public:
  Screen(Chip& chip, const CharacterMap& characters);

  /// With blinking characters in either phase.
  const std::vector<std::string>& rows() const { return rows_; }
  /// Called with the end of the field in which rows() changed.
  void on_change(std::function<void(Time)> listener) { changed_.add(std::move(listener)); }

  /// Without the characters that blinking hid.
  const std::vector<std::string>& lit_rows() const { return lit_rows_; }
  void on_lit_change(std::function<void()> listener) { lit_changed_.add(std::move(listener)); }
  /// In lit_rows(). Words are compared, not the spaces and row breaks between them.
  bool shows(const std::string& words) const;

 private:
  std::vector<std::string> text(bool only_lit) const;
  void show(const std::vector<VisibleText::Row>& field);

  const CharacterMap& characters_;
  std::vector<VisibleText::Row> field_;
  std::vector<std::string> rows_;
  std::vector<std::string> lit_rows_;
  Alarm sync_lost_{[this] { show({}); }};
  Listeners<Time> changed_;
  Listeners<> lit_changed_;
};

/// A screen is only read once something asks for it.
class Screens {
 public:
  explicit Screens(FileReader& files) : files_(files) {}

  Screen& of(Chip& chip) {
    return screens_.try_emplace(&chip, chip, files_.characters(chip.name())).first->second;
  }

 private:
  FileReader& files_;
  std::map<const Chip*, Screen> screens_;
};

}  // namespace tvsim::run
