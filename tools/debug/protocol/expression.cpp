#include "tools/debug/protocol/expression.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::debug {
namespace {

constexpr std::size_t kLongestExpression = 1000;
constexpr int kDeepestExpression = 50;

constexpr auto kIntegerTypes = std::to_array<IntegerType>({{"char", 1, false},
                                                           {"unsigned char", 1, false},
                                                           {"signed char", 1, true},
                                                           {"short", 2, true},
                                                           {"unsigned short", 2, false},
                                                           {"int", 2, true},
                                                           {"unsigned", 2, false},
                                                           {"unsigned int", 2, false},
                                                           {"long", 4, true},
                                                           {"unsigned long", 4, false},
                                                           {"uint8_t", 1, false},
                                                           {"int8_t", 1, true},
                                                           {"uint16_t", 2, false},
                                                           {"int16_t", 2, true},
                                                           {"uint32_t", 4, false},
                                                           {"int32_t", 4, true}});

struct BinaryOperator {
  std::string_view sign;
  int precedence;
};
// Each comes before those that it begins with.
constexpr auto kBinaryOperators = std::to_array<BinaryOperator>({{"||", 1},
                                                                 {"&&", 2},
                                                                 {"|", 3},
                                                                 {"^", 4},
                                                                 {"&", 5},
                                                                 {"==", 6},
                                                                 {"!=", 6},
                                                                 {"<<", 8},
                                                                 {">>", 8},
                                                                 {"<=", 7},
                                                                 {">=", 7},
                                                                 {"<", 7},
                                                                 {">", 7},
                                                                 {"+", 9},
                                                                 {"-", 9},
                                                                 {"*", 10},
                                                                 {"/", 10},
                                                                 {"%", 10}});

bool is_decimal_digit(char c) { return c >= '0' && c <= '9'; }

bool is_name_character(char c) {
  return is_decimal_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

template <class... Operands>
Expression node(Expression::Kind kind, std::string_view text, Operands... operands) {
  Expression made{.kind = kind, .text = std::string{text}};
  (made.operands.push_back(std::move(operands)), ...);
  return made;
}

std::optional<std::int64_t> whole_number(std::string_view word) {
  const std::string_view hex = without_hex_mark(word);
  if (hex.size() != word.size()) return hex_number(hex);
  if (!word.starts_with("0b")) return parse_number<std::int64_t>(word);
  std::uint32_t bits = 0;
  const char* const end = word.data() + word.size();
  const auto parsed = std::from_chars(word.data() + 2, end, bits, 2);
  if (parsed.ec != std::errc{} || parsed.ptr != end) return std::nullopt;
  return bits;
}

class ExpressionParser {
 public:
  explicit ExpressionParser(std::string_view text) : rest_(text) {}

  Expression whole() {
    Expression parsed = assignment();
    if (!trim(rest_).empty()) refuse("an operator");
    return parsed;
  }

 private:
  using Kind = Expression::Kind;

  [[noreturn]] void refuse(std::string_view wanted) const {
    const std::string_view rest = trim(rest_);
    throw InputError(
        fmt::format("expected {} at {}", wanted, rest.empty() ? "the end" : quote(rest)));
  }

  bool sees(std::string_view sign) {
    rest_ = trim(rest_);
    return rest_.starts_with(sign);
  }

  bool take(std::string_view sign) {
    if (!sees(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  void expect(std::string_view sign) {
    if (!take(sign)) refuse(quote(sign));
  }

  std::size_t end_of_word(std::size_t from) const {
    while (from < rest_.size() && is_name_character(rest_[from])) ++from;
    return from;
  }

  std::string_view take_up_to(std::size_t end) {
    return std::exchange(rest_, rest_.substr(end)).substr(0, end);
  }

  std::string_view word() {
    rest_ = trim(rest_);
    return take_up_to(end_of_word(0));
  }

  Expression assignment() {
    Expression left = binary(0);
    if (!take("=")) return left;
    return node(Kind::assignment, "=", std::move(left), binary(0));
  }

  Expression binary(int above) {
    Expression left = unary();
    while (true) {
      const auto* found = std::ranges::find_if(
          kBinaryOperators, [this](const BinaryOperator& each) { return sees(each.sign); });
      if (found == kBinaryOperators.end() || found->precedence <= above) return left;
      take(found->sign);
      left = node(Kind::binary, found->sign, std::move(left), binary(found->precedence));
    }
  }

  Expression unary() {
    if (++depth_ > kDeepestExpression)
      throw InputError(fmt::format("an expression can nest only {} deep", kDeepestExpression));
    Expression parsed = prefixed();
    --depth_;
    return parsed;
  }

  Expression prefixed() {
    for (const std::string_view sign : {"-", "+", "!", "~", "*", "&"}) {
      if (take(sign)) return node(Kind::unary, sign, unary());
    }
    if (const std::optional<std::string> type = cast()) return node(Kind::cast, *type, unary());
    return suffixed(primary());
  }

  std::optional<std::string> cast() {
    const std::string_view before = rest_;
    if (take("(")) {
      std::string type{word()};
      if (const std::string_view second = word(); !second.empty()) (type += ' ') += second;
      if (find_integer_type(type) != nullptr) {
        if (take("*")) type += '*';
        expect(")");
        return type;
      }
    }
    rest_ = before;
    return std::nullopt;
  }

  Expression suffixed(Expression left) {
    while (true) {
      if (take("[")) {
        left = node(Kind::index, "", std::move(left), binary(0));
        expect("]");
        continue;
      }
      if (take("->")) {
        left = node(Kind::unary, "*", std::move(left));
      } else if (!take(".")) {
        return left;
      }
      const std::string_view member = word();
      if (member.empty()) refuse("a member's name");
      left = node(Kind::member, member, std::move(left));
    }
  }

  Expression primary() {
    if (take("(")) {
      Expression inner = binary(0);
      expect(")");
      return inner;
    }
    if (sees("'") && rest_.size() >= 3 && rest_[2] == '\'')
      return {.number = {static_cast<unsigned char>(take_up_to(3)[1])}};
    if (sees("$") || (!rest_.empty() && is_decimal_digit(rest_.front()))) return number();
    return name();
  }

  Expression name() {
    std::size_t end = end_of_word(0);
    if (end == 0) refuse("a name or a number");
    const std::size_t colon = rest_.substr(end).starts_with('.') ? end_of_word(end + 1) : end;
    if (rest_.substr(colon).starts_with(':')) end = end_of_word(colon + 1);
    return node(Kind::name, take_up_to(end));
  }

  Expression number() {
    std::size_t end = end_of_word(1);
    if (rest_.substr(end).starts_with('.')) end = end_of_word(end + 1);
    std::string text{take_up_to(end)};
    // The unit may stand apart, as it does where a time is shown.
    const std::string_view before = rest_;
    if (const std::string_view unit = word(); is_unit(unit)) {
      (text += ' ') += unit;
    } else {
      rest_ = before;
    }

    if (const auto integer = whole_number(text)) return {.number = {*integer}};
    if (const auto real = parse_decimal(text)) return {.number = Number::of_real(*real)};
    if (text.ends_with('s') || text.ends_with("min"))
      return {.number = {parse_time(text).count(), Number::Kind::time}};
    if (text.ends_with('V')) return {.number = Number::of_real(parse_volts(text).value)};
    throw InputError(quote(text) + " is not a number such as 42, 0x2A, $2A, 2Ah, 2.5V or 20ms");
  }

  std::string_view rest_;
  int depth_ = 0;
};

}  // namespace

Expression parse_expression(std::string_view text) {
  Expression parsed = parse_statement(text);
  if (parsed.kind == Expression::Kind::assignment)
    throw InputError("only the console can assign; to compare, write ==");
  return parsed;
}

Expression parse_statement(std::string_view text) {
  if (text.size() > kLongestExpression)
    throw InputError(fmt::format("an expression can have only {} characters", kLongestExpression));
  return ExpressionParser{text}.whole();
}

const IntegerType* find_integer_type(std::string_view name) {
  const auto* found = std::ranges::find(kIntegerTypes, name, &IntegerType::name);
  return found != kIntegerTypes.end() ? found : nullptr;
}

HitCondition::HitCondition(std::string_view text) {
  constexpr std::array<std::string_view, 8> kComparisons{"", "=", "==", ">", ">=", "<", "<=", "%"};
  text = trim(text);
  comparison_ = text.substr(0, text.find_first_not_of("=<>%"));
  const auto number = parse_number<std::uint64_t>(trim(text.substr(comparison_.size())));
  if (!number || std::ranges::count(kComparisons, comparison_) == 0)
    throw InputError(quote(text) + " is not a hit count such as 5, >= 5 or % 5");
  number_ = *number;
  if (number_ == 0 && !comparison_.starts_with('>'))
    throw InputError(quote(text) + " would never stop; the first hit is 1");
}

bool HitCondition::holds(std::uint64_t hit) const {
  if (comparison_ == "%") return hit % number_ == 0;
  if (hit == number_) return comparison_.empty() || comparison_.ends_with('=');
  return comparison_.starts_with(hit < number_ ? '<' : '>');
}

std::vector<MessagePiece> parse_log_message(std::string_view text) {
  std::vector<MessagePiece> pieces;
  for (std::size_t open = 0; (open = text.find('{')) != std::string_view::npos;) {
    const std::size_t close = text.find('}', open);
    if (close == std::string_view::npos)
      throw InputError("expected '}' after " + quote(text.substr(open)));
    pieces.push_back({std::string{text.substr(0, open)},
                      parse_expression(text.substr(open + 1, close - open - 1))});
    text.remove_prefix(close + 1);
  }
  pieces.push_back({std::string{text}, std::nullopt});
  return pieces;
}

}  // namespace tvsim::debug
