#include "platforms/formats/character_file.h"

#include <fmt/core.h>
#include <tvsim/support/input_error.h>

#include "support/quantities.h"
#include "support/text.h"

namespace tvsim {
namespace {

std::u32string characters_in_word(const TextReader& reader, std::string_view word) {
  if (word.size() <= 2 || (!word.starts_with("U+") && !word.starts_with("u+")))
    return from_utf8(word);
  const auto value = hex_number(word.substr(2));
  if (!value || *value > 0x10FFFF) reader.fail(quote(word) + " is not a character, such as U+00E9");
  return {static_cast<char32_t>(*value)};
}

std::uint32_t first_code_of(const TextReader& reader, std::string_view word) {
  try {
    return parse_address(word);
  } catch (const InputError&) {
    reader.fail(quote(word) +
                " is not a hex code; a line is a code and its character, as in '41 A'");
  }
}

std::string shown_character(char32_t character) {
  std::string text;
  if (character > ' ' && (character < 0x7F || character > 0xA0)) append_utf8(text, character);
  return text;
}

// A character that the font lacks shows as its capital, or else as a space.
std::string table_macro(std::string_view name, std::u32string_view characters,
                        const CharacterMap& map) {
  std::string text = fmt::format("\n#define {} {{", name);
  for (std::size_t i = 0; i < characters.size(); ++i) {
    auto code = map.code(characters[i]);
    if (!code && characters[i] >= 'a' && characters[i] <= 'z')
      code = map.code(characters[i] - 0x20);
    text += fmt::format("{} 0x{:02X},", i % 16 == 0 ? " \\\n " : "",
                        code.value_or(map.code(' ').value_or(0)));
  }
  return text + " \\\n}\n";
}

}  // namespace

CharacterMap read_characters(TextReader& reader, const FontLayout& layout) {
  CharacterMap map;
  while (const auto line = reader.next_line()) {
    const std::vector<std::string_view> words = split_words(line->substr(0, line->find("//")));
    if (words.empty() || words[0].starts_with('#')) continue;
    std::uint32_t code = first_code_of(reader, words[0]);
    if (words.size() == 1) reader.fail("the code has no character; a space is written U+0020");
    std::u32string characters;
    for (std::size_t i = 1; i < words.size(); ++i)
      characters += characters_in_word(reader, words[i]);
    for (const char32_t character : characters) {
      if (code >= static_cast<std::uint32_t>(layout.codes)) {
        reader.fail(
            fmt::format("code {:02X}h is past the chip's last, {:02X}h", code, layout.codes - 1));
      }
      const auto number = static_cast<int>(code++);
      if (map.character(number)) reader.fail(fmt::format("code {:02X}h is given twice", number));
      if (!layout.holds(number) && character != ' ') {
        reader.fail(fmt::format("code {:02X}h cannot hold a glyph on this chip", number));
      }
      map.assign(number, {&character, 1});
    }
  }
  if (map.entries().empty()) throw InputError(reader.path(), "the file is empty of characters");
  return map;
}

CharacterMap read_characters(const std::filesystem::path& path, const FontLayout& layout,
                             Notices& notices) {
  TextReader reader(path, kCharacterFileLimits);
  CharacterMap map = read_characters(reader, layout);
  // Nothing in a file tells one code page from another, so the user is shown what came of it.
  std::u32string doubtful;
  for (const auto& [code, character] : map.entries()) {
    if (character > 0x7F) doubtful += character;
  }
  if (reader.guessed_code_page() && !doubtful.empty()) {
    notices.push_back(
        fmt::format("{}: warning: it is not UTF-8, so it is read as Windows-1252, which gives {}; "
                    "if those are the wrong characters, save it as UTF-8",
                    path.string(), quote(to_utf8(doubtful))));
  }
  return map;
}

std::string characters_text(const CharacterMap& map) {
  std::string text = "// Character map: a hex code, then the character that it shows.\n";
  for (const auto& [code, character] : map.entries()) {
    const std::string shown = shown_character(character);
    text += fmt::format("{:02X} U+{:04X}{}{}\n", code, std::uint32_t{character},
                        shown.empty() ? "" : "  // ", shown);
  }
  return text;
}

std::filesystem::path characters_path(const std::filesystem::path& font) {
  std::filesystem::path path = font;
  if (path.extension() == ".gz") path.replace_extension();
  return path.replace_extension(".chars");
}

std::optional<CharacterMap> characters_beside(const std::filesystem::path& font,
                                              const FontLayout& layout, Notices& notices) {
  std::error_code ignored;
  if (!std::filesystem::exists(characters_path(font), ignored)) return std::nullopt;
  return read_characters(characters_path(font), layout, notices);
}

std::string characters_header(const CharacterMap& map) {
  std::string text =
      "/* Character codes, written by tvsim font. FONT_Uxxxx is the code of U+xxxx. FONT_ASCII "
      "and\n"
      "   FONT_CEA608_BASIC start at 20h, SPECIAL at 11h 30h, EXTENDED at 12h 20h and 13h 20h. */\n"
      "#ifndef TVSIM_FONT_H\n#define TVSIM_FONT_H\n\n";
  for (const auto& [code, character] : map.entries()) {
    if (map.code(character) != code) continue;
    text += fmt::format("#define FONT_U{:04X} 0x{:02X} /* {} */\n", std::uint32_t{character}, code,
                        shown_character(character));
  }
  std::u32string ascii;
  for (char32_t character = ' '; character <= '~'; ++character) ascii += character;
  return text + table_macro("FONT_ASCII", ascii, map) +
         table_macro("FONT_CEA608_BASIC", cea608::kBasic, map) +
         table_macro("FONT_CEA608_SPECIAL", cea608::kSpecial, map) +
         table_macro("FONT_CEA608_EXTENDED", cea608::kExtended, map) + "\n#endif\n";
}

}  // namespace tvsim
