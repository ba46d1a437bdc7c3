// The .M51 listing of Keil's BL51 or L51: a link map of segments, and a table of symbols and lines.
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <map>

#include "models/core/names.h"
#include "platforms/formats/debug/link_records.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim {
namespace {

class KeilReader {
 public:
  explicit KeilReader(TextReader& reader) : reader_(reader) {}

  LinkRecords read() {
    out_.instruction_set = InstructionSet::mcs51;
    while (const auto line = reader_.next_line()) read_line(trim(*line));
    if (!module_.name.empty()) reader_.fail("it ends within a module, so is cut short");
    if (section_ != Section::symbols) {
      throw InputError(reader_.path(),
                       "it has no symbol table; compile with DEBUG, and link without NOSYMBOLS");
    }
    return std::move(out_);
  }

 private:
  using Words = std::vector<std::string_view>;
  enum class Section : std::uint8_t { other, inputs, link_map, symbols };

  struct Segment {
    AddressRange range;
    bool constants = false;
  };
  struct Procedure {
    std::string name;
    std::vector<SourceLine> lines;
    std::vector<Variable> locals;
  };
  struct Module {
    std::string name;
    std::vector<Variable> code_symbols;
    std::vector<Procedure> procedures;
    std::vector<SourceLine> assembly_lines;
    bool in_procedure = false;
  };

  void read_line(std::string_view line) {
    const Words words = split_words(line);
    if (line.starts_with("INPUT MODULES")) {
      section_ = Section::inputs;
    } else if (line.starts_with("LINK MAP OF")) {
      section_ = Section::link_map;
    } else if (line.starts_with("OVERLAY MAP OF")) {
      section_ = Section::other;
    } else if (line.starts_with("SYMBOL TABLE OF")) {
      section_ = Section::symbols;
    } else if (section_ == Section::inputs) {
      read_input(line);
    } else if (section_ == Section::link_map && words.size() >= 4) {
      read_segment(words);
    } else if (section_ == Section::symbols && words.size() >= 2) {
      read_symbol(words);
    }
  }

  /// ".\Objects\Tuner.obj (TUNER)", which alone keeps the case of the source's name.
  void read_input(std::string_view line) {
    const std::size_t open = line.rfind(" (");
    if (open == std::string_view::npos || !line.ends_with(')')) return;
    const std::string_view object = trim(line.substr(0, open));
    if (to_lower(object).ends_with(".lib")) return;
    stems_[std::string{line.substr(open + 2, line.size() - open - 3)}] =
        printable(module_name(object));
  }

  std::uint32_t address(std::string_view text) const {
    const auto value = hex_number(without_hex_mark(text));
    if (!value || *value > 0x10000) reader_.fail(quote(text) + " is not an address");
    return *value;
  }

  /// "CODE 0003H 0021H UNIT ?PR?MAIN?TUNER"
  void read_segment(const Words& words) {
    if (words[0].starts_with("BANK"))
      reader_.fail("the program is banked, and the MTV has no banks");
    if (words[0] != "CODE") return;
    const std::uint32_t first = address(words[1]);
    const std::uint32_t size = address(words[2]);
    if (size == 0) return;
    segments_[first] = {{first, first + size - 1}, words.back().starts_with("?CO?")};
    out_.ends.push_back(first + size);
  }

  const Segment* segment_at(std::uint32_t at) const {
    const auto above = segments_.upper_bound(at);
    if (above == segments_.begin() || !std::prev(above)->second.range.contains(at)) return nullptr;
    return &std::prev(above)->second;
  }

  /// "D:0008H", or "B:0020H.3". Empty for a plain number, N:.
  std::optional<Variable> located(std::string_view value) const {
    const Words parts = record_pieces(value.substr(2), '.');
    Variable variable{.address = address(parts[0])};
    const std::uint32_t at = variable.address;
    switch (value[0]) {
      case 'C':
        variable.space = AddressSpace::code;
        break;
      case 'X':
        variable.space = AddressSpace::external;
        break;
      case 'D':
        variable.space = at < 0x80 ? AddressSpace::memory : AddressSpace::sfr;
        break;
      case 'I':
        break;
      case 'B': {
        const auto bit = parts.size() == 2 ? record_number(parts[1]) : std::nullopt;
        const bool in_ram = at >= 0x20 && at < 0x30;
        if (!bit || *bit < 0 || *bit > 7 || (!in_ram && (at < 0x80 || at > 0xFF || at % 8 != 0)))
          reader_.fail(quote(value) + " is not a bit");
        variable.space = AddressSpace::bit;
        variable.address = (in_ram ? (at - 0x20) * 8 : at) + *bit;
        variable.size = 1;
        break;
      }
      default:
        return std::nullopt;
    }
    return variable;
  }

  void read_symbol(const Words& words) {
    const std::string_view kind = words[1];
    const std::string name = words.size() > 2 ? printable(words[2]) : "";
    if (words[0].starts_with("---")) {
      if (kind == "MODULE") module_ = {name};
      if (kind == "PROC") module_.procedures.push_back({name});
      if (kind == "PROC" || kind == "ENDPROC") module_.in_procedure = kind == "PROC";
      if (kind == "ENDMOD") end_module();
      return;
    }
    if (kind != "PUBLIC" && kind != "SYMBOL" && kind != "LINE#") return;
    if (words[0].size() < 3 || words[0][1] != ':' || name.empty())
      reader_.fail("this is not an address, a kind and a name");
    std::optional<Variable> variable = located(words[0]);
    if (!variable || name == "_ICE_DUMMY_") return;
    if (kind == "LINE#") return add_line(variable->address, name);
    variable->name = name;
    if (kind == "SYMBOL") variable->scope = stem();
    if (module_.in_procedure) {
      add_local(std::move(*variable));
    } else if (variable->space == AddressSpace::code) {
      module_.code_symbols.push_back(std::move(*variable));
    } else if (!name.starts_with('?')) {
      out_.variables.push_back(std::move(*variable));
    }
  }

  void add_line(std::uint32_t at, std::string_view digits) {
    const auto number = record_number(digits);
    if (!number || *number < 0 || *number > 0xFFFFFF)
      reader_.fail(quote(digits) + " is not a line number");
    (module_.in_procedure ? module_.procedures.back().lines : module_.assembly_lines)
        .push_back({{at, at}, nullptr, static_cast<unsigned>(*number)});
  }

  void add_local(Variable local) {
    if (local.name.starts_with('?') || local.name.starts_with("L?")) return;
    if (local.space == AddressSpace::memory && local.address < 8) {
      local.storage = Variable::Storage::registers;
      local.registers = {"r" + std::to_string(local.address)};
    }
    module_.procedures.back().locals.push_back(std::move(local));
  }

  std::string stem() const {
    const auto known = stems_.find(module_.name);
    return known != stems_.end() ? known->second : to_lower(module_.name);
  }

  const SourceFile* source(const char* extension) {
    return &out_.files.emplace_back(SourceFile{stem() + extension, stem() + extension});
  }

  /// Lines end with their segment.
  void add_segment_lines(std::vector<SourceLine> lines, const SourceFile* file, bool compiled) {
    std::map<std::uint32_t, std::vector<SourceLine>> by_end;
    for (SourceLine& line : lines) {
      line.file = file;
      if (const Segment* segment = segment_at(line.range.first))
        by_end[segment->range.last].push_back(line);
    }
    const std::size_t before = out_.lines.size();
    for (auto& [last, starts] : by_end) add_lines(std::move(starts), last, out_);
    // None is certain, as the tables of a `switch` lie among the instructions.
    for (std::size_t index = before; index < out_.lines.size(); ++index) {
      const AddressRange range = out_.lines[index].range;
      if (compiled || range.size() <= 3) out_.code.push_back({range, false});
    }
  }

  /// A PROC's name is in capitals. Its symbol has the source's, after "_" if it takes arguments in
  /// registers, or "_?" if it is reentrant.
  void add_function(Procedure& procedure, const Variable& symbol, const SourceFile* file) {
    const Segment* segment = segment_at(symbol.address);
    if (segment == nullptr) return;
    const std::size_t mark = symbol.name.starts_with("_?") ? 2 : symbol.name.starts_with('_');
    Function function{.name = symbol.name.substr(mark),
                      .label = symbol.name,
                      .range = segment->range,
                      .entry = symbol.address,
                      .compiled = true,
                      .locals = std::move(procedure.locals)};
    for (Variable& local : function.locals) local.scope = function.name;
    if (!procedure.lines.empty()) {
      function.file = file;
      function.line = std::ranges::min(procedure.lines, {}, &SourceLine::number).number;
    }
    out_.functions.push_back(std::move(function));
    add_segment_lines(std::move(procedure.lines), file, true);
  }

  void end_module() {
    using enum LinkRecords::Label::Use;
    std::map<std::string, const Variable*> by_name;
    for (const Variable& symbol : module_.code_symbols) {
      const Segment* segment = segment_at(symbol.address);
      const bool constant = segment != nullptr && segment->constants;
      by_name[to_lower(symbol.name)] = &symbol;
      out_.labels.push_back({symbol.name, symbol.address, constant ? mark : routine});
      if (constant) out_.variables.push_back(symbol);
    }
    const SourceFile* c_file = module_.procedures.empty() ? nullptr : source(".c");
    for (Procedure& procedure : module_.procedures) {
      // Code that the optimiser shares, such as L?0012, has a PROC but no symbol of the module's.
      const auto symbol = by_name.find(to_lower(procedure.name));
      if (symbol != by_name.end()) add_function(procedure, *symbol->second, c_file);
    }
    if (!module_.assembly_lines.empty()) {
      add_segment_lines(std::move(module_.assembly_lines),
                        c_file != nullptr ? c_file : source(".a51"), false);
    }
    module_ = {};
  }

  TextReader& reader_;
  LinkRecords out_;
  Section section_ = Section::other;
  std::map<std::string, std::string> stems_;  // By module.
  std::map<std::uint32_t, Segment> segments_;
  Module module_;
};

}  // namespace

LinkRecords read_keil_map(TextReader& reader) { return KeilReader{reader}.read(); }

}  // namespace tvsim
