// The breakpoints that the editor has asked for. They outlast any one run, and keep their ids.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "tools/debug/protocol/message.h"

namespace tvsim::debug {

class BreakpointBook {
 public:
  /// The `seq` of a request that the editor did not send, and awaits no answer to.
  static constexpr std::int64_t kReplayed = std::numeric_limits<std::int32_t>::max();

  static bool is_about(const Request& request);
  /// The requests that share this replace one another.
  static std::string group_of(const Request& request);
  /// The answer while there is no run to bind them to.
  static Json unbound(const Request& request);

  /// Gives each of the request's breakpoints an `id`. One that is as before keeps its own.
  void note(Request& request);
  /// What a new run must be told.
  std::vector<Request> replay() const;

 private:
  std::map<std::string, Request> latest_;
  std::int64_t next_id_ = 1;
};

}  // namespace tvsim::debug
