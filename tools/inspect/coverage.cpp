#include "tools/inspect/coverage.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.h"

namespace tvsim::inspect {

class Coverage::Counts {
 public:
  explicit Counts(const Profile& profile) : ran_(profile.instructions) {}

  Profile::Instruction at(std::uint32_t address) const {
    const auto found = from(address);
    return found != ran_.end() && found->address == address ? *found : Profile::Instruction{};
  }

  /// Of the instruction that ran most often.
  std::uint64_t most_in(AddressRange range) const {
    std::uint64_t most = 0;
    for (auto each = from(range.first); each != ran_.end() && each->address <= range.last; ++each)
      most = std::max(most, each->executions);
    return most;
  }

  std::uint64_t taken(const CodeImage::Jump& jump) const {
    return jump.conditional ? at(jump.address).taken : at(jump.address).executions;
  }

 private:
  using Ran = std::span<const Profile::Instruction>;

  Ran::iterator from(std::uint32_t address) const {
    return std::ranges::lower_bound(ran_, address, {}, [](const Profile::Instruction& each) {
      return std::uint32_t{each.address};
    });
  }

  Ran ran_;
};

Coverage::File& Coverage::file(const SourceFile& source) {
  File& entry = files_[printable(source.path.string())];
  entry.found = source.found;
  return entry;
}

void Coverage::add(const SymbolTable& symbols, const CodeImage& rom, const Profile& profile) {
  const Counts counts{profile};
  for (std::span<const SourceLine> rest = symbols.lines(); !rest.empty();) {
    const Function* function = symbols.function_at(rest.front().range.first);
    const auto end = std::ranges::find_if(rest, [&](const SourceLine& line) {
      return symbols.function_at(line.range.first) != function;
    });
    const std::span<const SourceLine> lines{rest.begin(), end};
    rest = {end, rest.end()};
    // Assembly with no source at hand is a library's, or the compiler's own.
    const bool compiled = function != nullptr && function->compiled;
    if (compiled || lines.front().file->found) add_routine(function, lines, rom, counts);
  }
}

void Coverage::add_routine(const Function* function, std::span<const SourceLine> lines,
                           const CodeImage& rom, const Counts& counts) {
  using Line = std::pair<const SourceFile*, unsigned>;
  std::map<Line, std::uint64_t> runs;
  std::map<Line, std::size_t> branches_seen;
  std::vector<CodeImage::Jump> jumps;
  for (const SourceLine& line : lines) {
    // A compiler ends even an endless loop with a return, which nothing can reach.
    const auto leads_here = [&](const CodeImage::Jump& jump) {
      return jump.target == line.range.first;
    };
    const std::uint64_t count = counts.most_in(line.range);
    if (count == 0 && &line == &lines.back() && function != nullptr && function->compiled &&
        line.range.size() <= 3 && !jumps.empty() && !jumps.back().conditional &&
        jumps.back().next == line.range.first && std::ranges::none_of(jumps, leads_here)) {
      break;
    }
    const Line key{line.file, line.number};
    runs[key] = std::max(runs[key], count);
    for (const CodeImage::Jump& jump : rom.jumps_in(line.range)) {
      jumps.push_back(jump);
      // SDCC compares with a CJNE that leads nowhere.
      if (!jump.conditional || jump.target == jump.next) continue;
      std::vector<Branch>& known = file(*line.file).branches[line.number];
      const std::size_t index = branches_seen[key]++;
      if (index == known.size()) known.emplace_back();
      known[index].taken += counts.taken(jump);
      known[index].passed += counts.at(jump.address).executions - counts.taken(jump);
    }
  }

  if (function != nullptr && function->file != nullptr) {
    std::uint64_t entries = counts.at(function->entry).executions;
    for (const CodeImage::Jump& jump : jumps) {
      // The run may end between such a jump and the instruction that it leads to.
      if (jump.target == function->entry && entries != 0)
        entries -= std::min(entries - 1, counts.taken(jump));
    }
    Entered& entered = file(*function->file).functions[function->name];
    entered = {function->line, entered.count + entries};
    runs.try_emplace({function->file, function->line}, entries);
  }
  for (const auto& [line, count] : runs) file(*line.first).lines[line.second] += count;
}

std::string Coverage::lcov() const {
  std::string text;
  const auto out = std::back_inserter(text);
  for (const auto& [path, file] : files_) {
    fmt::format_to(out, "TN:\nSF:{}\n", path);
    std::size_t hit = 0;
    for (const auto& [name, entered] : file.functions)
      fmt::format_to(out, "FN:{},{}\n", entered.line, name);
    for (const auto& [name, entered] : file.functions) {
      fmt::format_to(out, "FNDA:{},{}\n", entered.count, name);
      hit += entered.count != 0;
    }
    fmt::format_to(out, "FNF:{}\nFNH:{}\n", file.functions.size(), hit);

    std::size_t ways = 0;
    hit = 0;
    for (const auto& [line, branches] : file.branches) {
      for (std::size_t block = 0; block < branches.size(); ++block) {
        const auto [taken, passed] = branches[block];
        const auto shown = [ran = taken + passed != 0](std::uint64_t count) {
          return ran ? std::to_string(count) : "-";
        };
        fmt::format_to(out, "BRDA:{0},{1},0,{2}\nBRDA:{0},{1},1,{3}\n", line, block, shown(taken),
                       shown(passed));
        ways += 2;
        hit += (taken != 0) + (passed != 0);
      }
    }
    fmt::format_to(out, "BRF:{}\nBRH:{}\n", ways, hit);

    hit = 0;
    for (const auto& [line, count] : file.lines) {
      fmt::format_to(out, "DA:{},{}\n", line, count);
      hit += count != 0;
    }
    fmt::format_to(out, "LF:{}\nLH:{}\nend_of_record\n", file.lines.size(), hit);
  }
  return text;
}

std::vector<std::string> Coverage::missing_sources() const {
  std::vector<std::string> missing;
  for (const auto& [path, file] : files_) {
    if (!file.found) missing.push_back(path);
  }
  return missing;
}

}  // namespace tvsim::inspect
