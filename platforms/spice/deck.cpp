#include "platforms/spice/deck.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "models/core/names.h"
#include "platforms/spice/elements.h"
#include "support/name_list.h"
#include "support/text.h"

namespace tvsim::spice {
namespace {

// Beyond the longest run.
constexpr double kEndSeconds = 1e7;
constexpr std::string_view kLeftOut = "*";

bool is_ground(std::string_view node) { return node == "0" || node == "gnd"; }

/// The elements outside all subcircuits.
std::vector<Card*> top_elements(std::vector<Card>& cards) {
  std::vector<Card*> elements;
  int depth = 0;
  for (Card& card : cards) {
    const std::string keyword = card.keyword();
    if (keyword == ".subckt") ++depth;
    if (keyword == ".ends") --depth;
    if (keyword.empty() && depth == 0 && card.text != kLeftOut) elements.push_back(&card);
  }
  return elements;
}

/// How often each node outside the subcircuits is named, at most.
std::map<std::string, int> node_uses(std::vector<Card>& cards) {
  std::map<std::string, int> uses;
  for (const Card* element : top_elements(cards)) {
    for (const std::string& node : nodes_of(*element)) ++uses[node];
  }
  return uses;
}

/// KiCad writes a local label as "/NAME".
std::string node_for(const std::string& pin, const std::map<std::string, int>& nodes) {
  for (const std::string& node : {to_lower(pin), "/" + to_lower(pin)}) {
    if (is_ground(node))
      throw std::invalid_argument(quote(pin) + " is ground, and cannot be a pin");
    if (nodes.contains(node)) return node;
  }
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const auto& entry : nodes) names.push_back(entry.first);
  throw std::invalid_argument(unknown_name_message("node", pin, names));
}

/// A netlist that runs by itself has a source where the board now drives it.
void drop_stimulus(const std::string& node, Netlist& netlist) {
  for (Card* element : top_elements(netlist.cards)) {
    const std::vector<std::string> words = element->words();
    if (words.size() < 3 || !words[0].starts_with('v')) continue;
    if ((words[1] == node && is_ground(words[2])) || (words[2] == node && is_ground(words[1]))) {
      netlist.notices.push_back(fmt::format("{}: {} is left out, as the board drives {}",
                                            element->place(), quote(words[0]), quote(node)));
      element->text = kLeftOut;
    }
  }
}

/// A slip in a node's name, or a ground that has another, leaves an element doing nothing.
void note_loose_ends(const std::set<std::string>& pins, Netlist& netlist) {
  std::map<std::string, int> uses = node_uses(netlist.cards);
  for (const std::string& pin : pins) {
    if (uses[pin]++ == 0) {
      throw std::invalid_argument(quote(pin) +
                                  " has nothing on it but the source that is left out");
    }
  }
  for (const Card& card : netlist.cards) {
    if (card.keyword() != ".global") continue;
    for (const std::string& node : card.words()) ++uses[node];
  }
  for (const Card* element : top_elements(netlist.cards)) {
    if (!element->is_kind("cdlr")) continue;
    for (const std::string& node : nodes_of(*element)) {
      if (uses[node] > 1 || is_ground(node)) continue;
      netlist.notices.push_back(fmt::format("{}: nothing else is on node {}; ground is 0 or GND",
                                            element->place(), quote(node)));
    }
  }
}

}  // namespace

Deck::Deck(Netlist user_netlist, CircuitSettings circuit_settings)
    : netlist(std::move(user_netlist)), settings(std::move(circuit_settings)) {
  const std::map<std::string, int> nodes = node_uses(netlist.cards);
  std::set<std::string> taken;
  const auto take = [&](const std::string& pin) {
    std::string node = node_for(pin, nodes);
    if (!taken.insert(node).second) throw std::invalid_argument(quote(pin) + " is a pin twice");
    return node;
  };

  // Ours come first, where an unclosed subcircuit or `.if` cannot swallow them.
  std::vector<Card> ours;
  const auto add = [&](std::string text) { ours.push_back({std::move(text), netlist.file}); };
  add("* tvsim");
  for (std::size_t index = 0; index < settings.inputs.size(); ++index) {
    const std::string node = take(settings.inputs[index]);
    drop_stimulus(node, netlist);
    add(fmt::format("{0}{1} tvsim_volts{1} 0 external", kVoltsSource, index));
    add(fmt::format("{0}{1} tvsim_ohms{1} 0 external", kOhmsSource, index));
    add(fmt::format("btvsim{1} {2} tvsim_volts{1} v=i({0}{1})*v(tvsim_ohms{1})", kVoltsSource,
                    index, node));
    add(fmt::format("{}{} {} 0 0", kNetCapacitor, index, node));
  }
  for (const std::string& pin : settings.outputs) output_nodes.push_back(take(pin));
  note_loose_ends(taken, netlist);
  steady = only_follows_inputs(netlist.cards);
  // ngspice's own 7 leaves a fast RC pole a sixth of an edge out.
  const auto sets_trtol = [](const Card& card) { return card.text.starts_with(".options trtol"); };
  if (std::ranges::none_of(netlist.cards, sets_trtol)) add(".options trtol=1");
  // ngspice then keeps only the newest point.
  add(".save none");
  add(fmt::format(".tran 1n {} 0 {}{}", kEndSeconds, seconds(settings.step),
                  netlist.uic ? " uic" : ""));
  netlist.cards.insert(netlist.cards.begin(), ours.begin(), ours.end());
  netlist.cards.push_back({".end", netlist.file});
}

}  // namespace tvsim::spice
