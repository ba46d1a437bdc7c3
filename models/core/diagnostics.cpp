#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/part.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "models/core/debug/debug_unit.h"
#include "models/core/debug/diagnostic_context.h"
#include "models/core/timeline.h"

namespace tvsim {
namespace {

// Firmware that has run wild must not fill memory. Further sites count towards the last.
constexpr std::size_t kMostSitesOfAKind = 200;

struct Log {
  using Kind = std::pair<const Misuse*, const sc_core::sc_object*>;
  using Site = std::pair<std::optional<std::uint32_t>, std::string>;
  struct Sites {
    std::map<Site, std::size_t> entries;
    std::size_t last_entry = 0;
  };

  unsigned simulation = 0;
  std::vector<Diagnostic> entries;
  std::deque<DiagnosticContext> contexts;
  std::map<Kind, Sites> sites;
  Listeners<const Diagnostic&> listeners;
};

struct RecentSite {
  const sc_core::sc_object* where;
  const Misuse* misuse;
  const Processor* processor;
  std::uint32_t pc;
  std::size_t entry;
};
// Finding a site takes longer than the access that raised it. The newest is first.
std::array<RecentSite, 8> recent_sites{};

std::vector<const Misuse*>& the_catalogue() {
  static std::vector<const Misuse*> catalogue;
  return catalogue;
}

Log& the_log() {
  static Log log;
  if (const unsigned simulation = Timeline::simulation_number(); simulation != log.simulation) {
    log = {};
    forget_recent_sites();
    log.simulation = simulation;
  }
  return log;
}

const Misuse::Source* source_for(const Misuse& misuse, const Part* part) {
  const Misuse::Source& first = misuse.sources.front();
  if (part == nullptr || part->family() == "board" || first.family == "board") return &first;
  const auto found = std::ranges::find(misuse.sources, part->family(), &Misuse::Source::family);
  return found != misuse.sources.end() ? &*found : nullptr;
}

const Processor* processor_for(Part* part, const sc_core::sc_object* where) {
  return part != nullptr ? part->processor() : dynamic_cast<const Processor*>(where);
}

void warn(const Diagnostic& diagnostic) {
  std::string text = diagnostic.part;
  if (diagnostic.pc) text += fmt::format(", PC {:04X}h", *diagnostic.pc);
  text += (text.empty() ? "" : ": ") + diagnostic.message;
  if (!diagnostic.section.empty()) text += fmt::format(" (datasheet, {})", diagnostic.section);
  SC_REPORT_WARNING(diagnostic.id.c_str(), text.c_str());
}

void raise_diagnostic(const sc_core::sc_object* where, const Misuse& misuse, std::string message,
                      DiagnosticContext context, const std::function<const Culprit*()>& blame) {
  if (count_again(where, misuse)) return;
  Part* part = Part::enclosing(where);
  const Misuse::Source* source = source_for(misuse, part);
  if (source == nullptr) return;

  Log& log = the_log();
  const sc_core::sc_object* owner = part != nullptr ? part : where;
  const Processor* processor = processor_for(part, where);
  const std::optional<std::uint32_t> pc =
      processor != nullptr ? processor->executing() : std::nullopt;
  Log::Sites& sites = log.sites[{&misuse, owner}];
  Log::Site site{pc, pc ? "" : message};
  if (const auto known = sites.entries.find(site); known != sites.entries.end()) {
    ++log.entries[known->second].count;
    if (!pc) return;
    processor->debug().repeats().raised(known->second);
    std::shift_right(recent_sites.begin(), recent_sites.end(), 1);
    recent_sites.front() = {where, &misuse, processor, *pc, known->second};
    return;
  }
  if (sites.entries.size() == kMostSitesOfAKind) {
    ++log.entries[sites.last_entry].count;
    return;
  }

  sites.last_entry = log.entries.size();
  sites.entries.emplace(std::move(site), sites.last_entry);
  log.entries.push_back({.id = std::string{source->family} + "." + std::string{misuse.name},
                         .part = owner != nullptr ? owner->name() : "",
                         .section = std::string{source->section},
                         .message = std::move(message),
                         .time = now(),
                         .pc = pc});
  if (pc) {
    context.backtrace = processor->debug().backtrace();
  } else if (const Culprit* culprit = blame ? blame() : nullptr) {
    log.entries.back().pc = culprit->pc;
    context = {.backtrace = culprit->backtrace, .write = culprit->write};
  }
  log.contexts.push_back(std::move(context));
  const Diagnostic raised = log.entries.back();  // A listener may raise another.
  Timeline::instance().doubt_horizon();
  log.listeners(raised);
  if (!Timeline::closed()) warn(raised);
}

}  // namespace

Misuse::Misuse(std::string_view stable_name, std::string_view rule, std::vector<Source> stated_in)
    : name(stable_name), summary(rule), sources(std::move(stated_in)) {
  the_catalogue().push_back(this);
}

const std::vector<const Misuse*>& misuse_catalogue() { return the_catalogue(); }

void report(const sc_core::sc_object* where, const Misuse& misuse, std::string message) {
  report_with({}, where, misuse, std::move(message));
}

void report_with(DiagnosticContext context, const sc_core::sc_object* where, const Misuse& misuse,
                 std::string message) {
  raise_diagnostic(where, misuse, std::move(message), std::move(context), {});
}

void report_later(const sc_core::sc_object* where, const Misuse& misuse, std::string message,
                  const std::function<const Culprit*()>& blame) {
  raise_diagnostic(where, misuse, std::move(message), {}, blame);
}

bool count_again(const sc_core::sc_object* where, const Misuse& misuse) {
  const auto site = std::ranges::find_if(recent_sites, [&](const RecentSite& each) {
    return each.misuse == &misuse && each.where == where && each.processor->executing() == each.pc;
  });
  if (site == recent_sites.end()) return false;
  count_diagnostic(site->entry, 1);
  site->processor->debug().repeats().raised(site->entry);
  return true;
}

void forget_recent_sites() { recent_sites = {}; }

void count_diagnostic(std::size_t index, std::uint64_t occurrences) {
  the_log().entries.at(index).count += occurrences;
}

const DiagnosticContext& diagnostic_context(std::size_t index) {
  return the_log().contexts.at(index);
}

bool is_diagnostic(const sc_core::sc_report& report) {
  return std::ranges::find(diagnostics(), report.get_msg_type(), &Diagnostic::id) !=
         diagnostics().end();
}

const std::vector<Diagnostic>& diagnostics() {
  Repeats::collect();
  return the_log().entries;
}

void on_diagnostic(std::function<void(const Diagnostic&)> listener) {
  the_log().listeners.add(std::move(listener));
}

}  // namespace tvsim
