#include "platforms/spice/cards.h"

#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cctype>
#include <optional>

#include "models/core/names.h"
#include "support/text.h"
#include "support/text_reader.h"

namespace tvsim::spice {
namespace {

constexpr InputLimits kNetlistLimits{"a SPICE netlist", 64 * kMiB};

std::string in_plain_characters(std::string_view line) {
  std::string text{line};
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  // ngspice knows the micro sign, but not the Greek letter that looks the same.
  constexpr std::string_view kMu = "\u03BC";
  for (std::size_t at = text.find(kMu); at != text.npos; at = text.find(kMu, at)) {
    text.replace(at, kMu.size(), "\u00B5");
  }
  return std::string{trim(text)};
}

/// In the vendors' dialects a dollar may begin a node's name.
std::string_view without_comment(std::string_view text, Dialect dialect) {
  const std::string_view dollar = dialect == Dialect::ngspice ? "$" : "$ ";
  if (text.starts_with('*') || text.starts_with('#')) return {};
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    const bool begins_word = at == 0 || text[at - 1] == ' ';
    quoted ^= rest.starts_with('"');
    if (!quoted && (rest.starts_with(';') ||
                    (begins_word && (rest.starts_with(dollar) || rest.starts_with("//"))))) {
      return trim(text.substr(0, at));
    }
  }
  return text;
}

void skip_commands(TextReader& reader, const Card& control) {
  while (const std::optional<std::string_view> line = reader.next_line()) {
    if (to_lower(trim(*line)).starts_with(".endc")) return;
  }
  control.refuse("'.control' has no '.endc'");
}

}  // namespace

std::string Card::keyword() const {
  if (!text.starts_with('.')) return {};
  const auto end = std::find_if_not(text.begin() + 1, text.end(), [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_';
  });
  return to_lower(std::string{text.begin(), end});
}

bool Card::is_kind(std::string_view letters) const {
  return letters.find(to_lower(text.substr(0, 1))) != std::string_view::npos;
}

std::vector<std::string> Card::words(std::string_view separators) const {
  std::string spaced = to_lower(text);
  for (const char separator : separators) std::ranges::replace(spaced, separator, ' ');
  const std::vector<std::string_view> pieces = split_words(spaced);
  return {pieces.begin(), pieces.end()};
}

std::string Card::place() const { return file.string() + ":" + std::to_string(line); }

void Card::refuse(const std::string& message) const { throw InputError(file, line, message); }

std::vector<Card> read_cards(const std::filesystem::path& file, Dialect dialect) {
  TextReader reader{file, kNetlistLimits};
  std::vector<Card> cards;
  std::optional<std::size_t> open;  // The card that a continuation would join
  bool goes_on = false;
  while (const std::optional<std::string_view> line = reader.next_line()) {
    const std::string whole = in_plain_characters(*line);
    if (to_lower(whole).starts_with("*ng_script")) {
      reader.fail("this is a script of ngspice commands, which are never run; give a netlist");
    }
    Card card{std::string{without_comment(whole, dialect)}, file, reader.line_number()};
    if (whole.starts_with("*#") && !whole.starts_with("*##")) {
      cards.push_back({".control", file, card.line});
    } else if (card.keyword() == ".control") {
      skip_commands(reader, card);
      cards.push_back({".control", file, card.line});
    } else if (!card.text.empty()) {
      const bool marked = card.text.starts_with('+');
      const bool joins = open && (marked || goes_on);
      goes_on = card.text.size() > 2 && card.text.ends_with("\\\\");
      if (goes_on) card.text = trim(card.text.substr(0, card.text.size() - 2));
      if (!joins) {
        open = cards.size();
        cards.push_back(std::move(card));
      } else if (const std::string_view more = std::string_view{card.text}.substr(marked ? 1 : 0);
                 !more.empty()) {
        cards[*open].text.append(" ").append(trim(more));
      }
    }
  }
  return cards;
}

}  // namespace tvsim::spice
