#include "testbenches/fuzz/parsers/debug_parsers.h"

#include <tvsim/support/input_error.h>

#include "tools/debug/protocol/breakpoint_book.h"
#include "tools/debug/protocol/expression.h"
#include "tools/debug/protocol/launch.h"

namespace tvsim::fuzz {
namespace {

/// Whatever needs a board counts as 0.
debug::Number folded(const debug::Expression& expression) {
  using Kind = debug::Expression::Kind;
  std::vector<debug::Number> operands;
  operands.reserve(expression.operands.size());
  for (const debug::Expression& operand : expression.operands) operands.push_back(folded(operand));
  if (expression.kind == Kind::binary) return calculate(operands[0], expression.text, operands[1]);
  if (expression.kind == Kind::cast) return {operands[0].truncated()};
  if (expression.kind == Kind::unary && expression.text != "*" && expression.text != "&")
    return calculate(expression.text, operands[0]);
  return expression.number;
}

}  // namespace

void parse_debug_stream(std::string_view bytes) {
  constexpr std::size_t kPiece = 7;
  debug::MessageReader reader;
  debug::BreakpointBook book;
  for (std::size_t at = 0; at < bytes.size(); at += kPiece) {
    reader.feed(bytes.substr(at, kPiece));
    while (const std::optional<std::string> body = reader.next()) {
      std::optional<debug::Request> request = debug::parse_request(*body);
      if (!request) continue;
      const debug::Members arguments{request->arguments};
      if (request->command == "initialize") read_editor(arguments);
      if (request->command == "launch") read_launch(arguments);
      if (!debug::BreakpointBook::is_about(*request)) continue;
      book.note(*request);
      debug::framed(debug::BreakpointBook::unbound(*request));
    }
  }
}

void parse_debug_expression(std::string_view bytes) {
  try {
    folded(debug::parse_statement(bytes)).text(true);
  } catch (const InputError&) {
    try {
      debug::HitCondition{bytes}.holds(1);
    } catch (const InputError&) {
      debug::parse_log_message(bytes);
    }
  }
}

}  // namespace tvsim::fuzz
