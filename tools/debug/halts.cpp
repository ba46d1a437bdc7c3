#include "tools/debug/halts.h"

#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <utility>

namespace tvsim::debug {
namespace {

run::Pause pause_for(const Halt& halt) {
  using Cause = run::Pause::Cause;
  const Cause cause = halt.diagnostic             ? Cause::diagnostic
                      : !halt.breakpoints.empty() ? Cause::breakpoint
                      : halt.reason == "step"     ? Cause::step
                                                  : Cause::asked;
  if (halt.core == nullptr) return {cause, "", halt.text};
  return {cause, halt.core->chip.name(),
          halt.text.empty() ? halt.core->where(halt.core->processor.pc()) : halt.text};
}

}  // namespace

Halts::Halts(run::Control& control) : control_(control) {
  control.on_progress([this] {
    if (awaited_ && awaited_->core->unit.stopped()) stop_waiting();
  });
}

void Halts::now(Halt halt) {
  control_.pause(pause_for(halt));
  if (!halt_ || halt_->reason == "step") {
    halt_ = std::move(halt);
    return;
  }
  if (halt.diagnostic) std::swap(*halt_, halt);
  halt_->breakpoints.insert(halt_->breakpoints.end(), halt.breakpoints.begin(),
                            halt.breakpoints.end());
  if (!halt.text.empty()) halt_->text += (halt_->text.empty() ? "" : "\n") + halt.text;
}

void Halts::soon(Halt halt, Time patience) {
  if (halt.core == nullptr || halt.core->processor.asleep()) return now(std::move(halt));
  if (awaited_ && awaited_->diagnostic) return;
  halt.core->unit.request_stop();
  out_of_patience_.set(patience == kNever ? kNever : tvsim::now() + patience);
  awaited_ = std::move(halt);
}

std::optional<Halt> Halts::take() {
  // Something else came first, and only a diagnostic is still news.
  if (awaited_ && !awaited_->diagnostic) awaited_.reset();
  stop_waiting();
  return std::exchange(halt_, std::nullopt);
}

void Halts::stop_waiting() {
  out_of_patience_.cancel();
  if (awaited_) now(*std::exchange(awaited_, std::nullopt));
}

}  // namespace tvsim::debug
