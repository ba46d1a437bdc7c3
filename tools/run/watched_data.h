// A variable, register or stretch of memory that --watch or --pins names.
#pragma once

#include <tvsim/traces/tracer.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platforms/loader/board.h"
#include "support/output_file.h"
#include "tools/run/file_reader.h"

namespace tvsim::run {

class WatchedData {
 public:
  /// "[PART.]NAME[:SIZE]" or "[PART.]ADDRESS[:SIZE]". Throws an InputError if it is neither, or if
  /// the CPU cannot tell of writes there.
  static WatchedData named(const Reference& text, const Board& board, FileReader& files);
  /// The same for a variable alone. Empty if no program has it.
  static std::optional<WatchedData> variable(const Reference& text, const Board& board,
                                             FileReader& files);

  /// As it was given, less the size.
  const std::string& name() const { return name_; }

  // Each follows the CPU's writes up to `until`. This object must outlive the run.

  /// It begins now. `file` may already have each access to a register.
  void log(OutputFile& file, bool has_registers, Time until) const;
  /// Call it before the run. It begins as the tracer's window opens.
  void trace(Tracer& tracer, Time until) const;

 private:
  /// Each byte, once it has been written.
  using Contents = std::vector<std::optional<std::uint8_t>>;
  /// With the instruction, and the offset of the byte that it has changed.
  using Listener = std::function<void(std::uint16_t pc, std::uint32_t offset, const Contents&)>;

  WatchedData(const Reference& text, const Board::Fitted& chip, const SymbolTable& symbols,
              Variable place);

  Contents contents() const;
  void follow(Listener listener, Time until) const;
  bool is_for_another_bit(std::uint16_t pc) const;
  std::optional<std::int64_t> value_of(const Contents& contents) const;
  std::string name_of_byte(std::uint32_t offset) const;
  const RegisterSpec* register_at(std::uint32_t address) const;

  std::string name_;
  const Board::Fitted* chip_;
  const SymbolTable* symbols_;
  Variable place_;
  bool in_sfrs_;
  AddressRange bytes_;
};

}  // namespace tvsim::run
