// A SPICE file as cards: its lines without comments, and with their continuations joined.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim::spice {

enum class Dialect : std::uint8_t { ngspice, pspice, ltspice };

struct Card {
  std::string text;  ///< Never empty. It has no control characters, and no space at either end.
  std::filesystem::path file;
  std::size_t line = 0;

  /// Such as ".model", in lower case. Empty for an element.
  std::string keyword() const;
  /// Whether it begins with one of these lower-case letters, in either case.
  bool is_kind(std::string_view letters) const;
  /// In lower case, split at spaces and at any of `separators`.
  std::vector<std::string> words(std::string_view separators = "(),=") const;
  /// "file:line"
  std::string place() const;
  /// Throws an InputError at this card.
  [[noreturn]] void refuse(const std::string& message) const;
};

/// A block of commands, or a `*#` line, comes back as a bare ".control". Throws an InputError.
std::vector<Card> read_cards(const std::filesystem::path& file, Dialect dialect);

}  // namespace tvsim::spice
