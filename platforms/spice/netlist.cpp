#include "platforms/spice/netlist.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <span>

#include "models/core/names.h"
#include "platforms/spice/elements.h"
#include "support/text.h"

namespace tvsim::spice {
namespace {

// Files that each include the next twice would otherwise make a deck of any size.
constexpr std::size_t kMostCards = 1'000'000;
constexpr std::size_t kDeepestInclude = 50;

constexpr std::string_view kCircuitCards =
    ".model .subckt .ends .param .params .func .global .ic .nodeset .temp .if .elseif .else .endif";
constexpr std::string_view kAnalysisCards =
    ".tran .op .ac .dc .noise .tf .pz .sens .disto .pss .sp .step .four .meas .measure .print "
    ".plot .probe .save .width .csparam";
constexpr std::string_view kIdleCards = ".title .backanno .end .endl";
// Any other word on an option card would set a variable of ngspice's command interpreter.
constexpr std::string_view kSolverOptions =
    "abstol badmos3 chgtol cshunt defad defas defl defw gmin gminsteps gshunt itl1 itl2 itl4 itl6 "
    "maxord method noopiter pivrel pivtol reltol rseries rshunt scale srcsteps temp tnom trtol "
    "vntol xmu";
constexpr std::string_view kModelsThatReachOut =
    "d_cosim d_process d_source d_state file_source filesource nbjt nbjt2 numd numd2 numos table2d "
    "table3d xfer";

bool is_among(std::string_view list, std::string_view word) {
  return std::ranges::count(split_words(list), word) != 0;
}

/// What follows the keyword, in its own case. Quotes keep a name with spaces whole.
std::vector<std::string> operands_of(const Card& card) {
  std::vector<std::string> operands;
  std::string_view rest = trim(std::string_view{card.text}.substr(card.keyword().size()));
  while (!rest.empty()) {
    const bool quoted = rest.starts_with('"') || rest.starts_with('\'');
    const std::size_t end = std::min(rest.find(quoted ? rest.front() : ' ', 1), rest.size());
    operands.emplace_back(quoted ? rest.substr(1, end - 1) : rest.substr(0, end));
    rest = trim(rest.substr(std::min(end + 1, rest.size())));
  }
  return operands;
}

/// The cards between `cards`' first, if that is `.lib NAME`, and its `.endl`.
std::optional<std::span<const Card>> section_at(std::span<const Card> cards) {
  // With no `.endl` before the next like it, such a card names a file.
  const auto may_open = [](const Card& card) {
    return card.keyword() == ".lib" && operands_of(card).size() == 1;
  };
  if (!may_open(cards.front())) return {};
  const auto end = std::find_if(cards.begin() + 1, cards.end(), [&](const Card& card) {
    return may_open(card) || card.keyword() == ".endl";
  });
  if (end == cards.end() || may_open(*end)) return {};
  return std::span{cards.begin() + 1, end};
}

bool looks_like_element(const Card& title) {
  const std::vector<std::string> words = title.words();
  return words.size() >= 4 && (words[0].find_first_of("0123456789") != std::string::npos ||
                               words[3].find_first_of("0123456789{") == 0);
}

void check_model(const Card& card) {
  const std::vector<std::string> words = card.words();
  if (words.size() < 3 || std::isalpha(static_cast<unsigned char>(words[2].front())) == 0) {
    card.refuse("'.model' needs a name and then a type");
  }
  for (const std::string& word : std::span{words}.subspan(2)) {
    if (is_among(kModelsThatReachOut, word)) {
      card.refuse(quote(word) + " models use files or programs, which a netlist may not do");
    }
  }
}

class NetlistReader {
 public:
  Netlist read(const std::filesystem::path& file, Dialect dialect);

 private:
  void take_all(std::span<const Card> cards);
  void take(const Card& card);
  void include(const Card& card);
  void take_options(const Card& card);
  void note(const Card& card, const std::string& text);

  Netlist netlist_;
  std::map<std::filesystem::path, std::vector<Card>> files_;
  std::size_t depth_ = 0;
  std::size_t cards_seen_ = 0;
  std::set<std::string> noted_;
};

Netlist NetlistReader::read(const std::filesystem::path& file, Dialect dialect) {
  netlist_.file = file;
  netlist_.dialect = dialect;
  std::vector<Card> cards = read_cards(file, dialect);
  const auto end = std::ranges::find(cards, ".end", &Card::keyword);
  if (const auto late = std::ranges::find(end, cards.end(), "", &Card::keyword);
      late != cards.end()) {
    note(*late, "what comes after .end is left out");
  }
  cards.erase(end, cards.end());
  if (!cards.empty() && cards.front().line == 1 && cards.front().keyword().empty()) {
    if (looks_like_element(cards.front())) {
      note(cards.front(),
           "the first line is the title, so " + quote(cards.front().words()[0]) + " is left out");
    }
    cards.erase(cards.begin());
  }
  take_all(cards);
  check_elements(netlist_.cards, dialect);
  return std::move(netlist_);
}

void NetlistReader::take_all(std::span<const Card> cards) {
  for (std::size_t index = 0; index < cards.size(); ++index) {
    if (++cards_seen_ > kMostCards) {
      cards[index].refuse(fmt::format("a netlist can have at most {} lines", kMostCards));
    }
    if (const auto section = section_at(cards.subspan(index))) {
      index += section->size();
    } else {
      take(cards[index]);
    }
  }
}

void NetlistReader::take(const Card& card) {
  const std::string keyword = card.keyword();
  if (is_among(kIdleCards, keyword)) return;
  if (keyword == ".control") return note(card, "commands are not run");
  if (is_among(".include .inc .lib", keyword)) return include(card);
  if (is_among(kAnalysisCards, keyword)) {
    const bool uic = keyword == ".tran" && std::ranges::count(card.words(), "uic") != 0;
    netlist_.uic |= uic;
    return note(card, fmt::format("{} is ignored{}, as the board runs the analysis", keyword,
                                  uic ? " but for its 'uic'" : ""));
  }
  if (card.text.find('`') != std::string::npos) {
    card.refuse("a backquote starts a command in ngspice, which a netlist may not do");
  }
  if (is_among(".options .option .opt", keyword)) return take_options(card);
  if (keyword == ".model") check_model(card);
  const bool element = std::isalpha(static_cast<unsigned char>(card.text.front())) != 0;
  if (!element && !is_among(kCircuitCards, keyword)) {
    card.refuse(quote(split_words(card.text).front()) + " is not an element or a known dot card");
  }
  netlist_.cards.push_back(card);
}

void NetlistReader::include(const Card& card) {
  std::vector<std::string> operands = operands_of(card);
  if (operands.empty()) card.refuse(quote(card.keyword()) + " needs a file's name");
  std::ranges::replace(operands[0], '\\', '/');
  const std::filesystem::path file = card.file.parent_path() / operands[0];
  std::error_code error;
  if (!std::filesystem::is_regular_file(file, error)) {
    card.refuse("there is no file " + printable(file.string()));
  }
  if (++depth_ > kDeepestInclude) card.refuse("the files include each other without end");
  if (!files_.contains(file)) files_[file] = read_cards(file, netlist_.dialect);
  std::span<const Card> cards = files_[file];
  if (card.keyword() == ".lib" && operands.size() > 1) {
    while (!cards.empty() &&
           !(section_at(cards) && same_name(operands_of(cards.front())[0], operands[1]))) {
      cards = cards.subspan(1);
    }
    if (cards.empty()) card.refuse(file.string() + " has no section " + quote(operands[1]));
    cards = section_at(cards).value_or(cards);
  }
  take_all(cards);
  --depth_;
}

void NetlistReader::take_options(const Card& card) {
  const std::vector<std::string> words = card.words(",");
  std::string spaced;
  for (const std::string& word : words) {
    spaced += (spaced.ends_with('=') || word.starts_with('=') ? "" : " ") + word;
  }
  const std::vector<std::string_view> options = split_words(spaced);
  for (const std::string_view option : std::span{options}.subspan(1)) {
    const std::string_view name = option.substr(0, option.find('='));
    if (is_among(kSolverOptions, name)) {
      netlist_.cards.push_back({fmt::format(".options {}", option), card.file, card.line});
    } else {
      note(card, "option " + quote(name) + " is ignored");
    }
  }
}

void NetlistReader::note(const Card& card, const std::string& text) {
  if (noted_.insert(card.file.string() + text).second) {
    netlist_.notices.push_back(card.place() + ": " + text);
  }
}

}  // namespace

Netlist read_netlist(const std::filesystem::path& file, Dialect dialect) {
  return NetlistReader{}.read(file, dialect);
}

}  // namespace tvsim::spice
