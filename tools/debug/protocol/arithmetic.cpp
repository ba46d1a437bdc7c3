#include "tools/debug/protocol/arithmetic.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <cmath>
#include <optional>

#include "support/quantities.h"

namespace tvsim::debug {
namespace {

template <class T>
std::optional<bool> compared(T left, std::string_view sign, T right) {
  if (sign == "==") return left == right;
  if (sign == "!=") return left != right;
  if (sign == "<") return left < right;
  if (sign == "<=") return left <= right;
  if (sign == ">") return left > right;
  if (sign == ">=") return left >= right;
  return std::nullopt;
}

std::int64_t whole_result(std::int64_t left, std::string_view sign, std::int64_t right) {
  const auto a = static_cast<std::uint64_t>(left);
  const auto b = static_cast<std::uint64_t>(right);
  if (sign == "+") return static_cast<std::int64_t>(a + b);
  if (sign == "-") return static_cast<std::int64_t>(a - b);
  if (sign == "*") return static_cast<std::int64_t>(a * b);
  if (sign == "&") return left & right;
  if (sign == "|") return left | right;
  if (sign == "^") return left ^ right;
  if (sign == "<<" || sign == ">>") {
    if (b > 63) throw InputError(fmt::format("cannot shift by {}", right));
    return sign == "<<" ? static_cast<std::int64_t>(a << b) : left >> b;
  }
  if (right == 0) throw InputError("cannot divide by zero");
  // The lowest number would overflow.
  if (right == -1) return sign == "/" ? static_cast<std::int64_t>(0 - a) : 0;
  return sign == "/" ? left / right : left % right;
}

Number time_result(Number left, std::string_view sign, Number right) {
  constexpr auto kTime = Number::Kind::time;
  const bool both = left.kind == right.kind;
  if (both && sign == "/") return Number::of_real(left.as_real() / right.as_real());
  if (both && (sign == "+" || sign == "-" || sign == "%"))
    return {whole_result(left.whole, sign, right.whole), kTime};
  if (!both && (sign == "*" || (sign == "/" && left.kind == kTime))) {
    const auto whole_of = [](Number each) {
      return each.kind == kTime ? each.whole : each.integer();
    };
    return {whole_result(whole_of(left), sign, whole_of(right)), kTime};
  }
  throw InputError(fmt::format("{} {} {} has no meaning; a time needs a unit, as in 20ms",
                               left.text(false), sign, right.text(false)));
}

}  // namespace

std::int64_t Number::integer() const {
  if (kind != Kind::integer) throw InputError(text(false) + " is not a whole number");
  return whole;
}

std::int64_t Number::truncated() const {
  constexpr double kLargest = 9e18;
  return kind == Kind::real && std::abs(real) < kLargest ? static_cast<std::int64_t>(real)
                                                         : integer();
}

std::string Number::text(bool hex) const {
  if (kind == Kind::time) return format_time(Time{whole});
  if (kind == Kind::real) return fmt::format("{:.7g}", real);
  if (!hex) return std::to_string(whole);
  const auto bits = static_cast<std::uint64_t>(whole);
  return whole < 0 ? fmt::format("-0x{:02X}", 0 - bits) : fmt::format("0x{:02X}", bits);
}

Number calculate(std::string_view sign, Number operand) {
  if (sign == "!") return {operand.is_true() ? 0 : 1};
  if (sign == "~") return {~operand.integer()};
  return calculate({.kind = operand.kind}, sign, operand);
}

Number calculate(Number left, std::string_view sign, Number right) {
  using Kind = Number::Kind;
  if (sign == "&&") return {left.is_true() && right.is_true() ? 1 : 0};
  if (sign == "||") return {left.is_true() || right.is_true() ? 1 : 0};
  const bool timed = left.kind == Kind::time || right.kind == Kind::time;
  const bool real = left.kind == Kind::real || right.kind == Kind::real;
  if (!timed || left.kind == right.kind) {
    const std::optional<bool> holds = real ? compared(left.as_real(), sign, right.as_real())
                                           : compared(left.whole, sign, right.whole);
    if (holds) return {*holds ? 1 : 0};
  }
  if (timed) return time_result(left, sign, right);
  if (real && sign == "+") return Number::of_real(left.as_real() + right.as_real());
  if (real && sign == "-") return Number::of_real(left.as_real() - right.as_real());
  if (real && sign == "*") return Number::of_real(left.as_real() * right.as_real());
  if (real && sign == "/") return Number::of_real(left.as_real() / right.as_real());
  return {whole_result(left.integer(), sign, right.integer())};
}

}  // namespace tvsim::debug
