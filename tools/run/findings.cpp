#include "tools/run/findings.h"

#include <fmt/format.h>

#include <algorithm>

#include "platforms/loader/named.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::run {

namespace {

/// Recursion is folded, and the middle of what is still too long is left out.
std::string backtrace_text(const std::vector<Finding::Frame>& frames) {
  constexpr std::size_t kKeptAtEachEnd = 10;
  std::vector<std::string> lines;
  for (auto frame = frames.begin(); frame != frames.end();) {
    const auto end = std::find_if(frame, frames.end(), [&](const Finding::Frame& other) {
      return other.place.pc != frame->place.pc || other.interrupt != frame->interrupt;
    });
    const CodePlace& place = frame->place;
    lines.push_back(fmt::format(
        "{} {}{}{}", frame->interrupt.empty() ? "called from" : frame->interrupt + " interrupted",
        format_address(place.pc), place.where.empty() ? "" : " " + place.where,
        end - frame > 1 ? fmt::format(", {} deep", end - frame) : ""));
    frame = end;
  }
  if (lines.size() > 2 * kKeptAtEachEnd + 1) {
    const std::size_t left_out = lines.size() - 2 * kKeptAtEachEnd;
    lines.erase(lines.begin() + kKeptAtEachEnd + 1, lines.end() - kKeptAtEachEnd);
    lines[kKeptAtEachEnd] = fmt::format("and {} more", left_out);
  }
  std::string text;
  for (const std::string& line : lines) text += "\n    " + line;
  return text;
}

Finding finding_of(const Diagnostic& raised, const DiagnosticContext& context, FileReader& files) {
  Finding finding{raised};
  if (!raised.pc) return finding;
  const SymbolTable& symbols = files.symbols(raised.part);
  finding.place.emplace(*raised.pc, symbols);
  finding.write = context.write;
  if (context.address)
    finding.variable = symbols.describe_data(AddressSpace::memory, *context.address);
  for (const CallFrame& frame : context.backtrace)
    finding.backtrace.push_back({{frame.site, symbols}, frame.interrupt});
  return finding;
}

}  // namespace

CodePlace::CodePlace(std::uint32_t address, const SymbolTable& symbols)
    : pc(address), symbol(symbols.describe(address)), where(symbols.where(address)) {
  if (const Function* holder = symbols.function_at(address)) function = holder->name;
  if (const SourceLine* source = symbols.line_at(address)) {
    file = source->file->path.string();
    line = source->number;
  }
}

std::string Finding::text() const {
  const auto& [id, part, section, message, time, pc, count] = diagnostic;
  std::string line = fmt::format("{}: {}", id, message);
  if (!variable.empty()) line += "; it is " + quote(variable);
  line += " (at " + format_time(time);
  if (!part.empty()) line += " in " + part;
  if (pc) line += ", PC " + format_address(*pc);
  if (place && !place->where.empty()) line += " " + place->where;
  line += count == 1 ? ", once" : fmt::format(", {} times", count);
  if (!section.empty()) line += "; datasheet: " + section;
  line += ")";
  if (write) {
    line += fmt::format("\n    caused by its write of {:02X}h to {} at {}", write->data,
                        format_address(write->address), format_time(write->time));
  }
  return line + backtrace_text(backtrace);
}

std::set<std::string> checked_ids(const std::vector<Reference>& ids) {
  std::set<std::string> known;
  for (const Misuse* misuse : misuse_catalogue()) {
    for (const Misuse::Source& source : misuse->sources) {
      known.insert(fmt::format("{}.{}", source.family, misuse->name));
    }
  }
  std::set<std::string> checked;
  for (const auto& [id, origin] : ids) {
    checked.insert(find_named(known, id, "diagnostic", origin, std::identity{}));
  }
  return checked;
}

std::vector<Finding> findings(const std::set<std::string>& allowed_ids, FileReader& files) {
  std::vector<Finding> found;
  found.reserve(diagnostics().size());
  for (const Diagnostic& raised : diagnostics()) {
    found.push_back(finding_of(raised, diagnostic_context(found.size()), files));
    found.back().allowed = allowed_ids.contains(raised.id);
  }
  return found;
}

}  // namespace tvsim::run
