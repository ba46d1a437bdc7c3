// Anything that the debugger can show: a variable, a register, a pin, or a group of them.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debug/core.h"
#include "tools/debug/protocol/arithmetic.h"

namespace tvsim::debug {

/// Its functions look at the board each time that they are called, and throw an InputError if they
/// cannot. Those that do not apply to it are empty.
struct Value {
  struct Member {
    std::string name;
    std::function<Value()> get;
  };

  std::string type;
  std::function<Number()> read;
  std::function<void(Number)> write;
  /// For what is not shown as its number.
  std::function<std::string(bool hex)> describe;

  std::function<std::vector<Member>()> members;
  /// For members that are not listed.
  std::function<std::optional<Value>(std::string_view name)> find;
  /// An array's, or those that a pointer leads to. The first `count` are listed.
  std::function<Value(std::int64_t index)> element;
  std::uint32_t count = 0;
  bool is_pointer = false;

  /// Where it lies, if its bytes lie together in memory.
  std::optional<Location> location;
  std::uint32_t size = 0;  ///< 0 if it is not known
  const DataType* data_type = nullptr;

  Number number() const;
  void assign(Number to) const;
  std::string text(bool hex) const;
  std::vector<Member> listed_members() const;
  /// By its exact name, or else in any case.
  std::optional<Value> member(std::string_view name) const;
};

Value constant(Number number);
/// Shown as the reason why it has no value.
Value unavailable(const std::string& reason);
Value group(std::function<std::vector<Value::Member>()> members);

/// Throws an InputError unless `number` fits `bits` bits, with or without a sign.
std::uint64_t fitted_to(Number number, unsigned bits);
/// Some bits of another value, which can be set if that can.
Value bits_of(const Value& whole, unsigned low, unsigned width, bool is_signed = false);
/// The same value, always shown in hex.
Value in_hex(Value value, unsigned bits);

}  // namespace tvsim::debug
