// What an expression means at a place in the program.
#pragma once

#include <optional>

#include "tools/debug/protocol/expression.h"
#include "tools/debug/value.h"

namespace tvsim::debug {

/// Where names are looked up.
struct Scope {
  const Board& board;
  Cores& cores;
  Core* core = nullptr;        ///< Null on a board with no CPU
  std::optional<Frame> frame;  ///< Without one, no local is seen
};

/// Throws an InputError. It changes nothing, unless the expression is an assignment.
Value evaluate(const Expression& expression, const Scope& scope);
/// What `*` makes of a value.
Value pointee_of(const Value& value, const Scope& scope);

}  // namespace tvsim::debug
