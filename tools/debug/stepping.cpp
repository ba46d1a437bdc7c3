#include "tools/debug/stepping.h"

#include <tvsim/core/processor.h>
#include <tvsim/support/input_error.h>

#include <utility>

#include "tools/debug/prologue.h"

namespace tvsim::debug {
namespace {

/// Says, before each instruction, whether a step by line has arrived.
class LineStep {
 public:
  LineStep(Core& core, Step step)
      : core_(core),
        step_(step),
        start_(core.unit.depth()),
        floor_(start_),
        line_(core.symbols.line_at(core.processor.pc())),
        function_(core.symbols.function_at(core.processor.pc())) {}

  bool operator()() {
    const DebugUnit::Depth depth = core_.unit.depth();
    if (depth.frames < floor_.frames) floor_ = depth;
    if (depth.interrupts > floor_.interrupts) return false;
    const bool returned = floor_.frames < start_.frames;
    const std::uint16_t pc = core_.processor.pc();
    const Function* function = core_.symbols.function_at(pc);
    if (step_ == Step::over &&
        (depth.frames > floor_.frames || (!returned && is_tail_call(function))))
      return false;

    const SourceLine* line = core_.symbols.line_at(pc);
    if (line == nullptr || !is_worth_showing(*line, function)) return false;
    if (in_prologue(core_, pc)) return false;
    return returned || depth.frames != start_.frames || line_ == nullptr ||
           line->file != line_->file || line->number != line_->number;
  }

 private:
  bool is_tail_call(const Function* function) const {
    return function != function_ && function != nullptr && function_ != nullptr &&
           function_->compiled;
  }

  /// A compiler's library has lines too, in files that the user has not got.
  bool is_worth_showing(const SourceLine& line, const Function* function) const {
    return line.file->found || (function != nullptr && function->compiled) ||
           (line_ != nullptr && line.file == line_->file);
  }

  Core& core_;
  Step step_;
  DebugUnit::Depth start_;
  DebugUnit::Depth floor_;  ///< The shallowest so far
  const SourceLine* line_;
  const Function* function_;
};

}  // namespace

void begin_step(Core& core, Step step, bool by_instruction, std::function<void()> arrived) {
  DebugUnit::Depth deepest = core.unit.depth();
  if (step == Step::in) deepest.frames = DebugUnit::kAnyDepth;
  if (step == Step::out && deepest.frames-- == 0)
    throw InputError("this is the outermost frame, so there is nothing to step out to");

  std::function<bool()> there = [] { return true; };
  if (step != Step::out && !by_instruction && !core.symbols.lines().empty())
    there = LineStep{core, step};
  core.unit.step(deepest, [there, arrived = std::move(arrived)] {
    if (!there()) return false;
    arrived();
    return true;
  });
}

}  // namespace tvsim::debug
