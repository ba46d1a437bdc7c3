#include <fmt/core.h>
#include <tvsim/board/gate.h>
#include <tvsim/core/net.h>
#include <tvsim/core/simulation.h>
#include <tvsim/core/video_output.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

namespace tvsim {
namespace {

std::size_t gate_input_count(const Gate::Settings& settings) {
  if (settings.function == Gate::Function::buffer || settings.function == Gate::Function::not_) {
    if (settings.inputs > 1) throw std::invalid_argument("a buffer or NOT has only one input");
    return 1;
  }
  if (settings.inputs == 1 || settings.inputs > Gate::kMostInputs) {
    throw std::invalid_argument(fmt::format("this gate has 2 to {} inputs", Gate::kMostInputs));
  }
  return std::max<std::size_t>(settings.inputs, 2);
}

}  // namespace

Gate::Gate(const sc_core::sc_module_name& name, const Settings& settings)
    : Part(name), function_(settings.function), delay_(settings.delay) {
  const std::size_t count = gate_input_count(settings);
  for (std::size_t index = 0; index < count; ++index) {
    const std::string letter(1, static_cast<char>('A' + index));
    Pin& input = inputs_.emplace_back(*this, letter, Pin::Direction::input);
    expose(input);
    input.overhear_edges([this](bool) { on_input(); });
    input.watch(true);
  }
  expose(out, {"Y", "OUT"});
  on_input();
}

// The gates that feed this one go first, so that a chain starts settled in whatever order it was
// built. A loop is cut where it was entered.
void Gate::start_of_simulation() {
  if (std::exchange(starting_, true)) return;
  for (const Pin& input : inputs_) {
    for (const Pin* other : input.net().pins()) {
      auto* source = dynamic_cast<Gate*>(Part::enclosing(other->owner()));
      if (source != nullptr && other == &source->out) source->start_of_simulation();
    }
  }
  out.drive(Drive::push_pull(result()));
  started_ = true;
  on_input();
  if (passing_video_to(out) != this) return;
  out.on_demand([this] {
    if (!watched_) on_input();
  });
  out.on_watch_change([this] { follow_watch(); });
  follow_watch();
}

void Gate::follow_watch() {
  watched_ = out.watched();
  for (Pin& input : inputs_) input.watch(watched_);
}

bool Gate::is_video(std::size_t index) const {
  const Pin& input = inputs_.at(index);
  return VideoOutput::source_of(input) && !input.thresholds() && !input.floats_high();
}

Gate* Gate::passing_video_to(const Pin& pin) {
  const Net& net = pin.net();
  Gate* gate = nullptr;
  for (const Pin* other : net.pins()) {
    auto* owner = dynamic_cast<Gate*>(const_cast<sc_core::sc_object*>(other->owner()));
    if (owner == nullptr) continue;
    if (other != &owner->out) return nullptr;  // It may be a loop, which has a state.
    gate = owner;
  }
  if (gate == nullptr || gate->delay_ > Time{}) return nullptr;
  if (!net.ideal() || net.waveform() != nullptr || net.has_other_driver(gate->out)) return nullptr;
  bool passes = false;
  for (std::size_t index = 0; index < gate->input_count(); ++index) {
    if (gate->in(index).net().waveform() != nullptr) return nullptr;
    passes |= gate->is_video(index);
  }
  return passes ? gate : nullptr;
}

bool Gate::result() const { return result_for(std::ranges::count_if(inputs_, &Pin::level)); }

bool Gate::result_for(std::size_t high) const {
  switch (function_) {
    case Function::and_:
      return high == inputs_.size();
    case Function::nand:
      return high != inputs_.size();
    case Function::or_:
    case Function::buffer:
      return high != 0;
    case Function::nor:
    case Function::not_:
      return high == 0;
    case Function::xor_:
      return high % 2 != 0;
    case Function::xnor:
      return high % 2 == 0;
  }
  return false;
}

void Gate::on_input() {
  if (delay_ <= Time{}) return out.drive(Drive::push_pull(result()));
  const bool promised = out.driven().level != (toggles_.size() % 2 != 0);
  if (!started_ || result() == promised) return;
  const Time due = now() + delay_;
  if (!toggles_.empty() && toggles_.back() == due) {
    toggles_.pop_back();
  } else {
    toggles_.push_back(due);
  }
  next_toggle_.set(toggles_.empty() ? kNever : toggles_.front());
}

void Gate::toggle() {
  toggles_.pop_front();
  if (!toggles_.empty()) next_toggle_.set(toggles_.front());
  out.drive(Drive::push_pull(!out.driven().level));
}

}  // namespace tvsim
