#include "tools/run/outputs.h"

#include <tvsim/support/input_error.h>

#include <algorithm>

#include "support/file_guard.h"

namespace tvsim::run {

OutputFile& Outputs::stream(const std::filesystem::path& path) {
  return write_later(path, [](OutputFile& /*file*/) {});
}

OutputFile& Outputs::write_later(const std::filesystem::path& path,
                                 std::function<void(OutputFile&)> write) {
  finish_later(path, [&file = files_.emplace_back(path), write = std::move(write)] {
    write(file);
    file.commit();
  });
  return files_.back();
}

void Outputs::finish_later(std::filesystem::path path, std::function<void()> finish) {
  pending_.push_back({std::move(path), std::move(finish)});
}

void Outputs::reserve_for_update(const std::filesystem::path& path) {
  if (!reserved_.insert(resolve_links(path)).second) {
    throw InputError(path, "two parts would be kept in this file; give each its own");
  }
  if (FileGuard::was_read(path)) {
    throw InputError(path,
                     "a part would be kept in this file, which is also an input; give the part a "
                     "file of its own");
  }
  FileGuard::note_input(path);
  const OutputFile trial{path, OutputFile::Purpose::update};
}

bool Outputs::use_standard_output() const {
  return std::ranges::any_of(pending_, is_standard_output, &Pending::path);
}

void Outputs::flush() {
  for (OutputFile& file : files_) file.flush();
}

std::vector<std::string> Outputs::finish() {
  std::vector<std::string> failures;
  for (const Pending& output : pending_) {
    try {
      output.finish();
      if (!output.path.empty() && output.path != "-") written_.push_back(output.path);
    } catch (const std::exception& error) {
      failures.emplace_back(error.what());
    }
  }
  return failures;
}

}  // namespace tvsim::run
