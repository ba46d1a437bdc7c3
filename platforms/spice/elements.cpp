#include "platforms/spice/elements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "models/core/names.h"
#include "support/text.h"

namespace tvsim::spice {
namespace {

constexpr std::string_view kDigits = "0123456789";

/// ngspice stops at the mark in "4k7" or "4,7k", and takes what came before.
void check_number(const Card& element, std::string_view value, Dialect dialect) {
  const std::size_t mark = value.find_first_not_of(kDigits);
  if (mark == value.npos || value.find_first_of(kDigits, mark) != mark + 1) return;
  const std::string_view letters = "fgkmnprtu";
  if (value[mark] == ',' ||
      (dialect != Dialect::ltspice && letters.find(value[mark]) != letters.npos)) {
    element.refuse("ngspice would misread " + quote(value) + "; write it with a decimal point");
  }
}

/// `defined` has the names of the models and parameters.
void check_value(const Card& element, const std::vector<std::string>& words,
                 const std::set<std::string>& defined, Dialect dialect) {
  if (words.size() < 4) element.refuse(quote(words[0]) + " needs two nodes and a value");
  const std::string& value = words[3];
  const auto in_name = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_';
  };
  if (kDigits.find(value.front()) != kDigits.npos) {
    check_number(element, value, dialect);
  } else if (words.size() == 4 && std::ranges::all_of(value, in_name) && !defined.contains(value)) {
    element.refuse(fmt::format("{} has no value: {} is not a number, a model or a parameter",
                               quote(words[0]), quote(value)));
  }
}

}  // namespace

void check_elements(std::span<const Card> cards, Dialect dialect) {
  std::set<std::string> defined;
  std::set<std::string> called;
  for (const Card& card : cards) {
    if (!card.is_kind(".x")) continue;
    for (std::string& word : card.words("(),=:")) {
      (card.is_kind("x") ? called : defined).insert(std::move(word));
    }
  }
  // A vendor's library has much that the circuit does not use.
  int unused_depth = 0;
  for (const Card& card : cards) {
    const std::string keyword = card.keyword();
    if (keyword == ".subckt") {
      const std::vector<std::string> heading = card.words();
      if (heading.size() < 2) card.refuse("'.subckt' needs a name");
      if (unused_depth > 0 || !called.contains(heading[1])) ++unused_depth;
    }
    if (keyword == ".ends" && unused_depth > 0) --unused_depth;
    if (!keyword.empty() || unused_depth > 0) continue;
    const std::vector<std::string> words = card.words("");
    if (words.size() == 2 && words[1].starts_with("__")) {
      card.refuse("KiCad has no model for " + quote(words[0]) +
                  "; give it one, or exclude it from simulation");
    }
    if (card.is_kind("clr")) check_value(card, words, defined, dialect);
    if (card.words().size() < (card.is_kind("x") ? 2 : 3)) {
      card.refuse(quote(words[0]) + " needs its nodes");
    }
  }
}

std::vector<std::string> nodes_of(const Card& element) {
  // Brackets may be part of a name, as in KiCad's "Net-(R1-Pad2)", or stand round the nodes.
  std::vector<std::string> nodes = element.words(",");
  const bool has_two = element.is_kind("bcdfhilrvw");
  if (nodes.size() < 3 || nodes[1].starts_with('(')) nodes = element.words();
  if (has_two && nodes.size() > 3) nodes.resize(3);
  nodes.erase(nodes.begin());
  if (!has_two) {
    const std::vector<std::string> pieces = element.words("(),=[]");
    nodes.insert(nodes.end(), pieces.begin() + 1, pieces.end());
  }
  const std::string text = to_lower(element.text);
  for (std::size_t at = text.find("v("); at != text.npos; at = text.find("v(", at + 1)) {
    const Card operands{text.substr(at + 2, text.find_first_of("()", at + 2) - at - 2)};
    for (std::string& node : operands.words(",")) nodes.push_back(std::move(node));
  }
  return nodes;
}

bool only_follows_inputs(std::span<const Card> cards) {
  const auto is_steady_word = [](const std::string& word) {
    return std::isalpha(static_cast<unsigned char>(word.front())) == 0 || word == "dc" ||
           word == "ac";
  };
  return std::ranges::all_of(cards, [&](const Card& card) {
    if (to_lower(card.text).find("time") != std::string::npos) return false;
    if (!card.is_kind("iv")) return card.is_kind(".*bcdefghjklmqrxz");
    const std::vector<std::string> words = card.words();
    return words.size() < 3 || std::all_of(words.begin() + 3, words.end(), is_steady_word);
  });
}

}  // namespace tvsim::spice
