// Files and lines as the editor spells and counts them.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "platforms/formats/symbols.h"
#include "tools/debug/protocol/launch.h"

namespace tvsim::debug {

class Sources {
 public:
  explicit Sources(const Editor& editor) : editor_(editor) {}

  /// The editor may reach its files through a link. Given the real path, it would open them twice.
  void note_spelling(const std::filesystem::path& path);
  /// As SymbolTable::lines_from(), for the editor's path and line.
  std::vector<const SourceLine*> lines_from(const SymbolTable& symbols,
                                            const std::filesystem::path& path,
                                            std::int64_t line) const;
  /// Sets `line`, `column` and the source, whose key is `source_key`.
  void describe(Json& object, const SourceLine& line, const char* source_key = "source") const;

 private:
  std::filesystem::path spelled(const std::filesystem::path& path) const;

  Editor editor_;
  std::map<std::filesystem::path, std::filesystem::path> spellings_;  ///< By the real path
};

}  // namespace tvsim::debug
