#include "platforms/formats/debug/ld65_records.h"

#include <fmt/core.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <map>
#include <utility>

#include "platforms/formats/debug/link_records.h"
#include "support/text.h"

namespace tvsim::ld65 {
namespace {

constexpr std::int64_t kLargest = 0xFFFFFF;  // ld65's addresses have 24 bits.

/// One line: a kind, and then key=value,key="value",...
class Fields {
 public:
  explicit Fields(const TextReader& reader) : reader_(reader) {}

  void read(std::string_view line) {
    fields_.clear();
    kind_ = line.substr(0, line.find_first_of(" \t"));
    for (line = trim(line.substr(kind_.size())); !line.empty();) {
      const std::size_t equals = line.find('=');
      if (equals == std::string_view::npos) reader_.fail(quote(line) + " is not key=value");
      const std::string_view key = trim(line.substr(0, equals));
      line.remove_prefix(equals + 1);
      const bool quoted = line.starts_with('"');
      // ld65 escapes nothing, so only a quote before a comma or the end closes a text.
      std::size_t end = line.find(quoted ? "\"," : ",", quoted ? 1 : 0);
      if (quoted && end == std::string_view::npos) {
        if (line.size() < 2 || !line.ends_with('"')) reader_.fail("a quote is not closed");
        end = line.size() - 1;
      }
      fields_.emplace_back(key, quoted ? line.substr(1, end - 1) : trim(line.substr(0, end)));
      line.remove_prefix(end >= line.size() - 1 ? line.size() : end + (quoted ? 2 : 1));
    }
  }

  std::string_view kind() const { return kind_; }

  std::optional<std::string_view> find(std::string_view key) const {
    const auto field = std::ranges::find(fields_, key, &Field::first);
    return field == fields_.end() ? std::nullopt : std::optional{field->second};
  }

  std::string_view text(std::string_view key) const {
    const auto value = find(key);
    if (!value) reader_.fail(fmt::format("this {} record has no '{}'", quote(kind_), key));
    return *value;
  }

  std::int32_t number(std::string_view key, std::int64_t least = 0) const {
    return to_number(key, text(key), least);
  }

  std::int32_t to_number(std::string_view key, std::string_view digits, std::int64_t least) const {
    const auto value = record_number(digits);
    if (!value || *value < least || *value > kLargest)
      reader_.fail(fmt::format("{} cannot be {}", quote(key), quote(digits)));
    return static_cast<std::int32_t>(*value);
  }

 private:
  using Field = std::pair<std::string_view, std::string_view>;

  const TextReader& reader_;
  std::string_view kind_;
  std::vector<Field> fields_;
};

class RecordReader {
 public:
  explicit RecordReader(TextReader& reader) : reader_(reader), fields_(reader) {}

  Records read(std::string_view first) {
    fields_.read(first);
    if (fields_.number("major") != 2)
      reader_.fail("only version 2 of ld65's debug file can be read; use cc65 2.14 or later");
    while (const auto line = reader_.next_line()) {
      const std::string_view text = trim(*line);
      if (text.empty() || text.starts_with('#') || text.starts_with(';')) continue;
      fields_.read(text);
      read_record();
    }
    check_references();
    return std::move(records_);
  }

 private:
  /// The highest id of one kind of record that another refers to.
  struct Highest {
    Id id = 0;
    std::size_t line = 0;
  };

  Id refer(std::string_view kind, Id id) {
    Highest& highest = highest_[kind];
    if (highest.line == 0 || id > highest.id) highest = {id, reader_.line_number()};
    return id;
  }

  Id id(std::string_view key, std::string_view kind) { return refer(kind, fields_.number(key)); }

  std::optional<Id> optional_id(std::string_view key, std::string_view kind) {
    return fields_.find(key) ? std::optional{id(key, kind)} : std::nullopt;
  }

  std::vector<Id> ids(std::string_view key, std::string_view kind) {
    std::vector<Id> list;
    if (const auto text = fields_.find(key)) {
      for (const std::string_view digits : record_pieces(*text, '+'))
        list.push_back(refer(kind, fields_.to_number(key, digits, 0)));
    }
    return list;
  }

  std::string name() const { return printable(fields_.text("name")); }

  /// ld65 numbers each kind of record from 0, but writes lines out of order.
  template <class Record>
  void store(std::string_view kind, std::vector<Record>& list, Record record) {
    order_[kind].emplace_back(fields_.number("id"), reader_.line_number());
    list.push_back(std::move(record));
  }

  Line line() {
    // Within a macro it has a count, but not always a type.
    const int kind =
        fields_.find("type") ? fields_.number("type") : (fields_.find("count") ? 2 : 0);
    return {id("file", "file"), static_cast<unsigned>(fields_.number("line")),
            static_cast<Line::Kind>(std::min(kind, 2)), ids("span", "span")};
  }

  Symbol symbol() {
    Symbol symbol{.name = name(), .scope = optional_id("scope", "scope")};
    if (const std::string_view type = fields_.text("type"); type == "lab") {
      symbol.kind = Symbol::Kind::label;
      symbol.value = fields_.number("val");
      symbol.segment = optional_id("seg", "seg");
    } else if (type == "imp") {
      symbol.kind = Symbol::Kind::import;
      symbol.exported = optional_id("exp", "sym");
      symbol.uses = ids("ref", "line");
    }
    return symbol;
  }

  CSymbol c_symbol() {
    using enum CSymbol::Storage;
    const std::string_view storage = fields_.text("sc");
    return {name(), id("scope", "scope"),
            storage == "auto" ? stack : (storage == "reg" ? register_bank : fixed),
            fields_.find("offs") ? fields_.number("offs", -kLargest) : 0,
            optional_id("sym", "sym")};
  }

  void read_record() {
    const auto amount = [this](std::string_view key) -> std::uint32_t {
      return fields_.number(key);
    };
    if (const std::string_view kind = fields_.kind(); kind == "line") {
      store("line", records_.lines, line());
    } else if (kind == "span") {
      store("span", records_.spans,
            {id("seg", "seg"), amount("start"), amount("size"), optional_id("type", "type")});
    } else if (kind == "sym") {
      store("sym", records_.symbols, symbol());
    } else if (kind == "csym") {
      store("csym", records_.c_symbols, c_symbol());
    } else if (kind == "scope") {
      store("scope", records_.scopes,
            {id("mod", "mod"), optional_id("parent", "scope"), optional_id("sym", "sym"),
             ids("span", "span")});
    } else if (kind == "seg") {
      store("seg", records_.segments,
            {name(), amount("start"), amount("size"), fields_.find("oname").has_value()});
    } else if (kind == "file") {
      store("file", records_.files, name());
    } else if (kind == "mod") {
      store("mod", records_.modules, id("file", "file"));
    } else if (kind == "type") {
      store("type", records_.types, std::string{fields_.text("val")});
    } else if (kind == "info") {
      // Its count of files takes in those of unused library modules.
      for (const char* counted : {"csym", "scope", "span", "sym"}) {
        if (fields_.find(counted)) promised_[counted] = fields_.number(counted);
      }
    }
  }

  /// Puts each record at the index of its id.
  template <class Record>
  void arrange(std::string_view kind, std::vector<Record>& list) {
    const auto& order = order_[kind];
    std::vector<Record> arranged(list.size());
    std::vector<bool> taken(list.size());
    for (std::size_t index = 0; index < list.size(); ++index) {
      const auto [id, line] = order[index];
      if (id >= list.size() || taken[id]) {
        throw InputError(
            reader_.path(), line,
            fmt::format("{} {} is out of sequence, so records are missing or repeated", kind, id));
      }
      taken[id] = true;
      arranged[id] = std::move(list[index]);
    }
    list = std::move(arranged);
    if (const Highest& highest = highest_[kind]; highest.line != 0 && highest.id >= list.size()) {
      throw InputError(reader_.path(), highest.line,
                       fmt::format("there is no {} {}; is the file cut short?", kind, highest.id));
    }
    if (list.size() < promised_[kind]) {
      throw InputError(reader_.path(),
                       fmt::format("it has {} of its {} {} records, so is cut short", list.size(),
                                   promised_[kind], kind));
    }
  }

  void check_references() {
    arrange("csym", records_.c_symbols);
    arrange("file", records_.files);
    arrange("line", records_.lines);
    arrange("mod", records_.modules);
    arrange("seg", records_.segments);
    arrange("span", records_.spans);
    arrange("scope", records_.scopes);
    arrange("sym", records_.symbols);
    arrange("type", records_.types);
  }

  TextReader& reader_;
  Fields fields_;
  Records records_;
  // By the kind of record, as a literal.
  std::map<std::string_view, std::vector<std::pair<Id, std::size_t>>> order_;
  std::map<std::string_view, Highest> highest_;
  std::map<std::string_view, std::size_t> promised_;
};

}  // namespace

Records read_records(std::string_view first, TextReader& reader) {
  return RecordReader{reader}.read(first);
}

}  // namespace tvsim::ld65
