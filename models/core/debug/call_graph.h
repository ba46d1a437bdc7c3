// Follows calls and returns in their order, for the cycles of each call and the depth of cc65's
// C stack.
#pragma once

#include <tvsim/core/units.h>

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "models/core/debug/profile.h"

namespace tvsim {

struct FlowEvent {
  enum class Kind : std::uint8_t { call, leave, tail_call, interrupt };

  Kind kind;
  std::uint8_t height;  ///< Of the frame, as StackNotes has it; for a tail call, of the pointer
  std::uint16_t site;   ///< For an interrupt, its vector
  std::uint16_t entry;
  std::uint16_t software_sp;  ///< 0 if unknown
  Cycles cycle;
};

class CallGraph {
 public:
  void follow(std::span<const FlowEvent> events);
  /// Ends every call, as a reset does.
  void leave_all(Cycles cycle);

  void add_edges_to(Profile& profile) const;
  void add_software_stacks_to(StackUse& use) const;
  std::optional<std::uint16_t> software_sp_at(unsigned height) const;

 private:
  struct Edge {
    std::uint16_t site;
    std::uint16_t entry;
    bool interrupt;
    std::uint32_t next;  ///< From the same site; 0 for none
    std::uint64_t count = 0;
    Cycles cycles;
  };
  struct OpenCall {
    Cycles since;  ///< Less the cycles in interrupts
    std::uint32_t edge;
    std::uint8_t height;
    bool interrupt;
    std::uint16_t software_sp;
  };
  struct Span {
    std::uint16_t lowest = 0xFFFF;
    std::uint16_t highest = 0;
  };

  std::uint32_t edge_for(const FlowEvent& event, bool interrupt);
  void open(const FlowEvent& event, unsigned height, bool interrupt);
  void close(Cycles cycle);
  void close_from(unsigned height, Cycles cycle);
  void tail_call(const FlowEvent& event);
  void sample(std::uint16_t software_sp);

  std::vector<Edge> edges_{1};
  std::vector<std::uint32_t> first_edge_ = std::vector<std::uint32_t>(0x10000);  // By site.
  std::vector<OpenCall> open_;
  Cycles in_interrupts_;

  std::vector<std::uint16_t> interrupted_sps_;
  std::array<Span, 2> software_stacks_;  // Outside interrupts, and inside.
};

}  // namespace tvsim
