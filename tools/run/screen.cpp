#include "tools/run/screen.h"

#include <tvsim/core/simulation.h>

#include <utility>

namespace tvsim::run {

Screen::Screen(Chip& chip, const CharacterMap& characters) : characters_(characters) {
  chip.video().on_visible_text([this](const VisibleText& field) {
    sync_lost_.set(now() + kLongestWithoutSync);
    show(field.rows);
  });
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
