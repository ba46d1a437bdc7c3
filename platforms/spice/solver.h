// A circuit that ngspice solves, in a process of its own.
//
// The library holds one circuit, keeps the thread until its analysis ends, and crashes on some
// netlists. With a process for each, parts do not meet, and a crash loses no output.
#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <vector>

#include "platforms/spice/channel.h"
#include "platforms/spice/deck.h"

namespace tvsim::spice {

/// Every failure is an InputError, with ngspice's reason.
class Solver {
 public:
  explicit Solver(Deck deck);

  const Deck& deck() const { return deck_; }
  /// The netlist's, and ngspice's warnings about it.
  const std::vector<std::string>& notices() const { return deck_.netlist.notices; }

  /// Call it once, with the capacitance on each input.
  void start(const std::vector<double>& farads) { channel_.send(farads); }
  /// The outputs at the request's end. The first is for time 0, and gives every input.
  std::span<const double> advance(const Request& request);

 private:
  struct Process {
    explicit Process(const Deck& deck);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    void close_ends() const;

    pid_t id = 0;
    Channel::Ends ours;
    Channel::Ends its;  ///< We keep the one that it reads, so that no write of ours raises SIGPIPE.
  };

  void await_reply(Time until);
  std::string located_messages() const;

  Deck deck_;
  Process process_{deck_};
  Channel channel_{process_.ours};
  Reply reply_;
};

}  // namespace tvsim::spice
