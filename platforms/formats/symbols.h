// Names for a program's addresses, from its linker's label and debug files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "platforms/formats/debug/link_records.h"
#include "platforms/formats/source_program.h"

namespace tvsim {

/// What it does not know, it answers with null or nothing, and never with a neighbour.
class SymbolTable {
 public:
  SymbolTable() = default;
  /// `more` is a label file of the same link, for the library routines that a debug file lacks.
  SymbolTable(LinkRecords records, const CodeImage& rom, const LinkRecords& more = {});

  bool empty() const { return addresses_.empty() && lines().empty() && variables().empty(); }

  /// The label of exactly this address. Of several, the first with the fewest leading underscores.
  std::string_view name_at(std::uint32_t address) const;
  /// "_main" or "_main+1A", as the linker spells it.
  std::string describe(std::uint32_t address) const;
  /// "helper at main.c:12", or as much of that as is known, or else describe().
  std::string where(std::uint32_t address) const;
  /// Finds a label with or without the underscore that a C compiler adds.
  std::optional<std::uint32_t> address_of(std::string_view name) const;

  /// Both are in order of address, and do not overlap.
  std::span<const Function> functions() const { return records_.functions; }
  std::span<const SourceLine> lines() const { return records_.lines; }
  const Function* function_at(std::uint32_t address) const;
  const SourceLine* line_at(std::uint32_t address) const;
  /// "helper", "_helper" or "main.c:helper". Static functions can share a name.
  std::vector<const Function*> functions_named(std::string_view name) const;
  /// `file` is a source's path, or any tail of it.
  bool has_source(const std::filesystem::path& file) const;
  /// The stretches of the first line from `number` on that has code, unless `number` lies between
  /// functions.
  std::vector<const SourceLine*> lines_from(const std::filesystem::path& file,
                                            unsigned number) const;

  /// Those outside functions.
  std::span<const Variable> variables() const { return records_.variables; }
  /// "count", "origin.x" or "table[2]", after "main.c:" for a file's static or "main:" for a
  /// function's. Its storage is fixed. Empty if nothing has the name. Throws an InputError if
  /// several have, or for a member or index that it lacks.
  std::optional<Variable> find_variable(std::string_view expression) const;
  /// "count", "origin.y" or "table[2]", with "+1" for a later byte.
  std::string describe_data(AddressSpace space, std::uint32_t address) const;
  /// The address of the pointer that Storage::stack counts from: cc65's `sp` or SDCC's `_bp`.
  std::optional<std::uint32_t> frame_pointer() const { return records_.frame_pointer; }

 private:
  void add_labels(const std::vector<LinkRecords::Label>& labels);
  void add_routines(const CodeImage& rom);
  void index_variables();

  LinkRecords records_;
  bool one_address_space_ = true;
  std::map<std::uint32_t, std::string> names_;
  std::multimap<std::string, std::uint32_t, std::less<>> addresses_;
  std::vector<const Variable*> fixed_;  // Locals too, by space and address.
  std::uint32_t largest_variable_ = 1;
};

/// Reads one file of any format that read_link_records() takes.
SymbolTable read_symbols(const std::filesystem::path& path, const CodeImage& rom = {});

}  // namespace tvsim
