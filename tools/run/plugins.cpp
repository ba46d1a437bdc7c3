#include "tools/run/plugins.h"

#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>
#include <tvsim/loader/plugin.h>
#include <tvsim/support/input_error.h>

#include <cstring>
#include <exception>
#include <filesystem>

#include "models/core/timeline.h"
#include "support/input_file.h"
#include "support/text.h"

namespace tvsim::run {
namespace {

constexpr InputLimits kPluginLimits{"a plug-in", 2048 * kMiB};
constexpr std::string_view kNoEntry =
    "this is not a tvsim plug-in: it has no TVSIM_PLUGIN; see 'Plug-ins' in the manual";

// The system's loader would crash on a file that is cut short.
void check_shared_object(const std::filesystem::path& file, std::string_view bytes) {
  ElfW(Ehdr) header{};
  std::memcpy(&header, bytes.data(), std::min(sizeof header, bytes.size()));
  if (!bytes.starts_with(ELFMAG) || header.e_type != ET_DYN) {
    throw InputError(file,
                     "this is not a shared object, and so no plug-in; build one with the CMake "
                     "function tvsim_add_plugin()");
  }
  if (header.e_ident[EI_CLASS] != (sizeof(void*) == 8 ? ELFCLASS64 : ELFCLASS32)) {
    throw InputError(file, "it was built for another kind of processor");
  }
  if (header.e_shoff + std::uint64_t{header.e_shnum} * header.e_shentsize > bytes.size()) {
    throw InputError(file, "the file is cut short; build it again");
  }
}

// Loading runs a file's constructors, and another version's would run against the wrong layouts.
void check_plugin_version(const std::filesystem::path& file, std::string_view bytes) {
  constexpr std::string_view kStamp = TVSIM_PLUGIN_STAMP;
  const std::size_t start = bytes.find(kStamp);
  const std::string_view rest = start == bytes.npos ? "" : bytes.substr(start + kStamp.size(), 40);
  const std::string_view version = rest.substr(0, rest.find('\0'));
  if (version.empty()) throw InputError(file, std::string{kNoEntry});
  if (version == TVSIM_VERSION) return;
  throw InputError(file,
                   fmt::format("this plug-in was built for tvsim {}, but this is {}; build it "
                               "again with this version",
                               quote(version), quote(TVSIM_VERSION)));
}

detail::PluginEntry open_plugin(const std::filesystem::path& file) {
  // A name with no folder would be sought among the system's libraries.
  void* const library = dlopen(std::filesystem::absolute(file).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw InputError(file, fmt::format("cannot load it: {}", dlerror()));
  void* const function = dlsym(library, "tvsim_plugin");
  if (function == nullptr) throw InputError(file, std::string{kNoEntry});

  const detail::PluginEntry theirs = reinterpret_cast<detail::PluginEntry (*)()>(function)();
  const detail::PluginEntry ours{};
  if (theirs.part_type_size != ours.part_type_size) {
    throw InputError(file,
                     "it was built with other headers, or with an option that changes the C++ "
                     "library, such as _GLIBCXX_DEBUG; build it again");
  }
  if (theirs.models != ours.models || theirs.kernel != ours.kernel) {
    throw InputError(file,
                     "it has its own copy of tvsim or of SystemC, so its parts would never run; "
                     "build it with tvsim_add_plugin(), and link neither into it");
  }
  return theirs;
}

void add_plugin(const std::filesystem::path& file, Catalogue& catalogue) {
  {
    const std::string bytes = read_bytes(file, kPluginLimits);
    check_shared_object(file, bytes);
    check_plugin_version(file, bytes);
  }
  Timeline::open();  // Its code may use the kernel.
  const detail::PluginEntry entry = open_plugin(file);
  try {
    std::vector<PartType> types;
    entry.add_types(types);
    for (PartType& type : types) catalogue.add(std::move(type));
  } catch (const std::exception& error) {
    throw InputError(file, error.what());
  }
}

}  // namespace

Catalogue parts_with_plugins(const std::vector<std::string>& files) {
  Catalogue catalogue = built_in_parts();
  for (const std::string& file : files) add_plugin(file, catalogue);
  return catalogue;
}

}  // namespace tvsim::run
