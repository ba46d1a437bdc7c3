#include "testbenches/platforms/kits/named_firmware.h"

#include <algorithm>

namespace tvsim::test {

std::string NamedFirmware::built(const std::string& extension, const std::string& name) {
  return build_dir() / "testbenches/platforms/kits" / (name + '-' + GetParam() + extension);
}

std::filesystem::path NamedFirmware::source(const std::string& name) {
  return source_dir() / "testbenches/platforms/kits/firmware" / name;
}

unsigned NamedFirmware::line_of(const std::string& word, const std::string& name) {
  const std::string text = read_file(source(name));
  const std::size_t at = text.find("/* " + word + " */");
  EXPECT_NE(at, std::string::npos) << word;
  return 1 + std::ranges::count(text.substr(0, at), '\n');
}

std::string NamedFirmware::place_of(const std::string& word, const std::string& name) {
  return name + ':' + std::to_string(line_of(word, name));
}

Outcome NamedFirmware::run(std::vector<std::string> options, const std::string& rom) {
  options.insert(options.begin(),
                 {"run", "--chip", GetParam(), "--rom", rom, "--no-video", "--for", "20ms"});
  return run_tvsim(options);
}

}  // namespace tvsim::test
