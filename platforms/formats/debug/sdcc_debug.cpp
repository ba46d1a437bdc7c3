// SDCC's .cdb. The compiler's records declare things, and the linker's L: records place them.
#include <algorithm>
#include <map>
#include <set>

#include "platforms/formats/debug/link_records.h"
#include "platforms/formats/debug/sdcc_types.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim {
namespace {

constexpr std::uint8_t kRet = 0x22;
constexpr std::uint8_t kReti = 0x32;
constexpr std::uint8_t kJmpIndirect = 0x73;
constexpr std::uint8_t kMovDptr = 0x90;

class CdbReader {
 public:
  CdbReader(TextReader& reader, const CodeImage& rom) : reader_(reader), rom_(rom) {}

  LinkRecords read(std::string_view first) {
    out_.instruction_set = InstructionSet::mcs51;
    for (std::optional line = first; line; line = reader_.next_line()) read_record(trim(*line));
    add_functions();
    add_variables();
    add_assembly_lines();
    return std::move(out_);
  }

 private:
  /// An F: or S: record: "G$count$0_0$0({1}SC:U),E,0,0".
  struct Declaration {
    std::string scope;  // G, Fmodule or Lmodule.function
    std::string name;
    const DataType* type = nullptr;
    std::vector<std::string> fields;
  };
  struct AssemblyLine {
    std::string module;
    unsigned number = 0;
  };

  /// The level and block tell locals apart. For others, the two kinds of record spell them
  /// differently.
  std::string key_of(std::string_view symbol) const {
    const auto pieces = record_pieces(symbol, '$');
    if (pieces.size() < 2 || pieces[0].empty()) reader_.fail(quote(symbol) + " is not a symbol");
    return std::string{symbol.starts_with('L')
                           ? symbol
                           : symbol.substr(0, pieces[0].size() + 1 + pieces[1].size())};
  }

  void declare(std::string_view text, std::map<std::string, Declaration>& list) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find("),");
    if (close == std::string_view::npos || open > close)
      reader_.fail("this record has no type and address space");
    const std::string key = key_of(text.substr(0, open));
    const auto pieces = record_pieces(key, '$');
    const auto fields = record_pieces(text.substr(close + 2), ',');
    if (fields.size() < 3) reader_.fail("this record is cut short");
    Declaration declared{printable(pieces[0]),
                         printable(pieces[1]),
                         types_.type(text.substr(open + 1, close - open - 1)),
                         {fields.begin(), fields.end()}};
    // Each module that uses a global declares it, perhaps as an array with no size.
    Declaration& known = list[key];
    if (known.type == nullptr || declared.type->size > known.type->size)
      known = std::move(declared);
  }

  void place(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const auto address =
        colon == std::string_view::npos ? std::nullopt : hex_number(text.substr(colon + 1));
    if (!address || *address > 0xFFFFFF) reader_.fail("this record does not end with an address");
    const std::string_view symbol = text.substr(0, colon);
    const auto pieces = record_pieces(symbol, '$');
    if (pieces[0] != "A" && pieces[0] != "C") {
      addresses_[key_of(symbol)] = *address;
      return;
    }
    const auto number = pieces.size() >= 3 ? record_number(pieces[2]) : std::nullopt;
    if (!number || *number < 0 || *number > 0xFFFFFF)
      reader_.fail("this record has no line number");
    if (pieces[0] == "A") {
      assembly_[*address] = {printable(pieces[1]), static_cast<unsigned>(*number)};
    } else {
      c_lines_.emplace(*address, SourceLine{{*address, *address},
                                            file(printable(pieces[1])),
                                            static_cast<unsigned>(*number)});
    }
  }

  void read_record(std::string_view line) {
    if (line.empty() || line.starts_with('#') || line.starts_with(';')) return;
    if (line.size() < 2 || line[1] != ':') reader_.fail("this is not a record of SDCC's .cdb");
    const std::string_view text = line.substr(2);
    if (line[0] == 'M') types_.begin_module();
    if (line[0] == 'F') declare(text, functions_);
    if (line[0] == 'S') declare(text, symbols_);
    if (line[0] == 'L') place(text);
    if (line[0] == 'T') {
      const std::size_t dollar = text.find('$');
      const std::size_t open = text.find('[');
      if (open == std::string_view::npos || dollar > open || !text.ends_with(']'))
        reader_.fail("this is not a structure's name and members");
      types_.define_structure(text.substr(dollar + 1, open - dollar - 1),
                              text.substr(open + 1, text.size() - open - 2));
    }
  }

  const SourceFile* file(const std::string& name) {
    auto [entry, added] = files_.try_emplace(name);
    if (added) entry->second = &out_.files.emplace_back(SourceFile{name, name});
    return entry->second;
  }

  std::optional<std::uint32_t> address_of(const std::string& key) const {
    const auto entry = addresses_.find(key);
    return entry == addresses_.end() ? std::nullopt : std::optional{entry->second};
  }

  /// The X record is at the final RET, or just past the end of a function that has none.
  std::optional<std::uint32_t> end_of(const std::string& key, AddressRange room) const {
    const auto marked = address_of("X" + key);
    if (!marked) return rom_.end_of_routine(room);
    const std::uint8_t opcode = rom_.byte(*marked).value_or(kRet);
    const bool returns = (opcode == kRet || opcode == kReti) && *marked <= room.last;
    if (*marked + (returns ? 1 : 0) <= room.first) return std::nullopt;
    return std::min(room.last, returns ? *marked : *marked - 1);
  }

  void add_functions() {
    std::map<std::uint32_t, const std::string*> starts;
    for (const auto& [key, declared] : functions_) {
      if (const auto address = address_of(key)) starts[*address] = &key;
    }
    for (auto start = starts.begin(); start != starts.end(); ++start) {
      const auto& [entry, key] = *start;
      const Declaration& declared = functions_[*key];
      const auto next = std::next(start);
      out_.labels.push_back({"_" + declared.name, entry});
      const auto last = end_of(*key, {entry, next == starts.end() ? 0xFFFFFF : next->first - 1});
      if (!last) continue;
      const bool has_details = declared.fields.size() >= 6;
      Function function{.name = declared.name,
                        .label = "_" + declared.name,
                        .range = {entry, *last},
                        .entry = entry,
                        .compiled = true,
                        .interrupt_handler = has_details && declared.fields[3] == "1"};
      if (has_details) function.register_bank = record_number(declared.fields[5]).value_or(0) & 3;
      add_c_lines(function);
      if (address_of("X" + *key) == *last + 1) bare_ends_.insert(*last + 1);
      note_instructions(function.range);
      by_key_[*key] = out_.functions.size();
      out_.functions.push_back(std::move(function));
    }
  }

  /// The address after a jump, or after a `switch`'s JMP @A+DPTR and its table of jumps.
  std::optional<std::uint32_t> after_jump(std::uint32_t address) const {
    const auto is_jump = [](const std::optional<Disassembly>& at) {
      return at && !at->continues && at->target;
    };
    if (const auto jump = rom_.decode(address); is_jump(jump)) return address + jump->size;
    if (rom_.byte(address) == kMovDptr) address += 3;
    if (rom_.byte(address++) != kJmpIndirect) return std::nullopt;
    for (std::uint32_t first_case = ~0U; address < first_case && is_jump(rom_.decode(address));) {
      const Disassembly entry = *rom_.decode(address);
      if (*entry.target > address) first_case = std::min<std::uint32_t>(first_case, *entry.target);
      address += entry.size;
    }
    return address;
  }

  /// SDCC's optimiser moves a line's mark up over a jump that ends the code before, such as a
  /// `break`. What follows a jump is not reached from it, so the line truly begins there.
  std::uint32_t true_start(std::uint32_t address, const Function& function) const {
    const std::optional<std::uint32_t> after = after_jump(address);
    if (!after || address == function.entry || !function.range.contains(*after)) return address;
    const auto next = c_lines_.upper_bound(address);
    return next == c_lines_.end() || next->first > *after ? *after : address;
  }

  void add_c_lines(Function& function) {
    std::vector<SourceLine> starts;
    for (auto at = c_lines_.lower_bound(function.entry);
         at != c_lines_.end() && at->first <= function.range.last; ++at) {
      starts.push_back(at->second);
    }
    if (starts.empty()) return;
    std::ranges::stable_sort(starts, {}, [](const SourceLine& line) {
      return std::pair{line.range.first, line.number};
    });
    // The closing brace of a function with no RET lies at the next one's entry.
    if (bare_ends_.contains(function.entry) && starts.size() > 1 &&
        starts[1].range.first == function.entry) {
      starts.erase(starts.begin());
    }
    function.file = starts.front().file;
    function.line = starts.front().number;
    for (std::size_t index = 0; index < starts.size(); ++index) {
      std::uint32_t& first = starts[index].range.first;
      if (index + 1 == starts.size() || starts[index + 1].range.first != first)
        first = true_start(first, function);
    }
    // Of two equal marks the linker keeps the later, so a function of one line loses its first.
    starts.front().range.first = function.entry;
    add_lines(std::move(starts), function.range.last, out_);
  }

  void note_instructions(AddressRange range) {
    auto at = assembly_.lower_bound(range.first);
    for (; at != assembly_.end() && at->first <= range.last; ++at) {
      compiled_modules_.insert(at->second.module);
      const auto next = std::next(at);
      const std::uint32_t last =
          next == assembly_.end() ? range.last : std::min(next->first - 1, range.last);
      // A jump table's bytes have no records, and follow a JMP @A+DPTR.
      if (last - at->first < 3)
        out_.code.push_back({{at->first, last}, rom_.byte(at->first) != kJmpIndirect});
    }
  }

  void add_assembly_lines() {
    for (auto at = assembly_.begin(); at != assembly_.end(); ++at) {
      const auto& [address, line] = *at;
      if (compiled_modules_.contains(line.module)) continue;
      const auto instruction = rom_.decode(address);
      const AddressRange range{address, address + (instruction ? instruction->size : 1) - 1};
      out_.lines.push_back({range, file(line.module + ".asm"), line.number});
      const auto next = std::next(at);
      if (next != assembly_.end() && next->first - address <= 3)
        out_.code.push_back({{address, next->first - 1}, false});
    }
  }

  std::optional<Variable> variable(const std::string& key, const Declaration& declared) const {
    static const std::map<std::string_view, AddressSpace> kSpaces{
        {"C", AddressSpace::code},   {"D", AddressSpace::code},     {"E", AddressSpace::memory},
        {"G", AddressSpace::memory}, {"F", AddressSpace::external}, {"P", AddressSpace::external},
        {"H", AddressSpace::bit},    {"J", AddressSpace::bit},      {"I", AddressSpace::sfr}};
    Variable made{.name = declared.name, .size = declared.type->size, .type = declared.type};
    const std::vector<std::string>& fields = declared.fields;
    if (fields[0] == "R") {
      made.storage = Variable::Storage::registers;
      for (std::size_t index = 3; index < fields.size(); ++index) {
        std::string name = printable(fields[index]);
        std::erase_if(name, [](char letter) { return letter == '[' || letter == ']'; });
        if (!name.empty()) made.registers.push_back(std::move(name));
      }
      if (made.registers.empty()) return std::nullopt;
    } else if (fields[0] == "B") {
      made.storage = Variable::Storage::stack;
      made.stack_offset = static_cast<std::int16_t>(record_number(fields[2]).value_or(0));
    } else {
      const auto space = kSpaces.find(fields[0]);
      const auto address = address_of(key);
      if (space == kSpaces.end() || !address) return std::nullopt;
      made.space = space->second;
      made.address = *address;
    }
    return made;
  }

  /// `scope` is "Lmodule.function".
  Function* owner_of(const std::string& scope) {
    const std::size_t dot = scope.find('.');
    const std::string name = scope.substr(dot == std::string::npos ? 1 : dot + 1);
    auto entry = by_key_.find("F" + scope.substr(1, dot - 1) + "$" + name);
    if (entry == by_key_.end()) entry = by_key_.find("G$" + name);
    return entry == by_key_.end() ? nullptr : &out_.functions[entry->second];
  }

  void add_variables() {
    for (const auto& [key, declared] : symbols_) {
      if (declared.type->kind == DataType::Kind::function) continue;
      std::optional<Variable> made = variable(key, declared);
      if (!made) continue;
      const bool fixed = made->storage == Variable::Storage::fixed;
      if (fixed && made->space == AddressSpace::code) out_.ends.push_back(made->address);
      const bool spilled = made->name.starts_with("sloc") && record_number(made->name.substr(4));
      if (spilled || made->name.starts_with("__")) continue;  // The compiler's own.
      if (declared.scope.starts_with('L')) {
        if (Function* function = owner_of(declared.scope)) {
          made->scope = function->name;
          function->locals.push_back(std::move(*made));
        }
      } else if (fixed) {
        made->scope = declared.scope.substr(1);
        if (made->space == AddressSpace::code)
          out_.labels.push_back({"_" + made->name, made->address, LinkRecords::Label::Use::mark});
        out_.variables.push_back(std::move(*made));
      }
    }
  }

  TextReader& reader_;
  const CodeImage& rom_;
  LinkRecords out_;
  SdccTypes types_{out_.types, reader_};
  std::map<std::string, Declaration> functions_;
  std::map<std::string, Declaration> symbols_;
  std::map<std::string, std::uint32_t> addresses_;
  std::map<std::string, std::size_t> by_key_;  // Into out_.functions.
  std::map<std::string, const SourceFile*> files_;
  std::multimap<std::uint32_t, SourceLine> c_lines_;
  std::map<std::uint32_t, AssemblyLine> assembly_;
  std::set<std::string> compiled_modules_;
  std::set<std::uint32_t> bare_ends_;  // Just past each function that has no RET.
};

}  // namespace

LinkRecords read_sdcc_debug(std::string_view first, TextReader& reader, const CodeImage& rom) {
  return CdbReader{reader, rom}.read(first);
}

}  // namespace tvsim
