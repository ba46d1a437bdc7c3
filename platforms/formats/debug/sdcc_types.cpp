#include "platforms/formats/debug/sdcc_types.h"

#include <fmt/core.h>

#include <algorithm>

#include "platforms/formats/debug/link_records.h"
#include "support/text.h"

namespace tvsim {
namespace {

constexpr std::size_t kDeepestType = 16;
constexpr std::size_t kLongestTag = 256;

std::uint32_t usual_size(std::string_view code) {
  if (code == "SL" || code == "SF") return 4;
  if (code == "DG") return 3;
  if (code == "SI" || code == "SS" || code == "DC" || code == "DX") return 2;
  return code == "SV" || code == "DF" || code.starts_with("DA") ? 0 : 1;
}

const char* integer_name(std::uint32_t size) {
  return size == 1 ? "char" : (size == 2 ? "int" : (size == 4 ? "long" : "long long"));
}

}  // namespace

std::uint32_t SdccTypes::number(std::string_view digits) const {
  const auto value = record_number(digits);
  if (!value || *value < 0 || *value > 0x10000)
    reader_.fail(quote(digits) + " cannot be a size or an offset in a type");
  return static_cast<std::uint32_t>(*value);
}

DataType* SdccTypes::tagged(std::string_view name) {
  auto [entry, added] = structures_.try_emplace(std::string{name});
  if (added) {
    // SDCC numbers those that have no tag.
    const std::string tag = name.starts_with("__") ? "" : printable(name.substr(0, kLongestTag));
    entry->second = &store_.emplace_back(DataType{
        .kind = DataType::Kind::structure, .name = tag.empty() ? "struct" : "struct " + tag});
  }
  return entry->second;
}

DataType* SdccTypes::simple(std::string_view code, bool is_signed, std::uint32_t size) {
  using enum DataType::Kind;
  if (code.starts_with("ST")) return tagged(code.substr(2));
  DataType& type = store_.emplace_back(DataType{.name = "void"});
  type.size = size != 0 ? size : usual_size(code);
  if (code == "SC" || code == "SI" || code == "SS" || code == "SL") {
    type.kind = integer;
    type.is_signed = is_signed;
    const char* sign = !is_signed ? "unsigned " : (type.size == 1 ? "signed " : "");
    type.name = std::string{sign} + integer_name(type.size);
  } else if (code.empty() && type.size == 1) {
    type.kind = integer;
    type.name = "_Bool";
  } else if (code == "SF") {
    type.kind = floating;
    type.name = "float";
  } else if (code == "SX" || code.starts_with("SB")) {
    const std::vector<std::string_view> place = record_pieces(code.substr(2), '$');
    type.kind = bits;
    type.is_signed = is_signed;
    type.first_bit = place.size() == 2 ? number(place[0]) : 0;
    // Some uses of __bit are given no width.
    type.bit_count = place.size() == 2 ? std::max(number(place[1]), 1U) : 1;
    if (type.first_bit + type.bit_count > 64) reader_.fail(quote(code) + " cannot be a bit-field");
    type.size = (type.first_bit + type.bit_count + 7) / 8;
    type.name = fmt::format("{} : {}", is_signed ? "signed" : "unsigned", type.bit_count);
  }
  return &type;
}

DataType* SdccTypes::derived(std::string_view code, const DataType* target, std::uint32_t size) {
  using enum DataType::Kind;
  DataType& type = store_.emplace_back(DataType{.name = target->name, .target = target});
  type.size = size != 0 ? size : usual_size(code);
  if (code.starts_with("DA")) {
    type.kind = array;
    type.count = number(code.substr(2, code.find('d') - 2));
    if (size == 0)
      type.size = std::min<std::uint64_t>(std::uint64_t{type.count} * target->size, 0x10000);
    type.name.insert(std::min(type.name.find('['), type.name.size()),
                     fmt::format("[{}]", type.count));
  } else if (code == "DF") {
    type.kind = function;
    type.name += " ()";
  } else {
    type.kind = pointer;
    type.name += " *";
    if (code == "DC") type.target_space = AddressSpace::code;
    if (code == "DX" || code == "DP") type.target_space = AddressSpace::external;
    if (code == "DD" || code == "DI") type.target_space = AddressSpace::memory;
  }
  return &type;
}

const DataType* SdccTypes::type(std::string_view text) {
  if (const auto known = known_.find(text); known != known_.end()) return known->second;
  const std::size_t brace = text.find('}');
  const std::size_t colon = text.rfind(':');
  if (!text.starts_with('{') || colon == std::string_view::npos || brace > colon)
    reader_.fail(quote(text) + " is not a type");
  const auto codes = record_pieces(text.substr(brace + 1, colon - brace - 1), ',');
  if (codes.size() > kDeepestType)
    reader_.fail(fmt::format("a type is more than {} deep", kDeepestType));

  // Only the outermost size is given. An array's tells its element's, and 0 stands for unknown.
  std::vector<std::uint32_t> sizes{number(text.substr(1, brace - 1))};
  for (const std::string_view code : codes) {
    const std::uint32_t count =
        code.starts_with("DA") ? number(code.substr(2, code.find('d') - 2)) : 0;
    sizes.push_back(count != 0 ? sizes.back() / count : 0);
  }
  std::size_t level = codes.size() - 1;
  DataType* type = simple(codes[level], text.substr(colon) == ":S", sizes[level]);
  type->size =
      type->kind == DataType::Kind::structure ? std::max(type->size, sizes[level]) : type->size;
  while (level-- > 0) type = derived(codes[level], type, sizes[level]);
  return known_[std::string{text}] = type;
}

// Each member is "({offset}S:S$name$level$block({size}type),Z,0,0)".
void SdccTypes::define_structure(std::string_view name, std::string_view members) {
  DataType& whole = *tagged(name);
  whole.members.clear();
  for (std::string_view rest = members; !rest.empty();) {
    const std::size_t brace = rest.find('}');
    const std::size_t open = rest.find('(', 1);
    const std::size_t close = rest.find(')');
    const std::size_t end = rest.find(')', close + 1);
    const auto pieces = record_pieces(rest.substr(0, open), '$');
    if (!rest.starts_with("({") || end == std::string_view::npos || brace > open || open > close ||
        pieces.size() < 2) {
      reader_.fail(quote(rest) + " is not a member of a structure");
    }
    const DataType* member = type(rest.substr(open + 1, close - open - 1));
    const std::uint32_t offset = number(rest.substr(2, brace - 2));
    whole.members.push_back({printable(pieces[1]), offset, member});
    whole.size = std::max(whole.size, offset + member->size);
    rest.remove_prefix(end + 1);
  }
  const auto at_start = [](const DataType::Member& member) {
    return member.offset == 0 && member.type->first_bit == 0;
  };
  if (whole.members.size() > 1 && std::ranges::all_of(whole.members, at_start) &&
      whole.name.starts_with("struct")) {
    whole.name.replace(0, 6, "union");
  }
}

}  // namespace tvsim
