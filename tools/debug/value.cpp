#include "tools/debug/value.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <utility>

#include "models/core/names.h"

namespace tvsim::debug {

Number Value::number() const {
  if (!read) throw InputError((type.empty() ? "this" : "a " + type) + " is not a number");
  return read();
}

void Value::assign(Number to) const {
  if (!write) throw InputError("this cannot be set");
  write(to);
}

std::string Value::text(bool hex) const {
  if (describe) return describe(hex);
  return read ? read().text(hex) : "{...}";
}

std::vector<Value::Member> Value::listed_members() const {
  return members ? members() : std::vector<Member>{};
}

std::optional<Value> Value::member(std::string_view name) const {
  const std::vector<Member> all = listed_members();
  auto found = std::ranges::find(all, name, &Member::name);
  if (found == all.end()) {
    found =
        std::ranges::find_if(all, [&](const Member& each) { return same_name(each.name, name); });
  }
  if (found != all.end()) return found->get();
  return find ? find(name) : std::nullopt;
}

Value constant(Number number) {
  return {.read = [number] { return number; }};
}

Value unavailable(const std::string& reason) {
  return {.read = [reason]() -> Number { throw InputError("the value is " + reason); },
          .describe = [reason](bool /*hex*/) { return '<' + reason + '>'; }};
}

Value group(std::function<std::vector<Value::Member>()> members) {
  return {.members = std::move(members)};
}

std::uint64_t fitted_to(Number number, unsigned bits) {
  const std::int64_t whole = number.integer();
  const std::int64_t span = std::int64_t{1} << bits;
  if (whole >= span || whole < -span / 2 || (bits == 1 && whole < 0))
    throw InputError(fmt::format("{} does not fit {} bit{}", whole, bits, bits == 1 ? "" : "s"));
  return static_cast<std::uint64_t>(whole & (span - 1));
}

Value bits_of(const Value& whole, unsigned low, unsigned width, bool is_signed) {
  const std::int64_t span = std::int64_t{1} << width;
  Value part{.location = whole.location, .size = whole.size};
  part.read = [whole, low, span, is_signed] {
    const std::int64_t bits = whole.number().integer() >> low & (span - 1);
    return Number{is_signed && bits >= span / 2 ? bits - span : bits};
  };
  if (!whole.write) return part;
  part.write = [whole, low, width, span](Number to) {
    const std::int64_t others = whole.number().integer() & ~((span - 1) << low);
    whole.assign({others | static_cast<std::int64_t>(fitted_to(to, width) << low)});
  };
  return part;
}

Value in_hex(Value value, unsigned bits) {
  value.describe = [read = value.read, digits = (bits + 3) / 4](bool /*hex*/) {
    return fmt::format("0x{:0{}X}", read().whole, digits);
  };
  return value;
}

}  // namespace tvsim::debug
