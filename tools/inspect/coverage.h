// Which lines, functions and branches have run, as an lcov tracefile.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>

#include <vector>

#include "models/core/debug/profile.h"
#include "platforms/formats/symbols.h"

namespace tvsim::inspect {

class Coverage {
 public:
  /// Adds one CPU's run. Code that several CPUs or modules share is summed.
  void add(const SymbolTable& symbols, const CodeImage& rom, const Profile& profile);

  std::string lcov() const;
  /// The names of the sources that are listed, but were not found.
  std::vector<std::string> missing_sources() const;

 private:
  struct Entered {
    unsigned line = 0;
    std::uint64_t count = 0;
  };
  struct Branch {
    std::uint64_t taken = 0;
    std::uint64_t passed = 0;
  };
  struct File {
    bool found = false;
    std::map<std::string, Entered> functions;
    std::map<unsigned, std::uint64_t> lines;
    std::map<unsigned, std::vector<Branch>> branches;  // By line, in order of address.
  };
  class Counts;

  File& file(const SourceFile& source);
  void add_routine(const Function* function, std::span<const SourceLine> lines,
                   const CodeImage& rom, const Counts& counts);

  std::map<std::string, File> files_;  // By path.
};

}  // namespace tvsim::inspect
