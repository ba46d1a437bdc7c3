// Functions, lines and variables from the records of ld65's --dbgfile.
#include <algorithm>
#include <map>
#include <set>

#include "platforms/formats/debug/ld65_records.h"
#include "platforms/formats/debug/link_records.h"

namespace tvsim {
namespace ld65 {
namespace {

using Use = LinkRecords::Label::Use;
/// A segment and an address in it.
using Place = std::pair<Id, std::uint32_t>;

constexpr std::uint32_t kLongestInstruction = 3;
constexpr std::uint32_t kRegisterBankFromSp = 20;  // cc65's zpsavespace.

class ProgramBuilder {
 public:
  ProgramBuilder(Records records, const CodeImage& rom) : in_(std::move(records)), rom_(rom) {}

  LinkRecords build() {
    out_.instruction_set = InstructionSet::m740;
    find_overlays();
    find_modules();
    find_code();
    add_procedures();
    add_lines();
    add_imports();
    add_labels();
    add_locals();
    return std::move(out_);
  }

 private:
  Place start(const Span& span) const {
    return {span.segment, in_.segments[span.segment].start + span.offset};
  }

  AddressRange range(const Span& span) const {
    return {start(span).second, start(span).second + span.size - 1};
  }

  const SourceFile* file(Id id) {
    auto [entry, added] =
        files_.try_emplace(std::filesystem::path{in_.files[id]}.lexically_normal());
    if (added) {
      entry->second = &out_.files.emplace_back(
          SourceFile{std::string{without_folder(in_.files[id])}, entry->first});
    }
    return entry->second;
  }

  /// The .proc that covers an address, as an index into out_.functions.
  std::optional<std::size_t> procedure_at(std::uint32_t address) const {
    const auto above = procedures_.upper_bound(address);
    if (above == procedures_.begin()) return std::nullopt;
    const std::size_t index = std::prev(above)->second;
    return out_.functions[index].range.contains(address) ? std::optional{index} : std::nullopt;
  }

  void find_overlays() {
    std::vector<const Segment*> used;
    for (const Segment& segment : in_.segments) {
      if (segment.size != 0) used.push_back(&segment);
    }
    std::ranges::sort(used, {}, &Segment::start);
    const Segment* furthest = nullptr;
    const auto end = [](const Segment* segment) { return segment->start + segment->size; };
    for (const Segment* segment : used) {
      if (furthest != nullptr && segment->start < end(furthest)) {
        overlaid_.insert(furthest - in_.segments.data());
        overlaid_.insert(segment - in_.segments.data());
      }
      if (furthest == nullptr || end(segment) > end(furthest)) furthest = segment;
    }
  }

  void find_modules() {
    for (const CSymbol& symbol : in_.c_symbols) {
      if (symbol.symbol) c_names_[*symbol.symbol] = symbol.name;
      c_modules_.insert(in_.scopes[symbol.scope].module);
    }
    for (const Scope& scope : in_.scopes) {
      if (scope.parent) continue;
      for (const Id id : scope.spans) {
        const Span& span = in_.spans[id];
        boundaries_.insert({span.segment, start(span).second + span.size});
      }
    }
    for (const Symbol& symbol : in_.symbols) {
      if (symbol.exported) shared_.insert(*symbol.exported);
      if (symbol.kind == Symbol::Kind::label && symbol.segment && symbol.scope)
        boundaries_.insert({*symbol.segment, symbol.value});
    }
  }

  /// Data has a type, but so have the 740's own instructions, which macros make with .byte.
  void find_code() {
    std::set<Place> from_macros;
    for (const Line& line : in_.lines) {
      if (line.kind != Line::Kind::macro) continue;
      for (const Id id : line.spans) from_macros.insert(start(in_.spans[id]));
    }
    for (const Span& span : in_.spans) {
      if (!span.type) continue;
      const bool few_bytes =
          in_.types[*span.type].ends_with("20") && span.size <= kLongestInstruction;
      if (!few_bytes || !from_macros.contains(start(span))) data_.insert(start(span));
    }
    for (const Line& line : in_.lines) {
      if (line.kind != Line::Kind::assembly) continue;
      for (const Id id : line.spans) {
        const Span& span = in_.spans[id];
        const Segment& segment = in_.segments[span.segment];
        const bool from_macro = from_macros.contains(start(span));
        if (span.size == 0 || !segment.in_output || segment.name.ends_with("DATA") ||
            data_.contains(start(span)) || (span.size > kLongestInstruction && !from_macro)) {
          continue;
        }
        code_.insert(start(span));
      }
    }
  }

  void add_procedures() {
    for (Id id = 0; id < in_.scopes.size(); ++id) {
      const Scope& scope = in_.scopes[id];
      if (!scope.label) continue;
      const Symbol& label = in_.symbols[*scope.label];
      for (const Id span_id : scope.spans) {
        const Span& span = in_.spans[span_id];
        // An outer .proc comes first, and covers those within it.
        if (span.size == 0 || start(span).second != label.value || !code_.contains(start(span)) ||
            overlaid_.contains(span.segment) || procedure_at(label.value)) {
          continue;
        }
        const auto c_name = c_names_.find(*scope.label);
        const bool compiled = c_name != c_names_.end();
        procedures_[label.value] = scope_procedures_[id] = out_.functions.size();
        out_.functions.push_back({.name = compiled ? c_name->second : label.name,
                                  .label = label.name,
                                  .range = range(span),
                                  .entry = label.value,
                                  .compiled = compiled});
      }
    }
  }

  void add_lines() {
    for (const Line& line : in_.lines) {
      if (line.kind == Line::Kind::macro) continue;
      for (const Id id : line.spans) {
        const Span& span = in_.spans[id];
        if (span.size == 0 || overlaid_.contains(span.segment)) continue;
        const auto procedure = procedure_at(start(span).second);
        const bool compiled = procedure && out_.functions[*procedure].compiled;
        const bool assembly = line.kind == Line::Kind::assembly;
        if (assembly && !code_.contains(start(span))) continue;
        if (assembly) out_.code.push_back({range(span), compiled});
        if (assembly != compiled) out_.lines.push_back({range(span), file(line.file), line.number});
      }
    }
  }

  /// The library has no debug information, but the ROM shows what the imports from it came to.
  void add_imports() {
    const std::map<std::string_view, unsigned> pushes{{"pusha", 1}, {"pushax", 2}, {"pusheax", 4}};
    std::set<std::string_view> named;
    for (const Symbol& symbol : in_.symbols) {
      const auto push = pushes.find(symbol.name);
      for (const Id line : symbol.uses) {
        if (in_.lines[line].kind != Line::Kind::assembly || in_.lines[line].spans.size() != 1)
          continue;
        const Span& span = in_.spans[in_.lines[line].spans.front()];
        const std::uint32_t at = start(span).second;
        const auto procedure = procedure_at(at);
        if (!procedure || !out_.functions[*procedure].compiled) continue;
        if (push != pushes.end() && out_.functions[*procedure].entry == at)
          out_.functions[*procedure].entry_push = push->second;
        const std::uint8_t opcode = rom_.byte(at).value_or(0);
        if (symbol.name == "sp" && (opcode & 0x1F) == 0x11) {  // (sp),y
          out_.frame_pointer = rom_.byte(at + 1);
        } else if ((opcode == 0x20 || opcode == 0x4C) && !symbol.exported) {  // JSR or JMP
          const auto target = rom_.decode(at)->target;
          if (target && named.insert(symbol.name).second)
            out_.labels.push_back({symbol.name, *target});
        }
      }
    }
  }

  void add_labels() {
    for (Id id = 0; id < in_.symbols.size(); ++id) {
      const Symbol& symbol = in_.symbols[id];
      if (symbol.kind != Symbol::Kind::label || !symbol.scope ||
          symbol.name.starts_with("LOCAL-MACRO")) {
        continue;
      }
      const bool overlaid = symbol.segment && overlaid_.contains(*symbol.segment);
      const Place place{symbol.segment.value_or(0), symbol.value};
      const auto next = boundaries_.upper_bound(place);
      const bool bounded =
          symbol.segment && next != boundaries_.end() && next->first == place.first;
      const std::uint32_t size = bounded ? next->second - symbol.value : 0;
      const bool code = symbol.segment && code_.contains(place);
      out_.labels.push_back({symbol.name, symbol.value, overlaid ? Use::overlaid : Use::mark});
      if (!code) {
        add_variable(id, size);
      } else if (!overlaid && size != 0 && !procedure_at(symbol.value)) {
        out_.functions.push_back({.name = symbol.name,
                                  .label = symbol.name,
                                  .range = {symbol.value, symbol.value + size - 1},
                                  .entry = symbol.value});
      }
    }
  }

  void add_variable(Id id, std::uint32_t size) {
    const Symbol& symbol = in_.symbols[id];
    const Id module = in_.scopes[*symbol.scope].module;
    const bool from_c = symbol.name.starts_with('_');
    if (!from_c && c_modules_.contains(module)) return;  // A literal, or a function's static.
    if (symbol.name == "sp") out_.frame_pointer = symbol.value;
    out_.variables.push_back(
        {.name = symbol.name.substr(from_c ? 1 : 0),
         .scope = shared_.contains(id) ? "" : source_module(in_.files[in_.modules[module]]),
         .address = symbol.value,
         .size = size});
  }

  /// The kit calls main.c's assembly "4-main.c.s".
  static std::string source_module(std::string_view path) {
    std::string_view name = module_name(path);
    if (name.ends_with(".c")) name = module_name(name.substr(name.find('-') + 1));
    return std::string{name};
  }

  void add_locals() {
    for (const CSymbol& symbol : in_.c_symbols) {
      const auto procedure = scope_procedures_.find(symbol.scope);
      if (procedure == scope_procedures_.end()) continue;
      Function& function = out_.functions[procedure->second];
      Variable local{.name = symbol.name, .scope = function.name};
      if (symbol.storage == CSymbol::Storage::stack) {
        local.storage = Variable::Storage::stack;
        local.stack_offset = symbol.offset;
      } else if (symbol.storage == CSymbol::Storage::register_bank && out_.frame_pointer) {
        local.address = *out_.frame_pointer + kRegisterBankFromSp + symbol.offset;
      } else {
        continue;
      }
      function.locals.push_back(std::move(local));
    }
    for (Function& function : out_.functions) size_stack_locals(function);
  }

  // They lie without gaps, so each ends at the next, and the last parameter is what the entry
  // pushes. A `register` variable breaks that: what it displaces is saved among them.
  static void size_stack_locals(Function& function) {
    std::set<int> borders{0};
    if (function.entry_push != 0) borders.insert(static_cast<int>(function.entry_push));
    for (const Variable& local : function.locals) {
      if (local.storage != Variable::Storage::stack) return;
      borders.insert(local.stack_offset);
    }
    for (Variable& local : function.locals) {
      const auto next = borders.upper_bound(local.stack_offset);
      if (next != borders.end()) local.size = std::int64_t{*next} - local.stack_offset;
    }
  }

  const Records in_;
  const CodeImage& rom_;
  LinkRecords out_;
  std::map<std::filesystem::path, const SourceFile*> files_;
  std::map<Id, std::string> c_names_;  // By symbol.
  std::set<Id> c_modules_;
  std::set<Id> overlaid_;       // Segments.
  std::set<Id> shared_;         // Symbols that another module imports.
  std::set<Place> boundaries_;  // Labels, and the ends of the modules' parts of each segment.
  std::set<Place> code_;
  std::set<Place> data_;
  std::map<std::uint32_t, std::size_t> procedures_;  // By address.
  std::map<Id, std::size_t> scope_procedures_;
};

}  // namespace
}  // namespace ld65

LinkRecords read_ld65_debug(std::string_view first, TextReader& reader, const CodeImage& rom) {
  return ld65::ProgramBuilder{ld65::read_records(first, reader), rom}.build();
}

}  // namespace tvsim
