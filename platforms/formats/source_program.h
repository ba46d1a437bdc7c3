// What a compiler's debug file tells of a program: its files, functions, variables and types.
#pragma once

#include <tvsim/core/address_range.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tvsim {

/// The 740 has only `memory`. On the 80C51 that is the internal RAM, and `bit` counts in bits.
enum class AddressSpace : std::uint8_t { memory, code, sfr, bit, external };

struct SourceFile {
  std::string name;            ///< Without its folder: "main.c"
  std::filesystem::path path;  ///< Absolute if the file was found, and else as it was recorded
  bool found = false;
};

/// A stretch of code that one line gave. A line may give several.
struct SourceLine {
  AddressRange range;
  const SourceFile* file = nullptr;
  unsigned number = 0;

  /// "main.c:12"
  std::string text() const { return file->name + ':' + std::to_string(number); }
};

struct DataType {
  enum class Kind : std::uint8_t {
    unknown,
    integer,
    floating,
    bits,
    pointer,
    array,
    structure,  ///< Or a union, whose members overlap
    function
  };
  struct Member {
    std::string name;
    std::uint32_t offset = 0;
    const DataType* type = nullptr;
  };

  Kind kind = Kind::unknown;
  std::string name;  ///< As C spells it: "unsigned char[4]"
  std::uint32_t size = 0;
  bool is_signed = false;
  unsigned first_bit = 0;
  unsigned bit_count = 0;
  const DataType* target = nullptr;  ///< An array's element, or what a pointer points at
  std::uint32_t count = 0;           ///< An array's elements
  /// Where a pointer points. Empty for SDCC's generic pointer, whose third byte tells.
  std::optional<AddressSpace> target_space;
  std::vector<Member> members;
};

struct Variable {
  enum class Storage : std::uint8_t { fixed, stack, registers };

  std::string name;  ///< As the source spells it
  /// The function of a local, or the module of a variable that no other is known to use.
  std::string scope;
  Storage storage = Storage::fixed;
  AddressSpace space = AddressSpace::memory;
  std::uint32_t address = 0;
  int stack_offset = 0;                ///< From its function's frame
  std::vector<std::string> registers;  ///< "r6", "r7": the lowest byte first
  std::uint32_t size = 0;              ///< In bytes; 0 if the file does not tell
  const DataType* type = nullptr;      ///< Null if the file does not tell

  /// An 80C51 compiler's `sfr` or `sbit`.
  bool is_register() const {
    return space == AddressSpace::sfr || (space == AddressSpace::bit && address >= 0x80);
  }
};

struct Function {
  std::string name;   ///< As the source spells it: "main"
  std::string label;  ///< As the linker does: "_main"
  AddressRange range;
  std::uint32_t entry = 0;           ///< range.first, unless Keil has put shared code before it
  const SourceFile* file = nullptr;  ///< Where it begins; null if the file does not tell
  unsigned line = 0;
  /// From C, and not a routine in assembly, which runs from its label to the next.
  bool compiled = false;
  bool interrupt_handler = false;  ///< Only SDCC tells
  unsigned register_bank = 0;      ///< SDCC's __using
  /// cc65: the bytes that the first instruction pushes. The frame is `sp` at entry, less these.
  unsigned entry_push = 0;
  std::vector<Variable> locals;  ///< With its parameters and statics
};

}  // namespace tvsim
