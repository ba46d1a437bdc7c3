#include "tools/debug/disassembly.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>

namespace tvsim::debug {
namespace {

constexpr std::int64_t kSpaceSize = 0x10000;

class InstructionWalk {
 public:
  explicit InstructionWalk(Location anchor) : core_(*anchor.core), anchor_(anchor.address) {}

  /// Bytes that are data can throw a walk out of step, so no instruction runs over a known start.
  std::vector<std::uint8_t> bytes_at(std::int64_t address) const {
    std::size_t room = 1;
    while (room < inspect::kLongestInstruction && !is_start(address + room)) ++room;
    return core_.code_at(address, room);
  }

  std::int64_t after(std::int64_t address) const {
    const std::vector<std::uint8_t> bytes = bytes_at(address);
    if (bytes.empty()) return address + 1;
    return address + inspect::decode(core_.chip.info(), core_.symbols, bytes, address).size;
  }

  /// From `first` up to the anchor, and then `beyond` more.
  std::vector<std::int64_t> addresses(std::int64_t first, std::int64_t beyond) const {
    std::vector<std::int64_t> found;
    for (std::int64_t at = first; at < kSpaceSize && (at < anchor_ || beyond-- > 0);
         at = after(at)) {
      found.push_back(at);
    }
    return found;
  }

 private:
  bool is_start(std::int64_t address) const {
    const SourceLine* line = core_.symbols.line_at(address);
    const Function* function = core_.symbols.function_at(address);
    return address == anchor_ || (line != nullptr && line->range.first == address) ||
           (function != nullptr && function->range.first == address);
  }

  Core& core_;
  std::int64_t anchor_;
};

Json invalid_instruction(const std::string& address) {
  return {{"address", address}, {"instruction", "??"}, {"presentationHint", "invalid"}};
}

Json instruction_json(Location at, const std::vector<std::uint8_t>& bytes, const Sources& sources) {
  if (bytes.empty()) return invalid_instruction(at.reference());
  const SymbolTable& symbols = at.core->symbols;
  const inspect::Instruction decoded =
      inspect::decode(at.core->chip.info(), symbols, bytes, at.address);
  Json json{{"address", at.reference()},
            {"instruction", decoded.text},
            {"instructionBytes",
             fmt::format("{:02X}", fmt::join(std::span{bytes}.first(decoded.size), " "))}};
  if (const std::string_view label = symbols.name_at(at.address); !label.empty())
    json["symbol"] = label;
  const SourceLine* line = symbols.line_at(at.address);
  if (line != nullptr && line->file->found) sources.describe(json, *line, "location");
  return json;
}

}  // namespace

Json disassemble(Location anchor, std::int64_t skip, std::int64_t count, const Sources& sources) {
  // A walk that starts in the middle of an instruction falls into step within a few.
  constexpr std::int64_t kRunUp = 32;
  if (count > kSpaceSize)
    throw InputError(fmt::format("at most {} instructions can be listed", kSpaceSize));
  anchor.address = std::clamp<std::int64_t>(anchor.address, 0, kSpaceSize);
  const std::int64_t back =
      skip < 0 ? kRunUp - skip * std::int64_t{inspect::kLongestInstruction} : 0;
  const InstructionWalk walk{anchor};
  const std::vector<std::int64_t> addresses =
      walk.addresses(std::max<std::int64_t>(anchor.address - back, 0), skip + count);
  const std::int64_t first =
      std::ranges::lower_bound(addresses, anchor.address) - addresses.begin() + skip;

  Json instructions = Json::array();
  for (std::int64_t index = first; index < first + count; ++index) {
    if (index < 0 || index >= std::ssize(addresses)) {
      instructions.push_back(invalid_instruction("-1"));  // VS Code leaves these out.
    } else {
      instructions.push_back(instruction_json(anchor.core->at(Space::code, addresses[index]),
                                              walk.bytes_at(addresses[index]), sources));
    }
  }
  return instructions;
}

}  // namespace tvsim::debug
