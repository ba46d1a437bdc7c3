// The types of SDCC's .cdb, such as "{6}DA2d,DA3d,SC:U" for unsigned char[2][3].
#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>

#include "platforms/formats/source_program.h"
#include "support/text_reader.h"

namespace tvsim {

class SdccTypes {
 public:
  /// The types are kept in `store`. Faults are reported at the reader's line.
  SdccTypes(std::deque<DataType>& store, const TextReader& reader)
      : store_(store), reader_(reader) {}

  /// Each module has structures of its own.
  void begin_module() {
    structures_.clear();
    known_.clear();
  }
  const DataType* type(std::string_view text);
  /// `members` is what a T: record has between its brackets.
  void define_structure(std::string_view name, std::string_view members);

 private:
  DataType* tagged(std::string_view name);
  DataType* simple(std::string_view code, bool is_signed, std::uint32_t size);
  DataType* derived(std::string_view code, const DataType* target, std::uint32_t size);
  std::uint32_t number(std::string_view digits) const;

  std::deque<DataType>& store_;
  const TextReader& reader_;
  std::map<std::string, DataType*, std::less<>> structures_;
  std::map<std::string, const DataType*, std::less<>> known_;
};

}  // namespace tvsim
