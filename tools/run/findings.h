// A run's diagnostics as the user sees them: with source names, and without those that are allowed.
#pragma once

#include <tvsim/core/diagnostics.h>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "models/core/debug/diagnostic_context.h"
#include "platforms/loader/board_spec.h"
#include "tools/run/file_reader.h"

namespace tvsim::run {

/// An address in the firmware, with what is known of it. Each name may be empty.
struct CodePlace {
  CodePlace(std::uint32_t address, const SymbolTable& symbols);

  std::uint32_t pc;
  std::string symbol;  ///< "_helper+1A"
  std::string where;   ///< "helper at main.c:12"
  std::string function;
  std::string file;  ///< Its path
  unsigned line = 0;
};

struct Finding {
  /// A call that has not returned, or an instruction that an interrupt has put off.
  struct Frame {
    CodePlace place;
    std::string interrupt;  ///< Empty for a call
  };

  Diagnostic diagnostic;
  bool allowed = false;
  std::optional<CodePlace> place;
  std::string variable;
  /// For what was judged later. The place and backtrace are then this write's.
  std::optional<DiagnosticContext::Write> write;
  std::vector<Frame> backtrace;  ///< Innermost first

  /// One line with all that is known of it, and then its backtrace, indented.
  std::string text() const;
};

/// The ids, as the catalogue spells them. Throws an InputError for one that it does not have.
std::set<std::string> checked_ids(const std::vector<Reference>& ids);

std::vector<Finding> findings(const std::set<std::string>& allowed_ids, FileReader& files);

}  // namespace tvsim::run
