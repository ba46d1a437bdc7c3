// The words of a VCD file. Its grammar pays no heed to lines.
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "support/text_reader.h"

namespace tvsim {

inline constexpr InputLimits kVcdLimits{.format = "a VCD file", .line_length = 4 * kMiB};

class VcdTokens {
 public:
  explicit VcdTokens(InputFile file);

  /// Moves to the start of the next word. False at the end of the file.
  bool skip_space() {
    do {
      for (const char* at = at_; at != end_; ++at) {
        if (!is_space(*at)) return at_ = at, true;
      }
    } while (refill());
    return false;
  }
  /// The next word, valid until the next call; empty at the end of the file.
  std::string_view next() {
    if (!skip_space()) return {};
    const char* const start = at_;
    const char* at = start;
    while (!is_space(*at)) ++at;
    at_ = at;
    return {start, at};
  }
  /// The words up to the next $end. Comments, which may be long, are skipped instead.
  std::vector<std::string> section(const std::string& keyword);
  void skip_section(const std::string& keyword);

  /// For scanning a word in place. A space always comes before end().
  const char* position() const { return at_; }
  const char* end() const { return end_; }
  void seek(const char* position) { at_ = position; }
  static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

  /// Whether the file's last word has been reached, and has no line end after it.
  bool in_unended_word() const {
    return reader_.ends_mid_line() && std::find_if(at_, end_, is_space) + 1 == end_;
  }
  /// That word, if so.
  std::string_view unended_word() const {
    const char* start = end_ - 1;
    while (start != begin_ && !is_space(start[-1])) --start;
    return {start, end_ - 1};
  }
  /// Whether nothing more is left to read.
  bool ran_out() const { return ran_out_; }
  /// Whether the compressed data stops short.
  bool cut_short() const { return reader_.cut_short(); }

  std::size_t line() const;
  const std::filesystem::path& path() const { return reader_.path(); }
  [[noreturn]] void fail(const std::string& message) const;

 private:
  bool refill();

  TextReader reader_;
  const char* begin_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  bool ran_out_ = false;
};

}  // namespace tvsim
