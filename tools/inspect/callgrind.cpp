#include "tools/inspect/callgrind.h"

#include <fmt/format.h>

#include <filesystem>
#include <map>
#include <set>

#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::inspect {
namespace {

class CallgrindWriter {
 public:
  CallgrindWriter(const ProfiledCpu& cpu, std::string prefix, std::string& text)
      : cpu_(cpu), symbols_(*cpu.symbols), prefix_(std::move(prefix)), text_(text) {
    std::set<std::uint32_t> entries;
    for (const Profile::Call& call : cpu.profile.calls) {
      entries.insert(call.entry);
      calls_.emplace(call.site, &call);
    }
    for (const Profile::Handler& handler : cpu.profile.handlers) entries.insert(handler.entry);
    // Code outside every function goes by the address at which it was entered.
    bool after_function = true;
    for (const Profile::Instruction& ran : cpu.profile.instructions) {
      const bool named = symbols_.function_at(ran.address) != nullptr;
      if (!named && after_function) entries.insert(ran.address);
      after_function = named;
    }
    entries_ = std::move(entries);
  }

  void write() {
    put("\nob={}\n", printable(cpu_.part));
    Routine current;
    std::string file;
    for (const Profile::Instruction& ran : cpu_.profile.instructions) {
      if (const Routine routine = routine_at(ran.address); routine != current) {
        put("\nfl={}\nfn={}\n", routine.file, routine.name);
        current = routine;
        file = routine.file;
      }
      const SourceLine* line = symbols_.line_at(ran.address);
      if (line != nullptr && path_of(line->file) != file) {
        file = path_of(line->file);
        put("fi={}\n", file);
      }
      put("{} {}\n", position(ran.address), ran.cycles);
      for (auto [each, end] = calls_.equal_range(ran.address); each != end; ++each) {
        const Profile::Call& call = *each->second;
        const Routine callee = routine_at(call.entry);
        put("cfi={}\ncfn={}\ncalls={} {}\n{} {}\n", callee.file, callee.name, call.count,
            position(call.entry), position(call.site), call.cycles);
      }
    }
  }

 private:
  struct Routine {
    std::string file;
    std::string name;

    bool operator==(const Routine&) const = default;
  };

  template <class... Values>
  void put(fmt::format_string<Values...> format, Values&&... values) {
    text_ += fmt::format(format, std::forward<Values>(values)...);
  }

  // callgrind_annotate takes the current folder off some paths but not others, and would then list
  // a function twice.
  std::string path_of(const SourceFile* file) const {
    if (file == nullptr) return "???";
    const std::filesystem::path relative = file->path.lexically_relative(folder_);
    return printable(
        (relative.empty() || *relative.begin() == ".." ? file->path : relative).string());
  }

  Routine routine_at(std::uint32_t address) const {
    if (const Function* function = symbols_.function_at(address))
      return {path_of(function->file), prefix_ + printable(function->name)};
    // A call's target is an entry, and every instruction that ran has one at or below it.
    return {"???", prefix_ + format_address(*std::prev(entries_.upper_bound(address)))};
  }

  std::string position(std::uint32_t address) const {
    const SourceLine* line = symbols_.line_at(address);
    return fmt::format("0x{:04x} {}", address, line != nullptr ? line->number : 0);
  }

  const ProfiledCpu& cpu_;
  const SymbolTable& symbols_;
  std::filesystem::path folder_ = std::filesystem::current_path();
  std::string prefix_;
  std::string& text_;
  std::set<std::uint32_t> entries_;
  std::multimap<std::uint32_t, const Profile::Call*> calls_;  // By site.
};

}  // namespace

std::string callgrind_profile(const std::string& subject, std::span<const ProfiledCpu> cpus) {
  std::uint64_t total = 0;
  for (const ProfiledCpu& cpu : cpus) {
    for (const Profile::Instruction& ran : cpu.profile.instructions) total += ran.cycles;
  }
  std::string text = fmt::format(
      "# callgrind format\nversion: 1\ncreator: tvsim\ncmd: {}\npositions: instr line\n"
      "events: Cycles\nsummary: {}\n",
      printable(subject), total);
  for (const ProfiledCpu& cpu : cpus)
    CallgrindWriter{cpu, cpus.size() > 1 ? cpu.part + '.' : "", text}.write();
  return text;
}

}  // namespace tvsim::inspect
