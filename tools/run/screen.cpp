#include "tools/run/screen.h"

#include <fmt/format.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <utility>

#include "support/text.h"

namespace tvsim::run {
namespace {

std::string single_spaced(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return fmt::format("{}", fmt::join(split_words(text), " "));
}

}  // namespace

Screen::Screen(Chip& chip, const CharacterMap& characters) : characters_(characters) {
  chip.video().on_visible_text([this](const VisibleText& field) {
    sync_lost_.set(now() + kLongestWithoutSync);
    show(field.rows);
  });
}

bool Screen::shows(const std::string& words) const {
  const std::string shown = single_spaced(fmt::format("{}", fmt::join(lit_rows_, " ")));
  return shown.find(single_spaced(words)) != std::string::npos;
}

std::vector<std::string> Screen::text(bool only_lit) const {
  std::vector<std::string> rows;
  for (const VisibleText::Row& row : field_) {
    std::vector<std::uint16_t> codes;
    codes.reserve(row.characters.size());
    for (const auto& [code, lit] : row.characters) {
      codes.push_back(lit || !only_lit ? code : ScreenText::kBlank);
    }
    std::string text = characters_.text(codes);
    text.erase(text.find_last_not_of(' ') + 1);
    if (!text.empty()) rows.push_back(std::move(text));
  }
  return rows;
}

void Screen::show(const std::vector<VisibleText::Row>& field) {
  if (field == field_) return;
  field_ = field;
  const std::vector<std::string> rows = std::exchange(rows_, text(false));
  const std::vector<std::string> lit_rows = std::exchange(lit_rows_, text(true));
  if (rows != rows_) changed_(now());
  if (lit_rows != lit_rows_) lit_changed_();
}

}  // namespace tvsim::run
