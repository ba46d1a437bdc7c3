// What one of a linker's files says, as it was read. A SymbolTable is made from these.
#pragma once

#include <tvsim/platforms/chip_info.h>

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platforms/formats/debug/code_image.h"
#include "platforms/formats/source_program.h"
#include "support/text_reader.h"

namespace tvsim {

/// One line of an ld65 .dbg file can list every use of a macro.
inline constexpr InputLimits kLabelLimits{"a label file", 64 * kMiB, 1 * kMiB};

struct LinkRecords {
  struct Label {
    enum class Use : std::uint8_t {
      routine,    ///< If no function covers it, one begins here
      generated,  ///< The same, unless the routine before runs on through it
      mark,       ///< It names only its own address
      overlaid    ///< Other banks or overlays share the address, which therefore has no name
    };

    std::string name;
    std::uint32_t address = 0;
    Use use = Use::routine;
  };

  /// Where the file says that whole instructions lie, by which another build's ROM is told.
  struct Code {
    AddressRange range;
    bool certain = false;  ///< Else it may be data
  };

  LinkRecords() = default;
  /// They point at their own files and types, so they can only be moved.
  LinkRecords(LinkRecords&&) = default;
  LinkRecords& operator=(LinkRecords&&) = default;

  /// A debug file has functions and lines. A label file does not.
  bool is_debug_file() const { return instruction_set != InstructionSet::none; }

  InstructionSet instruction_set = InstructionSet::none;
  std::vector<Label> labels;
  std::vector<std::uint32_t> ends;  ///< Addresses that no routine from below runs into
  std::vector<Function> functions;
  std::vector<SourceLine> lines;
  std::vector<Variable> variables;
  std::vector<Code> code;
  std::optional<std::uint32_t> frame_pointer;
  std::deque<SourceFile> files;
  std::deque<DataType> types;
};

/// Reads any of the formats below, told apart by content. Every failure is an InputError.
LinkRecords read_link_records(TextReader& reader, const CodeImage& rom);

// Each reader takes over at the file's first line that is not blank, which is `first`.

/// ld65's -Ln labels, and SDCC's .noi.
LinkRecords read_label_list(std::string_view first, TextReader& reader);
LinkRecords read_sdcc_map(TextReader& reader);
LinkRecords read_ld65_debug(std::string_view first, TextReader& reader, const CodeImage& rom);
LinkRecords read_sdcc_debug(std::string_view first, TextReader& reader, const CodeImage& rom);
LinkRecords read_keil_map(TextReader& reader);

/// A decimal number, or a hex one after "0x", and nothing else.
std::optional<std::int64_t> record_number(std::string_view text);
/// The pieces between separators, empty ones too.
std::vector<std::string_view> record_pieces(std::string_view text, char separator);
/// What follows the last slash or backslash.
std::string_view without_folder(std::string_view path);
/// "main" from "C:\tv\main.obj".
std::string_view module_name(std::string_view path);

/// Several lines that begin at one address: `starts` holds each with only its range.first set.
/// Adds the last of them, which has the code, with a range up to the next or to `last`.
void add_lines(std::vector<SourceLine> starts, std::uint32_t last, LinkRecords& records);

}  // namespace tvsim
