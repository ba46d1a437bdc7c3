#include "tools/run/count_files.h"

#include <tvsim/core/processor.h>

#include <algorithm>
#include <vector>

#include "models/core/debug/debug_unit.h"
#include "support/name_list.h"
#include "tools/inspect/callgrind.h"
#include "tools/inspect/coverage.h"
#include "tools/inspect/recording.h"
#include "tools/run/notice.h"

namespace tvsim::run {
namespace {

using Cpus = std::vector<const Board::Fitted*>;

void check_for_lines(const Cpus& cpus, FileReader& files) {
  const auto has_lines = [&](const Board::Fitted* cpu) {
    return !files.symbols(cpu->name).lines().empty();
  };
  if (std::ranges::none_of(cpus, has_lines)) {
    Origin{.option = "--coverage"}.refuse(
        "it needs source lines, from a .dbg, .cdb or .M51 file beside the ROM or as --labels");
  }
  for (const Board::Fitted* cpu : cpus) {
    if (!has_lines(cpu)) notice("--coverage: " + cpu->name + " has no debug file, so is left out");
  }
}

std::string coverage_of(const Cpus& cpus, FileReader& files) {
  inspect::Coverage coverage;
  for (const Board::Fitted* cpu : cpus) {
    coverage.add(files.symbols(cpu->name), files.code(cpu->name),
                 cpu->part->processor()->debug().profile());
  }
  if (const std::vector<std::string> missing = coverage.missing_sources(); !missing.empty()) {
    notice("--coverage: cannot find " + name_list(missing) +
           "; list the sources' folders in NAME.sources, beside the debug file");
  }
  return coverage.lcov();
}

std::string profile_of(const std::string& subject, const Cpus& cpus, FileReader& files) {
  std::vector<inspect::ProfiledCpu> profiled;
  for (const Board::Fitted* cpu : cpus) {
    profiled.push_back(
        {cpu->name, &files.symbols(cpu->name), cpu->part->processor()->debug().profile()});
  }
  return inspect::callgrind_profile(subject, profiled);
}

}  // namespace

void open_count_files(const Board& board, const Options& options, FileReader& files,
                      Outputs& outputs) {
  if (!options.coverage && !options.profile) return;
  const Cpus cpus = board.processors({.option = options.coverage ? "--coverage" : "--profile"});
  for (const Board::Fitted* cpu : cpus)
    inspect::record_firmware(*cpu->chip(), files.symbols(cpu->name));
  if (options.coverage) {
    check_for_lines(cpus, files);
    outputs.write_later(*options.coverage,
                        [cpus, &files](OutputFile& file) { file.write(coverage_of(cpus, files)); });
  }
  if (options.profile) {
    outputs.write_later(*options.profile, [cpus, &files, &options](OutputFile& file) {
      file.write(profile_of(options.board.name(), cpus, files));
    });
  }
}

}  // namespace tvsim::run
