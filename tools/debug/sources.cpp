#include "tools/debug/sources.h"

#include "support/file_guard.h"

namespace tvsim::debug {

namespace fs = std::filesystem;

void Sources::note_spelling(const fs::path& path) {
  if (!path.is_absolute()) return;
  for (fs::path part = path.lexically_normal(); part.has_relative_path();
       part = part.parent_path()) {
    spellings_[resolve_links(part)] = part;
  }
}

std::vector<const SourceLine*> Sources::lines_from(const SymbolTable& symbols, const fs::path& path,
                                                   std::int64_t line) const {
  return symbols.lines_from(path, line - editor_.first_line + 1);
}

void Sources::describe(Json& object, const SourceLine& line, const char* source_key) const {
  Json source{{"name", line.file->name}};
  if (line.file->found) {
    source["path"] = spelled(line.file->path).string();
  } else {
    source["presentationHint"] = "deemphasize";
    source["origin"] = line.file->path.string() + " was not found";
  }
  object[source_key] = std::move(source);
  object["line"] = line.number - 1 + editor_.first_line;
  object["column"] = editor_.first_column;
}

fs::path Sources::spelled(const fs::path& path) const {
  const fs::path real = resolve_links(path);
  for (fs::path part = real; part.has_relative_path(); part = part.parent_path()) {
    const auto known = spellings_.find(part);
    if (known == spellings_.end()) continue;
    return part == real ? known->second : known->second / real.lexically_relative(part);
  }
  return path;
}

}  // namespace tvsim::debug
