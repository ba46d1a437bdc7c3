#include "platforms/formats/debug/source_paths.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <vector>

#include "platforms/formats/debug/link_records.h"
#include "support/text.h"

namespace tvsim {
namespace {

namespace fs = std::filesystem;

constexpr InputLimits kSourceListLimits{"a list of sources", 1 * kMiB, 4 * kKiB};

bool is_source_file(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

/// Files and folders, the likeliest first.
std::vector<fs::path> source_places(const fs::path& debug_file) {
  const fs::path folder = debug_file.parent_path();
  std::vector<fs::path> places;
  if (const fs::path list = fs::path{debug_file}.replace_extension(".sources");
      is_source_file(list)) {
    TextReader reader{list, kSourceListLimits};
    while (const auto line = reader.next_line()) {
      if (!trim(*line).empty()) places.push_back(folder / trim(*line));
    }
  }
  for (const fs::path& near : {folder, folder.parent_path()}) {
    places.insert(places.end(), {near, near / "src"});
  }
  return places;
}

std::vector<fs::path> files_at(const std::vector<fs::path>& places) {
  std::vector<fs::path> files;
  for (const fs::path& place : places) {
    const std::size_t before = files.size();
    std::error_code error;
    for (fs::directory_iterator entry{place, error}; !error && entry != fs::directory_iterator{};
         entry.increment(error)) {
      files.push_back(entry->path());
    }
    if (files.size() == before) files.push_back(place);
    std::sort(files.begin() + static_cast<std::ptrdiff_t>(before), files.end());
  }
  return files;
}

/// Neither SDCC nor Keil records an assembly source's extension.
bool could_be(const fs::path& candidate, const SourceFile& file) {
  const std::string name = candidate.filename().string();
  const auto is_assembly = [](const fs::path& path) {
    const std::string extension = path.extension().string();
    return std::ranges::any_of(std::array{".asm", ".a51", ".s51", ".s"}, [&](const char* known) {
      return same_source_name(extension, known);
    });
  };
  return same_source_name(name, file.name) ||
         (is_assembly(file.name) && is_assembly(candidate) &&
          same_source_name(module_name(name), module_name(file.name)));
}

}  // namespace

bool same_source_name(std::string_view a, std::string_view b) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '.' ? std::tolower(letter) : '_';
  };
  return std::ranges::equal(a, b, {}, plain, plain);
}

void find_sources(std::deque<SourceFile>& files, const fs::path& debug_file) {
  if (files.empty()) return;
  const std::vector<fs::path> places = source_places(fs::absolute(debug_file).lexically_normal());
  std::optional<std::vector<fs::path>> candidates;
  const auto search = [&](const SourceFile& file) -> std::optional<fs::path> {
    for (const fs::path& place : places) {
      if (place.filename() == file.path && is_source_file(place)) return place;
      if (is_source_file(place / file.path)) return place / file.path;
    }
    if (!candidates) candidates = files_at(places);
    for (const fs::path& candidate : *candidates) {
      if (could_be(candidate, file) && is_source_file(candidate)) return candidate;
    }
    return is_source_file(file.path) ? std::optional{fs::absolute(file.path)} : std::nullopt;
  };
  for (SourceFile& file : files) {
    if (const std::optional<fs::path> path = search(file)) {
      file = {path->filename().string(), path->lexically_normal(), true};
    }
  }
}

}  // namespace tvsim
