// The requests that look at the board, or set a value in it. Each returns its response's body, or
// throws an InputError.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "tools/debug/evaluate.h"
#include "tools/debug/sources.h"

namespace tvsim::debug {

class Inspector {
 public:
  Inspector(const Board& board, Cores& cores, const Sources& sources)
      : board_(board), cores_(cores), sources_(sources) {}

  /// The CPU whose names are meant when a request gives no frame.
  void focus(Core* core) { focus_ = core; }
  int focused_thread() const { return focus_ != nullptr ? focus_->id : 1; }
  /// The editor's references to values last only until the board goes on.
  void forget_references() { references_.clear(); }

  Json threads(const Members& arguments);
  Json stack_trace(const Members& arguments);
  Json scopes(const Members& arguments);
  Json variables(const Members& arguments);
  Json evaluate(const Members& arguments);
  Json set_variable(const Members& arguments);
  Json set_expression(const Members& arguments);
  Json data_breakpoint_info(const Members& arguments);
  Json read_memory(const Members& arguments);
  Json write_memory(const Members& arguments);
  Json disassemble(const Members& arguments);

 private:
  struct Named {
    Value value;
    std::string
        expression;  ///< What gives it again. Empty for a scope whose members need no prefix.
    Scope scope;
  };

  Scope scope_of(const Members& arguments);
  std::int64_t refer_to(Named named);
  const Named& referred(const Members& arguments) const;
  Named child(const Members& arguments) const;
  Json shown(Named named, bool hex, const char* text_key);
  Json assigned(Named named, const Members& arguments);

  const Board& board_;
  Cores& cores_;
  const Sources& sources_;
  Core* focus_ = cores_.first();
  std::map<std::int64_t, Named> references_;
  std::int64_t last_reference_ = 0;
};

}  // namespace tvsim::debug
