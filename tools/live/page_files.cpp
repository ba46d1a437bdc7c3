#include "tools/live/page_files.h"

#include <map>

namespace tvsim::live {

std::optional<PageFile> page_file(std::string_view name) {
  static const std::map<std::string_view, std::string_view> texts{
#include "page_files.inc"
  };
  if (name.empty()) return PageFile{"text/html", texts.at("index.html")};
  const auto found = texts.find(name);
  if (found == texts.end() || name.ends_with(".html")) return std::nullopt;
  return PageFile{name.ends_with(".css") ? "text/css" : "text/javascript", found->second};
}

}  // namespace tvsim::live
