// The numbers that expressions work with.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace tvsim::debug {

struct Number {
  enum class Kind : std::uint8_t { integer, real, time };

  std::int64_t whole = 0;  ///< Picoseconds, for a time
  Kind kind = Kind::integer;
  double real = 0;

  static Number of_real(double value) { return {.kind = Kind::real, .real = value}; }
  double as_real() const { return kind == Kind::real ? real : static_cast<double>(whole); }
  bool is_true() const { return as_real() != 0; }
  /// Throws an InputError for the other kinds.
  std::int64_t integer() const;
  /// As a cast does.
  std::int64_t truncated() const;
  std::string text(bool hex) const;
};

/// C's operators, on 64 bits that wrap. They throw an InputError for what has no result.
Number calculate(std::string_view sign, Number operand);
Number calculate(Number left, std::string_view sign, Number right);

}  // namespace tvsim::debug
