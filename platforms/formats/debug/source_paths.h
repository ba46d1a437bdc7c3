// Finding the source files that a debug file names.
#pragma once

#include <deque>
#include <filesystem>
#include <string_view>

#include "platforms/formats/source_program.h"

namespace tvsim {

/// A path that leads to a file is kept. For any other, the files and folders listed in
/// NAME.sources beside `debug_file` are searched, and then the folders around it.
void find_sources(std::deque<SourceFile>& files, const std::filesystem::path& debug_file);

/// Equal but for case, and for the punctuation that SDCC turns into underscores.
bool same_source_name(std::string_view a, std::string_view b);

}  // namespace tvsim
