// What is known of a diagnostic beyond the public record.
#pragma once

#include <tvsim/core/diagnostics.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "models/core/debug/call_frame.h"

namespace tvsim {

/// Of the first occurrence.
struct DiagnosticContext {
  struct Write {
    std::uint32_t address;
    std::uint8_t data;
    Time time;
  };

  Backtrace backtrace;                   ///< Goes with Diagnostic::pc
  std::optional<std::uint32_t> address;  ///< Of the RAM that it is about
  std::optional<Write> write;  ///< For what is judged later. The PC and backtrace are this write's.
};

struct Culprit {
  std::uint32_t pc;
  DiagnosticContext::Write write;
  Backtrace backtrace;
};

/// `index` is into diagnostics().
const DiagnosticContext& diagnostic_context(std::size_t index);

/// As report(), with what the caller knows.
void report_with(DiagnosticContext context, const sc_core::sc_object* where, const Misuse& misuse,
                 std::string message);

/// As report(), for a setting that is judged after it was written. `blame` is asked only for a new
/// site, and may give null.
void report_later(const sc_core::sc_object* where, const Misuse& misuse, std::string message,
                  const std::function<const Culprit*()>& blame);

/// Counts one more occurrence, if the running instruction has lately raised this very misuse there.
/// Only otherwise need a busy caller word its message and report() it.
bool count_again(const sc_core::sc_object* where, const Misuse& misuse);
/// As a CPU is destroyed.
void forget_recent_sites();

/// For occurrences that a CPU has counted by itself.
void count_diagnostic(std::size_t index, std::uint64_t occurrences);

}  // namespace tvsim
