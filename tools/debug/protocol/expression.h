// What users type in conditions, hit counts, log messages, watches and the console.
// Each parser throws an InputError that says what is wrong, and where.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debug/protocol/arithmetic.h"

namespace tvsim::debug {

/// C's, without calls or `?:`.
struct Expression {
  enum class Kind : std::uint8_t {
    number,
    name,    ///< Perhaps with a scope, as "main.c:count"
    member,  ///< `text` of the operand. "p->x" is "(*p).x"
    index,
    unary,  ///< `text` is the operator
    binary,
    cast,  ///< `text` is the type, with single spaces and perhaps a final "*"
    assignment,
  };

  Kind kind = Kind::number;
  std::string text;
  std::vector<Expression> operands;
  Number number;
};

/// One that only looks: "x = 5", which is easily typed for "x == 5", is refused.
Expression parse_expression(std::string_view text);
/// An expression, or an assignment.
Expression parse_statement(std::string_view text);

/// A type that a cast can name. Both compilers' int has 16 bits.
struct IntegerType {
  std::string_view name;
  unsigned size;
  bool is_signed;
};
const IntegerType* find_integer_type(std::string_view name);

/// "5" or "== 5", "> 5", ">= 5", "< 5", "<= 5", or "% 5" for every fifth.
class HitCondition {
 public:
  explicit HitCondition(std::string_view text);
  /// The first hit is 1.
  bool holds(std::uint64_t hit) const;

 private:
  std::string comparison_;
  std::uint64_t number_ = 0;
};

/// "volume is {set.volume}" has one piece with an expression, and one without.
struct MessagePiece {
  std::string text;
  std::optional<Expression> then;
};
std::vector<MessagePiece> parse_log_message(std::string_view text);

}  // namespace tvsim::debug
