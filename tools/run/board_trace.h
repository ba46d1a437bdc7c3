// --vcd, --pins and --trace-cpu: what goes in the trace, and under which name.
#pragma once

#include <tvsim/traces/tracer.h>

#include <deque>
#include <map>
#include <span>
#include <string>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"
#include "tools/run/options.h"
#include "tools/run/register_trace.h"
#include "tools/run/watched_data.h"

namespace tvsim::run {

class BoardTrace {
 public:
  /// `options` must name a file. `watched` goes in as well, and must outlive the run.
  BoardTrace(const Board& board, const VcdOptions& options, FileReader& files,
             std::span<const WatchedData> watched);

  Tracer& tracer() { return tracer_; }

 private:
  void add_named(const std::string& name);
  void add(const std::string& name);
  void add_match(const std::string& name, const std::string& pattern);
  void add_everything();
  void add_processor(Processor& processor, const std::string& prefix);

  const Board& board_;
  FileReader& files_;
  Time until_;
  Tracer tracer_;
  std::map<const Board::Fitted*, RegisterTrace> registers_;
  std::deque<WatchedData> variables_;
};

}  // namespace tvsim::run
