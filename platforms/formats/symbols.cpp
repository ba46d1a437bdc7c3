#include "platforms/formats/symbols.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "platforms/formats/debug/source_paths.h"

namespace tvsim {
namespace {

/// With no ROM to show where a routine ends, it is taken to be no longer than this.
constexpr std::uint32_t kLongestRoutine = 4 * kKiB;

std::size_t leading_underscores(std::string_view name) { return name.find_first_not_of('_'); }

/// Sorts functions or lines by address, and drops each that overlaps one before it.
template <class Stretch>
void put_in_order(std::vector<Stretch>& all) {
  std::ranges::stable_sort(all, {}, [](const Stretch& each) { return each.range.first; });
  std::vector<Stretch> kept;
  for (Stretch& each : all) {
    if (kept.empty() || each.range.first > kept.back().range.last) kept.push_back(std::move(each));
  }
  all = std::move(kept);
}

template <class Stretch>
const Stretch* stretch_at(std::span<const Stretch> all, std::uint32_t address) {
  const auto above = std::ranges::upper_bound(all, address, {},
                                              [](const Stretch& each) { return each.range.first; });
  return above != all.begin() && std::prev(above)->range.contains(address) ? &*std::prev(above)
                                                                           : nullptr;
}

/// Whether the shorter path is the end of the longer.
bool names_source(const std::filesystem::path& given, const SourceFile& file) {
  const std::filesystem::path wanted = given.lexically_normal();
  if (!file.found) return same_source_name(wanted.filename().string(), file.name);
  std::error_code error;
  if (std::filesystem::equivalent(wanted, file.path, error)) return true;
  auto part = wanted.end();
  for (auto known = file.path.end(); part != wanted.begin() && known != file.path.begin();) {
    if (*--part != *--known) return false;
  }
  return !wanted.empty();
}

}  // namespace

SymbolTable::SymbolTable(LinkRecords records, const CodeImage& rom, const LinkRecords& more)
    : records_(std::move(records)),
      one_address_space_(rom.instruction_set() != InstructionSet::mcs51 &&
                         records_.instruction_set != InstructionSet::mcs51) {
  put_in_order(records_.functions);
  put_in_order(records_.lines);
  add_labels(records_.labels);
  std::set<std::string_view> known;
  for (const Variable& variable : records_.variables) known.insert(variable.name);
  std::vector<Variable> others;
  std::ranges::copy_if(more.variables, std::back_inserter(others),
                       [&](const Variable& variable) { return !known.contains(variable.name); });
  records_.variables.insert(records_.variables.end(), others.begin(), others.end());

  std::vector<LinkRecords::Label> added;
  for (const LinkRecords::Label& label : more.labels) {
    const auto [first, last] = addresses_.equal_range(label.name);
    if (std::none_of(first, last, [&](const auto& each) { return each.second == label.address; }))
      added.push_back(label);
  }
  add_labels(added);
  records_.labels.insert(records_.labels.end(), added.begin(), added.end());
  records_.ends.insert(records_.ends.end(), more.ends.begin(), more.ends.end());
  if (!records_.frame_pointer) records_.frame_pointer = more.frame_pointer;
  if (!records_.frame_pointer && one_address_space_) records_.frame_pointer = address_of("sp");

  add_routines(rom);
  for (Function& function : records_.functions) {
    const SourceLine* line = function.file == nullptr ? line_at(function.entry) : nullptr;
    if (line == nullptr) continue;
    function.file = line->file;
    function.line = line->number;
  }
  index_variables();
}

void SymbolTable::add_labels(const std::vector<LinkRecords::Label>& labels) {
  for (const auto& [name, address, use] : labels) {
    addresses_.emplace(name, address);
    if (use == LinkRecords::Label::Use::overlaid) continue;
    const auto [entry, added] = names_.emplace(address, name);
    if (!added && leading_underscores(name) < leading_underscores(entry->second))
      entry->second = name;
  }
}

// A label outside every function begins a routine, which ends with its code or at the next label.
void SymbolTable::add_routines(const CodeImage& rom) {
  using enum LinkRecords::Label::Use;
  std::set<std::uint32_t> ends{records_.ends.begin(), records_.ends.end()};
  for (const Function& function : functions()) ends.insert(function.range.first);
  std::map<std::uint32_t, const LinkRecords::Label*> starts;
  for (const LinkRecords::Label& label : records_.labels) {
    if (label.use != generated) ends.insert(label.address);
    if (label.use != routine && label.use != generated) continue;
    const auto [entry, added] = starts.emplace(label.address, &label);
    const auto rank = [](const LinkRecords::Label* each) {
      return std::pair{each->use, leading_underscores(each->name)};
    };
    if (rank(&label) < rank(entry->second)) entry->second = &label;
  }

  std::vector<Function> routines;
  for (const auto& [address, label] : starts) {
    if (function_at(address) != nullptr || address > 0xFFFFFF) continue;
    if (!routines.empty() && routines.back().range.contains(address)) continue;
    const auto next = ends.upper_bound(address);
    std::optional<std::uint32_t> last = next == ends.end() ? 0xFFFFFF : *next - 1;
    if (rom.holds(address)) {
      last = rom.end_of_routine({address, *last});
    } else if (rom.instruction_set() == InstructionSet::none) {
      last = std::min(*last, address + kLongestRoutine - 1);
    } else {
      continue;  // Data in RAM, or a constant.
    }
    if (last) routines.push_back({label->name, label->name, {address, *last}, address});
  }
  records_.functions.insert(records_.functions.end(), routines.begin(), routines.end());
  put_in_order(records_.functions);
}

std::string_view SymbolTable::name_at(std::uint32_t address) const {
  const auto entry = names_.find(address);
  return entry == names_.end() ? std::string_view() : entry->second;
}

std::string SymbolTable::describe(std::uint32_t address) const {
  const Function* function = function_at(address);
  if (function == nullptr) return std::string{name_at(address)};
  if (address == function->entry) return function->label;
  return fmt::format("{}{:+X}", function->label, std::int64_t{address} - function->entry);
}

std::string SymbolTable::where(std::uint32_t address) const {
  const Function* function = function_at(address);
  const SourceLine* line = line_at(address);
  if (line == nullptr) return describe(address);
  return function == nullptr ? line->text() : function->name + " at " + line->text();
}

std::optional<std::uint32_t> SymbolTable::address_of(std::string_view name) const {
  for (const std::string& label : {std::string{name}, "_" + std::string{name}}) {
    const auto [first, last] = addresses_.equal_range(label);
    if (first != last) return first->second;
  }
  return std::nullopt;
}

const Function* SymbolTable::function_at(std::uint32_t address) const {
  return stretch_at(functions(), address);
}

const SourceLine* SymbolTable::line_at(std::uint32_t address) const {
  return stretch_at(lines(), address);
}

std::vector<const Function*> SymbolTable::functions_named(std::string_view name) const {
  const std::size_t colon = name.rfind(':');
  const std::string_view bare = name.substr(colon + 1);
  std::vector<const Function*> named;
  for (const std::string& spelling : {std::string{bare}, "_" + std::string{bare}}) {
    for (const Function& function : functions()) {
      if (function.name != spelling && function.label != spelling) continue;
      if (colon == std::string_view::npos ||
          (function.file != nullptr && names_source(name.substr(0, colon), *function.file))) {
        named.push_back(&function);
      }
    }
    if (!named.empty()) break;
  }
  return named;
}

bool SymbolTable::has_source(const std::filesystem::path& file) const {
  return std::ranges::any_of(records_.files,
                             [&](const SourceFile& source) { return names_source(file, source); });
}

std::vector<const SourceLine*> SymbolTable::lines_from(const std::filesystem::path& file,
                                                       unsigned number) const {
  std::set<const SourceFile*> meant;
  for (const SourceFile& source : records_.files) {
    if (names_source(file, source)) meant.insert(&source);
  }
  std::vector<const SourceLine*> found;
  for (const SourceLine& line : lines()) {
    if (!meant.contains(line.file) || line.number < number) continue;
    if (!found.empty() && line.number < found.front()->number) found.clear();
    if (found.empty() || line.number == found.front()->number) found.push_back(&line);
  }
  std::erase_if(found, [&](const SourceLine* line) {
    const Function* function = function_at(line->range.first);
    return line->number != number && function != nullptr && function->compiled &&
           function->line > number;
  });
  return found;
}

SymbolTable read_symbols(const std::filesystem::path& path, const CodeImage& rom) {
  TextReader reader(path, kLabelLimits);
  LinkRecords records = read_link_records(reader, rom);
  find_sources(records.files, path);
  return {std::move(records), rom};
}

}  // namespace tvsim
