#include "platforms/spice/solver.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <tvsim/support/input_error.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <utility>

#include "platforms/spice/transient.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::spice {

Solver::Process::Process(const Deck& deck) {
  const auto open_pipe = [](int& from, int& to) {
    std::array<int, 2> ends{-1, -1};
    const bool opened = pipe2(ends.data(), O_CLOEXEC) == 0;
    from = ends[0];
    to = ends[1];
    return opened;
  };
  const bool ready = open_pipe(its.from_other, ours.to_other) &&
                     open_pipe(ours.from_other, its.to_other) &&
                     fcntl(ours.to_other, F_SETFL, O_NONBLOCK) == 0;
  id = ready ? fork() : -1;
  if (id == 0) serve_transient(deck, its);
  if (id < 0) {
    const std::string reason = std::generic_category().message(errno);
    close_ends();
    throw InputError(deck.netlist.file, "cannot start ngspice: " + reason);
  }
  close(std::exchange(its.to_other, -1));
}

void Solver::Process::close_ends() const {
  for (const int end : {ours.from_other, ours.to_other, its.from_other, its.to_other}) {
    if (end >= 0) close(end);
  }
}

Solver::Process::~Process() {
  close_ends();
  kill(id, SIGKILL);
  while (waitpid(id, nullptr, 0) < 0 && errno == EINTR) {
  }
}

Solver::Solver(Deck deck) : deck_(std::move(deck)) {
  await_reply({});
  if (!reply_.messages.empty()) deck_.netlist.notices.push_back(located_messages());
}

std::span<const double> Solver::advance(const Request& request) {
  // If this fails, the reason may still be waiting to be read.
  channel_.send(request);
  await_reply(request.until);
  return reply_.volts;
}

void Solver::await_reply(Time until) {
  const auto when = [until] { return until > Time{} ? " before " + format_time(until) : ""; };
  if (!channel_.receive(reply_)) {
    throw InputError(deck_.netlist.file, "ngspice crashed or was stopped" + when());
  }
  if (reply_.status == Reply::Status::no_library) {
    throw InputError(
        deck_.netlist.file,
        "a SPICE part needs ngspice's shared library; install the package libngspice0 (" +
            std::string{trim(reply_.messages.substr(0, reply_.messages.find('\n')))} + ")");
  }
  if (reply_.status == Reply::Status::failed) {
    throw InputError(located_messages() + (until > Time{} ? "\n  It stopped" + when() : ""));
  }
  if (!std::ranges::all_of(reply_.volts, [](double volts) { return std::isfinite(volts); })) {
    throw InputError(deck_.netlist.file, "an output grew without limit" + when());
  }
}

// ngspice counts the deck's lines, which mean nothing to the user.
std::string Solver::located_messages() const {
  std::string place;
  std::string text;
  std::istringstream lines{reply_.messages};
  for (std::string line; std::getline(lines, line);) {
    for (const std::string_view lead : {"line no. ", "line "}) {
      const std::size_t at = line.find(lead);
      if (at == std::string::npos) continue;
      char* end = nullptr;
      const std::size_t number = std::strtoul(&line[at + lead.size()], &end, 10);
      if (number == 0 || number > deck_.netlist.cards.size()) continue;
      const Card& card = deck_.netlist.cards[number - 1];
      if (card.line == 0) continue;
      if (place.empty()) place = card.place();
      line = fmt::format("{}{}{}{}", line.substr(0, at), lead, card.line, end);
      break;
    }
    text += "\n  " + printable(trim(line));
  }
  return (place.empty() ? deck_.netlist.file.string() : place) + ": ngspice says:" + text;
}

}  // namespace tvsim::spice
