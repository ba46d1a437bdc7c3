// A program's variables. Each has the type that the debug file gives it, and is else only bytes.
#pragma once

#include <vector>

#include "tools/debug/protocol/expression.h"
#include "tools/debug/value.h"

namespace tvsim::debug {

/// Without a type, `size` bytes; 0 is for an unknown size.
Value stored_at(Location location, const DataType* type, std::uint32_t size);
/// Without a type, it points at bytes.
Value pointer_to(Location location, const DataType* target);
const DataType& data_type_of(const IntegerType& type);

/// One whose storage is fixed.
Value global_value(Core& core, const Variable& variable);
std::vector<Value::Member> globals_of(Core& core);
std::vector<Value::Member> locals_of(const Frame& frame);

}  // namespace tvsim::debug
