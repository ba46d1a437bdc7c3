#include "platforms/spice/transient.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <deque>
#include <optional>

#include "platforms/spice/channel.h"
#include "platforms/spice/confinement.h"
#include "platforms/spice/ngspice_library.h"
#include "platforms/spice/pace.h"

namespace tvsim::spice {
namespace {

constexpr std::size_t kMostMessages = 12;

class Transient {
 public:
  Transient(const Deck& deck, Channel::Ends ends)
      : deck_(deck), channel_(ends), sources_(deck.settings.inputs.size()), pace_(deck.steady) {}

  [[noreturn]] void serve();

 private:
  static Transient& of(void* self) { return *static_cast<Transient*>(self); }
  void start_ngspice();
  void synchronise(NgspiceLibrary::OnStep* on_step);
  void take_over_steps();
  void load_circuit();
  void run();
  void command(std::string text) { ngspice_->command(text.data()); }
  void hear(std::string_view text);
  void answer(Reply::Status status);
  [[noreturn]] void fail(Reply::Status status = Reply::Status::failed);

  void find_vectors(const NgspiceLibrary::Point& point);
  void accept(const NgspiceLibrary::Point& point);
  void await_request();
  Time next_stop() const;
  double source_value(std::string_view name) const;

  const Deck& deck_;
  Channel channel_;
  std::optional<NgspiceLibrary> ngspice_;
  std::deque<std::string> messages_;
  Request request_;
  Reply reply_;
  // ngspice goes back in time only within a step, and no step spans a change, so no past is kept.
  std::vector<Change> sources_;
  std::size_t applied_ = 0;
  std::size_t marked_ = 0;
  Pace pace_;
  std::optional<std::size_t> time_vector_;
  std::vector<std::size_t> output_vectors_;
};

void Transient::serve() {
  try {
    ngspice_.emplace();
    start_ngspice();
    load_circuit();
    run();
  } catch (const std::exception& error) {
    messages_.emplace_back(error.what());
  }
  fail(ngspice_ ? Reply::Status::failed : Reply::Status::no_library);
}

void Transient::start_ngspice() {
  without_startup_files([this] {
    hide_process_id();
    ngspice_->init([](char* text, int, void* self) { return of(self).hear(text), 0; }, nullptr,
                   [](int, bool, bool, int, void* self) -> int { of(self).fail(); },
                   [](NgspiceLibrary::Point* point, int, int, void* self) {
                     return of(self).accept(*point), 0;
                   },
                   [](void*, int, void*) { return 0; }, nullptr, this);
  });
  synchronise(nullptr);
  command("set num_threads=1");
  command("set no_mem_check");
  if (deck_.netlist.dialect == Dialect::pspice) command("set ngbehavior=psa");
  if (deck_.netlist.dialect == Dialect::ltspice) command("set ngbehavior=ltpsa");
  messages_.clear();
  forbid_system_calls();
}

void Transient::synchronise(NgspiceLibrary::OnStep* on_step) {
  const auto source = [](double* value, double, char* name, int, void* self) {
    *value = of(self).source_value(name);
    return 0;
  };
  ngspice_->init_sync(source, source, on_step, nullptr, this);
}

// Not before the first point: with this callback, ngspice's last resort for an operating point,
// which any node between two capacitors needs, never ends.
void Transient::take_over_steps() {
  synchronise(
      [](double time, double* step, double last_step, int redo, int, int place, void* self) {
        Pace& pace = of(self).pace_;
        if (place == 0) {
          *step = pace.choose(time, *step, of(self).next_stop());
        } else if (redo != 0) {
          pace.note_rejected();
        } else {
          pace.note_accepted(last_step, *step);
        }
        return redo;
      });
}

void Transient::load_circuit() {
  std::vector<Card> cards = deck_.netlist.cards;
  std::vector<char*> lines;
  lines.reserve(cards.size() + 1);
  for (Card& card : cards) lines.push_back(card.text.data());
  lines.push_back(nullptr);
  const bool refused = ngspice_->load_circuit(lines.data()) != 0;
  const auto is_error = [](const std::string& message) { return message.starts_with("Error"); };
  if (refused || std::ranges::any_of(messages_, is_error)) fail();
  answer(Reply::Status::good);
}

void Transient::run() {
  std::vector<double> farads;
  if (!channel_.receive(farads)) return;
  for (std::size_t input = 0; input < farads.size(); ++input) {
    if (farads[input] > 0)
      command(fmt::format("alter {}{} = {}", kNetCapacitor, input, farads[input]));
  }
  await_request();
  for (const Change& change : request_.changes) {
    sources_.at(change.input) = change;
    if (!deck_.settings.settled && !deck_.netlist.uic) sources_[change.input].volts = 0;
  }
  command("run");
}

void Transient::hear(std::string_view text) {
  constexpr std::string_view kErrorStream = "stderr ";
  if (!text.starts_with(kErrorStream)) return;
  text.remove_prefix(kErrorStream.size());
  constexpr std::array kChatter{"Note:", "Trying gmin", "Supplies reduced", "Error: ngspice.dll"};
  if (std::ranges::any_of(kChatter, [&](const char* lead) { return text.starts_with(lead); }) ||
      std::ranges::count(messages_, text) != 0) {
    return;
  }
  // The first ones tell of a bad line, and the last of a failure to converge.
  if (messages_.size() == kMostMessages) messages_.erase(messages_.begin() + kMostMessages / 2);
  messages_.emplace_back(text);
}

void Transient::answer(Reply::Status status) {
  reply_.status = status;
  reply_.messages.clear();
  for (const std::string& message : messages_) reply_.messages += message + '\n';
  messages_.clear();
  if (!channel_.send(reply_)) _exit(EXIT_SUCCESS);
}

void Transient::fail(Reply::Status status) {
  answer(status);
  _exit(EXIT_FAILURE);
}

void Transient::find_vectors(const NgspiceLibrary::Point& point) {
  const std::span values{point.values, static_cast<std::size_t>(point.count)};
  const auto index_of = [&](const std::string& name) {
    const auto found = std::ranges::find_if(values, [&](const NgspiceLibrary::Value* value) {
      return value->name == name || value->name == "V(" + name + ")";
    });
    if (found == values.end()) {
      messages_.push_back("Error: '" + name + "' is not an analog node");
      fail();
    }
    return static_cast<std::size_t>(found - values.begin());
  };
  time_vector_ = index_of("time");
  for (const std::string& node : deck_.output_nodes) output_vectors_.push_back(index_of(node));
}

void Transient::accept(const NgspiceLibrary::Point& point) {
  if (!time_vector_) {
    find_vectors(point);
    take_over_steps();
  }
  const double time = point.values[time_vector_.value_or(0)]->real;
  while (has_reached(time, request_.until)) {
    reply_.volts.clear();
    for (const std::size_t vector : output_vectors_) {
      reply_.volts.push_back(point.values[vector]->real);
    }
    answer(Reply::Status::good);
    for (const Change& change : std::span{request_.changes}.subspan(applied_)) {
      sources_[change.input] = change;
    }
    await_request();
  }
  const std::vector<Change>& changes = request_.changes;
  for (; applied_ < changes.size() && has_reached(time, changes[applied_].time); ++applied_) {
    sources_[changes[applied_].input] = changes[applied_];
    pace_.note_edge();
  }
  // At a breakpoint ngspice starts afresh with a short step, which it sizes by the next one. Its
  // list is slow when long, so it is told of no more than those.
  for (; marked_ < std::min(applied_ + 2, changes.size()); ++marked_) {
    ngspice_->set_breakpoint(std::max(time, seconds(changes[marked_].time)));
  }
}

void Transient::await_request() {
  if (!channel_.receive(request_)) _exit(EXIT_SUCCESS);
  applied_ = marked_ = 0;
}

// A breakpoint at each request's end would cost several more steps.
Time Transient::next_stop() const {
  return applied_ < request_.changes.size() ? request_.changes[applied_].time : request_.until;
}

double Transient::source_value(std::string_view name) const {
  for (const std::string_view kind : {kVoltsSource, kOhmsSource}) {
    if (!name.starts_with(kind)) continue;
    const auto input = static_cast<std::size_t>(std::atoi(name.substr(kind.size()).data()));
    if (input < sources_.size())
      return kind == kVoltsSource ? sources_[input].volts : sources_[input].ohms;
  }
  return 0;
}

}  // namespace

void serve_transient(const Deck& deck, Channel::Ends ends) {
  Transient{deck, leave_parent(ends)}.serve();
}

}  // namespace tvsim::spice
