// The files of a run. Each is opened before it starts, so that a bad path is refused at once, and
// put in place after it ends, so that a run that fails to start leaves earlier files alone.
#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "support/output_file.h"

namespace tvsim::run {

class Outputs {
 public:
  /// A file to write to during the run.
  OutputFile& stream(const std::filesystem::path& path);
  /// A file that `write` fills after the run.
  OutputFile& write_later(const std::filesystem::path& path,
                          std::function<void(OutputFile&)> write);
  /// Something that saves itself after the run. `path` is for written(), and may be empty.
  void finish_later(std::filesystem::path path, std::function<void()> finish);
  /// Checks that a part will be able to replace its own file, and keeps other outputs off it.
  void reserve_for_update(const std::filesystem::path& path);

  void flush();
  /// Tries every one, so that one failure loses no other file. Returns what went wrong.
  std::vector<std::string> finish();
  bool use_standard_output() const;
  const std::vector<std::filesystem::path>& written() const { return written_; }

 private:
  struct Pending {
    std::filesystem::path path;
    std::function<void()> finish;
  };

  std::deque<OutputFile> files_;
  std::set<std::filesystem::path> reserved_;
  std::vector<Pending> pending_;
  std::vector<std::filesystem::path> written_;
};

}  // namespace tvsim::run
