// What a CPU's debug unit knows, as text that can be compared between runs.
#pragma once

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/core/simulation.h>

#include <string>

#include "models/core/debug/debug_unit.h"

namespace tvsim::test {

/// "SITE>ENTRY" for each frame, innermost first, and an interrupt's name in brackets.
inline std::string text_of(const Backtrace& backtrace) {
  std::string text;
  for (const CallFrame& frame : backtrace) {
    text += fmt::format("{}{:X}>{:X}", text.empty() ? "" : " ", frame.site, frame.entry);
    if (frame.vector) text += "[" + frame.interrupt + "]";
  }
  return text;
}

/// "SITE>ENTRY COUNTxCYCLES" for each call, and then each handler with its vector as the site.
inline std::string calls_of(const Profile& profile) {
  std::string text;
  for (const Profile::Call& call : profile.calls) {
    text += fmt::format("{:X}>{:X} {}x{}; ", call.site, call.entry, call.count, call.cycles);
  }
  for (const Profile::Handler& each : profile.handlers) {
    text += fmt::format("{:X}>{:X} {}x{}; ", each.vector, each.entry, each.count, each.cycles);
  }
  return text;
}

inline std::string text_of(const Profile& profile) {
  std::string text;
  for (const auto& [address, executions, cycles, taken] : profile.instructions) {
    text += fmt::format("{:X} {} {} {}\n", address, executions, cycles, taken);
  }
  return text + calls_of(profile);
}

inline std::string text_of(const StackUse& use) {
  std::string text;
  for (const auto& mark : {use.hardware, use.software, use.handlers_software}) {
    text += mark ? fmt::format("{}@{:X} ", mark->bytes, mark->deepest) : "- ";
  }
  return text;
}

/// Turns on all that only looks, and gathers what it sees.
class Onlooker {
 public:
  /// It watches `watched` in the data space, and has a breakpoint at every seventh of `code`.
  Onlooker(Processor& cpu, AddressRange watched, AddressRange code) : debug_(cpu.debug()) {
    debug_.record({.functions = {{code.first, code.first + 2}}, .software_sp = 0});
    debug_.time_interrupts();
    debug_.on_interrupt([this](const DebugUnit::InterruptEvent& event) {
      note(fmt::format("{} {} {:X}", event.entry, event.name, event.pc));
    });
    debug_.add_watch({Space::data, watched, true, true}, [this](const DebugUnit::Hit& hit) {
      return note(fmt::format("{:X} {} {:X} {:X}", hit.pc, hit.write, hit.address, hit.data));
    });
    for (std::uint32_t address = code.first; address <= code.last; address += 7) {
      debug_.add_breakpoint(address, [this] { return note(text_of(debug_.backtrace())); });
    }
  }

  std::string seen() const {
    return seen_ + text_of(debug_.profile()) + text_of(debug_.stack_use());
  }

 private:
  bool note(const std::string& what) {
    seen_ += fmt::format("{} {}\n", now().count(), what);
    return false;
  }

  DebugUnit& debug_;
  std::string seen_;
};

}  // namespace tvsim::test
