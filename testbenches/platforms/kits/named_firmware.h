// firmware/names.c, as each kit has built it.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <vector>

#include "testbenches/harness/files.h"

namespace tvsim::test {

/// The parameter is the chip.
class NamedFirmware : public testing::TestWithParam<std::string> {
 protected:
  static bool is_740() { return GetParam().starts_with('m'); }
  static std::string built(const std::string& extension, const std::string& name = "names");
  static std::string debug_file() { return built(is_740() ? ".dbg" : ".cdb"); }
  static std::string label_file() { return built(is_740() ? ".lbl" : ".map"); }
  static std::filesystem::path source(const std::string& name = "names.c");
  /// The line whose comment is `word`.
  static unsigned line_of(const std::string& word, const std::string& name = "names.c");
  /// "names.c:12"
  static std::string place_of(const std::string& word, const std::string& name = "names.c");
  /// For 20 ms, which is long enough to reach finished().
  static Outcome run(std::vector<std::string> options, const std::string& rom = built(".hex"));
};

inline const auto kBothCpus = testing::Values("m37280mf", "83c054");

}  // namespace tvsim::test
