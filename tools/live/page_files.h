// The texts in tools/live/page, which are built into the program.
#pragma once

#include <optional>
#include <string_view>

namespace tvsim::live {

struct PageFile {
  std::string_view type;  ///< For Content-Type
  std::string_view text;
};

/// The empty name is the page itself.
std::optional<PageFile> page_file(std::string_view name);

}  // namespace tvsim::live
