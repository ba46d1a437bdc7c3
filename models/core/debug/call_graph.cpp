#include "models/core/debug/call_graph.h"

#include <algorithm>

namespace tvsim {

[[gnu::flatten]] void CallGraph::follow(std::span<const FlowEvent> events) {
  for (const FlowEvent& event : events) {
    if (event.kind == FlowEvent::Kind::tail_call) {
      tail_call(event);
      continue;
    }
    const bool interrupt = event.kind == FlowEvent::Kind::interrupt;
    if (!interrupt) sample(event.software_sp);
    // This also ends the calls whose return addresses the firmware has thrown away.
    close_from(event.height, event.cycle);
    if (event.kind != FlowEvent::Kind::leave) open(event, event.height, interrupt);
  }
}

void CallGraph::leave_all(Cycles cycle) { close_from(0, cycle); }

std::uint32_t CallGraph::edge_for(const FlowEvent& event, bool interrupt) {
  std::uint32_t& first = first_edge_[event.site];
  for (std::uint32_t index = first; index != 0; index = edges_[index].next) {
    if (edges_[index].entry == event.entry && edges_[index].interrupt == interrupt) return index;
  }
  edges_.push_back({event.site, event.entry, interrupt, first});
  return first = static_cast<std::uint32_t>(edges_.size() - 1);
}

void CallGraph::open(const FlowEvent& event, unsigned height, bool interrupt) {
  const std::uint32_t edge = edge_for(event, interrupt);
  ++edges_[edge].count;
  open_.push_back({event.cycle - in_interrupts_, edge, static_cast<std::uint8_t>(height), interrupt,
                   event.software_sp});
  if (interrupt) interrupted_sps_.push_back(event.software_sp);
}

void CallGraph::close(Cycles cycle) {
  const OpenCall& call = open_.back();
  const Cycles spent = cycle - in_interrupts_ - call.since;
  edges_[call.edge].cycles += spent;
  if (call.interrupt) {
    in_interrupts_ += spent;
    interrupted_sps_.pop_back();
  }
  open_.pop_back();
}

void CallGraph::close_from(unsigned height, Cycles cycle) {
  while (!open_.empty() && open_.back().height >= height) close(cycle);
}

// It shares its caller's frame, and so ends with it.
void CallGraph::tail_call(const FlowEvent& event) {
  sample(event.software_sp);
  close_from(event.height, event.cycle);
  const unsigned height = open_.empty() ? 0 : open_.back().height;
  // Functions that jump to each other for ever must not pile up.
  const std::uint32_t edge = edge_for(event, false);
  for (std::size_t index = open_.size(); index-- > 0 && open_[index].height == height;) {
    if (open_[index].edge != edge) continue;
    while (open_.size() > index) close(event.cycle);
  }
  open(event, height, false);
}

// An interrupt may find the pointer half changed, so a handler's counts only once it differs.
void CallGraph::sample(std::uint16_t software_sp) {
  if (software_sp == 0) return;
  const bool in_handler = !interrupted_sps_.empty();
  if (in_handler && software_sp == interrupted_sps_.back()) return;
  Span& span = software_stacks_[in_handler ? 1 : 0];
  span = {std::min(span.lowest, software_sp), std::max(span.highest, software_sp)};
}

void CallGraph::add_edges_to(Profile& profile) const {
  for (const Edge& edge : std::span{edges_}.subspan(1)) {
    const auto cycles = static_cast<std::uint64_t>(edge.cycles.count);
    if (edge.interrupt) {
      profile.handlers.push_back({edge.site, edge.entry, edge.count, cycles});
    } else {
      profile.calls.push_back({edge.site, edge.entry, edge.count, cycles});
    }
  }
}

void CallGraph::add_software_stacks_to(StackUse& use) const {
  const auto mark = [](Span span) -> std::optional<StackUse::Mark> {
    if (span.lowest > span.highest) return std::nullopt;
    return StackUse::Mark{static_cast<unsigned>(span.highest - span.lowest), span.lowest};
  };
  const auto& [main, handlers] = software_stacks_;
  if (handlers.lowest <= main.highest && main.lowest <= handlers.highest) {
    use.software =
        mark({std::min(main.lowest, handlers.lowest), std::max(main.highest, handlers.highest)});
  } else {
    use.software = mark(main);
    use.handlers_software = mark(handlers);
  }
}

std::optional<std::uint16_t> CallGraph::software_sp_at(unsigned height) const {
  const auto call = std::find_if(open_.rbegin(), open_.rend(),
                                 [height](const OpenCall& each) { return each.height == height; });
  if (call == open_.rend() || call->software_sp == 0) return std::nullopt;
  return call->software_sp;
}

}  // namespace tvsim
