// The records of ld65's --dbgfile, checked so that every reference in them leads somewhere.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/text_reader.h"

namespace tvsim::ld65 {

/// An index into one of the lists below.
using Id = std::uint32_t;

struct Segment {
  std::string name;
  std::uint32_t start = 0;
  std::uint32_t size = 0;
  bool in_output = false;
};

struct Span {
  Id segment = 0;
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
  std::optional<Id> type;  ///< Data has one
};

struct Line {
  enum class Kind : std::uint8_t { assembly, c, macro };

  Id file = 0;
  unsigned number = 0;
  Kind kind = Kind::assembly;
  std::vector<Id> spans;
};

struct Scope {
  Id module = 0;
  std::optional<Id> parent;
  std::optional<Id> label;  ///< A .proc has one
  std::vector<Id> spans;
};

struct Symbol {
  enum class Kind : std::uint8_t { label, import, equate };

  std::string name;
  Kind kind = Kind::equate;
  std::uint32_t value = 0;
  std::optional<Id> scope;  ///< A cheap local label has none
  std::optional<Id> segment;
  std::optional<Id> exported;  ///< What an import stands for
  std::vector<Id> uses;        ///< An import's lines
};

struct CSymbol {
  enum class Storage : std::uint8_t { stack, register_bank, fixed };

  std::string name;
  Id scope = 0;
  Storage storage = Storage::fixed;
  int offset = 0;
  std::optional<Id> symbol;
};

struct Records {
  std::vector<std::string> files;
  std::vector<Id> modules;  ///< The main file of each
  std::vector<std::string> types;
  std::vector<Segment> segments;
  std::vector<Span> spans;
  std::vector<Line> lines;
  std::vector<Scope> scopes;
  std::vector<Symbol> symbols;
  std::vector<CSymbol> c_symbols;
};

/// `first` is the version record. Throws an InputError.
Records read_records(std::string_view first, TextReader& reader);

}  // namespace tvsim::ld65
