#include "platforms/formats/data_value.h"

#include "models/mcs51/opcodes.h"

namespace tvsim {

std::uint32_t byte_address(const Variable& variable) {
  return variable.space == AddressSpace::bit ? mcs51::byte_of_bit(variable.address)
                                             : variable.address;
}

std::optional<std::int64_t> integer_value(const Variable& variable,
                                          std::span<const std::uint8_t> bytes) {
  using enum DataType::Kind;
  const DataType* type = variable.type;
  if (bytes.empty() || bytes.size() > (type == nullptr ? 4U : 8U)) return std::nullopt;
  std::uint64_t value = 0;
  for (std::size_t index = bytes.size(); index-- > 0;) value = value << 8 | bytes[index];
  if (type == nullptr || type->kind == pointer) return value;
  if (type->kind != integer && type->kind != bits) return std::nullopt;

  const unsigned spare = 64 - (type->kind == bits ? type->bit_count : 8 * bytes.size());
  value = value >> type->first_bit << spare;
  return type->is_signed ? static_cast<std::int64_t>(value) >> spare
                         : static_cast<std::int64_t>(value >> spare);
}

}  // namespace tvsim
