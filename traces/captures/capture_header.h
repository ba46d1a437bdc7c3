// What a capture declares, and finding a signal in it by name.
#pragma once

#include <tvsim/core/units.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim {

struct CaptureVariable {
  struct Range {
    std::int64_t left;
    std::int64_t right;
  };

  std::string path;  ///< Scopes and name, joined by dots
  std::string code;  ///< Tells signals apart; two names for one signal share it
  std::uint32_t width = 1;
  std::optional<Range> range;
  bool real = false;
  /// Other spellings that the file has for it, such as "v(scl)" or "CH1 (V)".
  std::vector<std::string> other_names;

  /// With its range, as in "top.data[7:0]".
  std::string full_name() const;
  /// A vector's bit has a position, counted from the right, and an index, by which it is named.
  std::int64_t index_at(std::uint32_t position) const;
  std::optional<std::uint32_t> position_of(std::int64_t index) const;
};

/// A variable, or one bit of it.
struct CaptureSignal {
  std::size_t variable;
  /// Counted from the right. A vector without one is taken whole.
  std::optional<std::uint32_t> bit;
  std::string name;
};

struct CaptureHeader {
  std::filesystem::path file;  ///< For messages
  std::vector<CaptureVariable> variables;
  /// What times are rounded to.
  Time tick{1};
  /// Below zero if the capture begins before its trigger, and otherwise zero.
  Time start{};
  /// For a file with dates, the seconds from 1970 to its time zero, and the rest.
  std::optional<std::pair<std::chrono::seconds, Time>> date;
  /// tvsim wrote it, so its edges are not samples, though they do fall on a clock's.
  bool exact = false;

  /// Takes a name with as many of its scopes as it needs. An exact match comes first, then one in
  /// another case, then one with `_` for `.`, then a vector's bit (`P1[0]`, `P1.0`, `P1_0`, `P10`);
  /// among equals, the outermost. Throws InputError if that still leaves two.
  std::optional<CaptureSignal> find(std::string_view name) const;
  /// As find(), but a missing signal is an InputError that lists what there is.
  CaptureSignal require(std::string_view name) const;
  /// The whole of one variable.
  CaptureSignal signal(std::size_t variable) const;
  std::vector<std::string> names() const;
};

}  // namespace tvsim
