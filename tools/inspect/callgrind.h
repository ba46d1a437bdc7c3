// Where the CPUs' cycles went, in callgrind's format.
#pragma once

#include <span>
#include <string>

#include "models/core/debug/profile.h"
#include "platforms/formats/symbols.h"

namespace tvsim::inspect {

struct ProfiledCpu {
  std::string part;
  const SymbolTable* symbols;
  Profile profile;
};

/// `subject` is the board. With several CPUs, each function's name begins with its part's.
std::string callgrind_profile(const std::string& subject, std::span<const ProfiledCpu> cpus);

}  // namespace tvsim::inspect
