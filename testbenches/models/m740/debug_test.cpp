// The 740's debug unit. A program from rom() begins at F005h, on cycle 8.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "models/core/debug/diagnostic_context.h"
#include "testbenches/harness/bench.h"
#include "testbenches/harness/debug_text.h"
#include "testbenches/models/m740/machine.h"

namespace tvsim::test {
namespace {

using Script = std::function<std::string(Machine&, DebugUnit&)>;

std::string debugged(const Bytes& image, const Script& script) {
  return expect_same_in_all_run_modes([&] {
    Machine machine(image);
    return script(machine, machine.cpu.debug());
  });
}

/// Continues, and tells "PC@CYCLE " of the stop.
std::string next_stop(Machine& machine) {
  if (run_for(1ms)) return "none ";
  return fmt::format("{:X}@{} ", machine.cpu.pc(), now() / kCycle);
}

/// Source that goes on at `address`.
std::string at(unsigned address) { return fmt::format("| .res ${:X} - * |", address); }

std::string backtrace_when_done(const std::string& main, const std::string& handler = "rti") {
  return debugged(rom(main, handler), [](Machine& machine, DebugUnit& debug) {
    return machine.run_to() ? text_of(debug.backtrace()) : "unfinished";
  });
}

TEST(CallStack, HoldsTheCallsThatHaveNotReturned) {
  EXPECT_EQ(backtrace_when_done("jsr $FF20 | jsr $F100" + at(0xF100) + "pha | jsr $F200" +
                                at(0xF200) + "jsr $FF20 | php"),
            "F101>F200 F008>F100");
}

TEST(CallStack, LosesAFrameWhoseAddressIsPopped) {
  EXPECT_EQ(backtrace_when_done("jsr $F100" + at(0xF100) + "jsr $F200" + at(0xF200) +
                                "pla | pla | pha | pha"),
            "F005>F100");
}

TEST(CallStack, KeepsAFrameOverAJumpThroughRts) {
  EXPECT_EQ(backtrace_when_done("jsr $F100" + at(0xF100) + "lda #$F1 | pha | lda #$FF | pha | rts" +
                                at(0xF200) + "nop"),
            "F005>F100");
}

TEST(CallStack, StartsAgainWithTheStackPointer) {
  EXPECT_EQ(backtrace_when_done("jsr $F100" + at(0xF100) + "jsr $F200" + at(0xF200) +
                                "ldx #$FF | txs | pha | jsr $F300" + at(0xF300) + "nop"),
            "F204>F300");
}

TEST(CallStack, ShowsNoReturnedCallInRoomMadeForLocals) {
  EXPECT_EQ(backtrace_when_done("jsr $FF20 | ldx #$F0 | txs"), "");
}

TEST(CallStack, KeepsAFrameWhoseAddressIsOverwritten) {
  EXPECT_EQ(backtrace_when_done("jsr $F100" + at(0xF100) + "stx $1FF | stx $1FE"), "F005>F100");
}

TEST(CallStack, SurvivesRecursionWithoutEnd) {
  const std::string frames = debugged(rom(": jsr :-"), [](Machine&, DebugUnit& debug) {
    debug.record({});
    run_for((8 + 6 * (128 * 5 + 3)) * kCycle);
    return text_of(debug.backtrace()) + ", " + text_of(debug.stack_use());
  });
  EXPECT_EQ(frames, "F005>F005 F005>F005 F005>F005, 256@100 - - ");
}

TEST(CallStack, GoesWithADiagnosticAcrossAnInterrupt) {
  const Bytes image = rom("jsr $F100" + at(0xF100) + "cli |: bra :-" + at(0xF1FD),
                          "jsr $F300" + at(0xF300) + "lda $40 | bra *");
  const std::string frames = debugged(image, [](Machine& machine, DebugUnit& debug) {
    debug.name_interrupt(kInterruptVector, "VSYNC");
    run_for(50us);
    machine.cpu.set_interrupt(true);
    run_for(50us);
    const DiagnosticContext& context = diagnostic_context(0);
    return fmt::format("{:X} {}", context.address.value_or(0), text_of(context.backtrace));
  });
  EXPECT_EQ(frames, "40 F200>F300 F101>F200[VSYNC] F005>F100");
}

TEST(Breakpoints, ComeAndGoWhileRunning) {
  const Bytes image = rom(": inx | iny | bra :-");  // Eight cycles a round.
  const std::string stops = debugged(image, [](Machine& machine, DebugUnit& debug) {
    const DebugUnit::Id third =
        debug.add_breakpoint(0xF005, [hits = 0]() mutable { return ++hits % 3 == 0; });
    std::string text = next_stop(machine);
    text += next_stop(machine);
    DebugUnit::Id once = 0;
    once = debug.add_breakpoint(0xF006, [&] { return debug.remove(once), true; });
    text += next_stop(machine);
    text += next_stop(machine);
    debug.remove(third);
    return text + next_stop(machine);
  });
  EXPECT_EQ(stops, "F005@24 F005@48 F006@50 F005@72 none ");
}

TEST(Breakpoints, LeaveBreakAtAndRomCorrectionAlone) {
  const Bytes image = rom(": inx | iny | bra :-");
  const std::string stops = debugged(image, [](Machine& machine, DebugUnit& debug) {
    machine.cpu.break_at(0xF006);
    debug.remove(debug.add_breakpoint(0xF006));
    std::string text = next_stop(machine);
    text += next_stop(machine);
    machine.cpu.set_correction(0, {{0xF005, kDone}});
    debug.remove(debug.add_breakpoint(0xF005));
    debug.add_breakpoint(kDone);
    return text + next_stop(machine);
  });
  EXPECT_EQ(stops, "F006@10 F006@18 FE00@27 ");
}

TEST(Stepping, GoesInOverAndOutButNotIntoAnInterrupt) {
  const Bytes image =
      rom("cli | jsr $F100 | jsr $F100 | nop" + at(0xF100) + "nop | jsr $FF20 | rts", "inx | rti");
  const std::string stops = debugged(image, [](Machine& machine, DebugUnit& debug) {
    debug.add_breakpoint(0xF006);
    std::string text = next_stop(machine);
    for (const char way : {'v', 'i', 'i', 'o'}) {
      machine.cpu.set_interrupt(true);
      const auto [frames, interrupts] = debug.depth();
      debug.step({way == 'i'   ? DebugUnit::kAnyDepth
                  : way == 'v' ? frames
                               : frames - 1,
                  interrupts});
      text += next_stop(machine).substr(0, 4) + " ";
    }
    return text + fmt::format("x={:X}", machine.reg("x"));
  });
  EXPECT_EQ(stops, "F006@10 F009 F100 F101 F00C x=3");
}

TEST(Stepping, OutOfAHandlerPassesOverTheNext) {
  const Bytes image = rom("cli | nop | nop" + at(0xF0FD), "inx | rti");
  const std::string stops = debugged(image, [](Machine& machine, DebugUnit& debug) {
    machine.cpu.set_interrupt(true);
    const DebugUnit::Id id = debug.add_breakpoint(0xF101);
    std::string text = next_stop(machine);
    debug.remove(id);
    machine.cpu.set_interrupt(true);
    debug.step(debug.depth());
    return text + next_stop(machine);
  });
  EXPECT_EQ(stops, "F101@19 F006@40 ");
}

TEST(Watches, TellOfEachAccessAtItsOwnCycle) {
  const Bytes image = rom("ldm #5,$10 | inc $10 | lda $10 | sta $11 | sta $C0 | lda $C0 | pha");
  const std::string hits = debugged(image, [](Machine& machine, DebugUnit& debug) {
    std::string text;
    const auto note = [&text](const DebugUnit::Hit& hit) {
      text += fmt::format("{} {:X} {}{:X}={}, ", now() / kCycle, hit.pc, hit.write ? 'W' : 'R',
                          hit.address, hit.data);
      return false;
    };
    debug.add_watch({Space::data, {0x10, 0x10}}, note);
    debug.add_watch({Space::data, {0xC0, 0xC0}, true, true}, note);
    debug.add_watch({Space::data, {0x1FF, 0x1FF}}, note);
    machine.run_to();
    return text;
  });
  EXPECT_EQ(hits, "11 F005 W10=5, 16 F008 W10=6, 27 F00E WC0=6, 30 F010 RC0=6, 33 F012 W1FF=6, ");
}

TEST(Watches, StopAfterTheInstruction) {
  const Bytes image = rom("ldm #0,$10 |: inc $10 | bra :-");
  const std::string stops = debugged(image, [](Machine& machine, DebugUnit& debug) {
    run_for(100us);
    const DebugUnit::Id id = debug.add_watch(
        {Space::data, {0x10, 0x10}}, [](const DebugUnit::Hit& hit) { return hit.data == 100; });
    const std::string text = next_stop(machine);
    debug.remove(id);
    return text + next_stop(machine);
  });
  EXPECT_EQ(stops, fmt::format("F00A@{} none ", 12 + 99 * 9 + 5));
}

TEST(Setting, ChangesRegistersMemoryAndThePc) {
  const Bytes image = rom("nop | bra *" + at(0xF100) + "adc $10 | sta $11");
  const std::string sum = debugged(image, [](Machine& machine, DebugUnit& debug) {
    run_for(20us);
    const bool done = debug.set_register("a", 0x20) && debug.set_register("ps", 0x05) &&
                      debug.set_register("pc", 0xF100) && debug.poke(Space::data, 0x10, 3) &&
                      !debug.set_register("dptr", 0);
    machine.run_to();
    return fmt::format("{} {:X} {}", done, debug.peek(Space::data, 0x11).value_or(0),
                       diagnostics().size());
  });
  EXPECT_EQ(sum, "true 24 0");
}

TEST(Counting, GivesCallsTheirCyclesWithoutInterrupts) {
  // The function takes 2 + 3 x (2 + 4) + 2 + 2 + 3 cycles, and the one that it jumps to 2 + 6.
  const Bytes image = rom("cli | jsr $F100 | jsr $F100 | jmp done" + at(0xF100) +
                              "ldx #4 |: dex | bne :- | jmp $FF20" + at(0xF1FD),
                          "nop | rti");
  const std::string counts = debugged(image, [](Machine& machine, DebugUnit& debug) {
    debug.record({.functions = {{0xF100, 0xF107}, {0xFF20, 0xFF21}}});
    run_for(25 * kCycle);
    machine.cpu.set_interrupt(true);
    machine.run_to();
    const Profile profile = debug.profile();
    const auto branch =
        std::ranges::find(profile.instructions, 0xF103, &Profile::Instruction::address);
    return fmt::format("{}{} {} {}, {}", calls_of(profile), branch->executions, branch->taken,
                       branch->cycles, text_of(debug.stack_use()));
  });
  EXPECT_EQ(counts,
            "F006>F100 1x35; F105>FF20 2x16; F009>F100 1x35; FFF0>F200 1x15; 8 6 28, 5@1FB - - ");
}

TEST(Counting, FollowsCc65sStackPointer) {
  const Bytes image = rom("ldm #$80,2 | ldm #1,3 | jsr $F100" + at(0xF100) +
                          "ldm #$7C,2 | jmp $F200" + at(0xF200) + "ldm #$70,2 | jsr $FF20");
  const std::string found = debugged(image, [](Machine& machine, DebugUnit& debug) {
    debug.record({.functions = {{0xF100, 0xF1FF}, {0xF200, 0xF2FF}}, .software_sp = 2});
    machine.run_to();
    return fmt::format("{:X} {}", debug.backtrace().at(0).software_sp.value_or(0),
                       text_of(debug.stack_use()));
  });
  EXPECT_EQ(found, "17C 4@1FC 16@170 - ");
}

TEST(InterruptEvents, ComeAsTheEntryBeginsAndTheReturnEnds) {
  const std::string events =
      debugged(rom("cli | wit | nop", "nop | rti"), [](Machine& machine, DebugUnit& debug) {
        std::string text;
        debug.on_interrupt([&text](const DebugUnit::InterruptEvent& event) {
          text += fmt::format("{} {} {} {:X}, ", now() / kCycle, event.entry, event.name, event.pc);
        });
        run_for(100 * kCycle);
        machine.cpu.set_interrupt(true);
        machine.run_to();
        return text + fmt::format("asleep {}", debug.time_asleep() / kCycle);
      });
  EXPECT_EQ(events, "100 true FFF0h F007, 115 false FFF0h F007, asleep 88");
}

TEST(RepeatedDiagnostics, AreCountedExactlyAtAnyMoment) {
  // Each round takes 3 + 6 + 3 + 4 + 4 cycles. The pointer counts twice, and leads to a register.
  const Bytes image = rom("ldy #$C0 |: lda $40 | lda ($42),y | php | plp | bra :-");
  const std::string counts = debugged(image, [](Machine& machine, DebugUnit& debug) {
    std::string text;
    for (int look = 0; look < 3; ++look) {
      run_for((look == 0 ? 10 : 0) * kCycle + 2000 * kCycle);
      for (const Diagnostic& raised : diagnostics()) text += fmt::format("{} ", raised.count);
      if (look == 1) debug.poke(Space::data, 0x40, 0);
    }
    return text + (machine.registers.log.size() == 300 ? "" : "?");
  });
  EXPECT_EQ(counts, "100 200 100 200 400 200 200 600 300 ");
}

enum class Look : std::uint8_t { not_at_all, by_counting, in_every_way, at_each_instruction };

/// Random bytes as a program, rich in calls and returns, under random interrupts and resets.
/// Returns the state, a form feed, and what was seen.
std::string run_looking(unsigned seed, Look look) {
  std::mt19937 random(seed);
  settings().seed = seed;
  Machine machine;
  Bytes noise(0xF000);
  constexpr std::array<std::uint8_t, 8> kOften{0x20, 0x60, 0x48, 0x68, 0xD0, 0x58, 0xEA, 0x40};
  for (auto& byte : noise) {
    const unsigned kind = random() % 4;
    byte = kind == 0 ? random() % 7 : kind == 1 ? kOften.at(random() % kOften.size()) : random();
  }
  machine.program.load(0x1000, noise);
  const auto restart = [&] {
    machine.program.load(0xFFFE, Bytes{static_cast<std::uint8_t>(random()), 0x20});
    machine.cpu.start();
  };
  machine.cpu.on_undefined_opcode(restart);

  DebugUnit& debug = machine.cpu.debug();
  std::optional<Onlooker> onlooker;
  std::map<std::uint32_t, std::uint64_t> logged;
  if (look == Look::in_every_way)
    onlooker.emplace(machine.cpu, AddressRange{0, 3}, AddressRange{0x2000, 0x2100});
  if (look != Look::not_at_all) debug.record({});
  if (look == Look::at_each_instruction)
    machine.cpu.on_instruction([&] { ++logged[machine.cpu.pc()]; });

  std::string text;
  for (int turn = 0; turn < 200; ++turn) {
    if (turn % 4 == 0) restart();
    machine.cpu.set_interrupt(random() % 2 == 0);
    run_for(Time{random() % 20'000'000});
    text += fmt::format("{:X} {}\n", machine.cpu.pc(), text_of(debug.backtrace()));
  }
  for (const Profile::Instruction& counted : debug.profile().instructions) {
    if (look == Look::at_each_instruction && logged[counted.address] != counted.executions)
      return "";
  }
  return text + machine.summary() + '\f' +
         (onlooker ? onlooker->seen() : text_of(debug.profile()) + text_of(debug.stack_use()));
}

TEST(Looking, ChangesNothingAndSeesTheSameInEveryMode) {
  for (unsigned seed = 1; seed <= 2; ++seed) {
    const auto run = [seed](Look look) {
      return expect_same_in_all_run_modes([=] { return run_looking(seed, look); });
    };
    const auto state = [](const std::string& text) { return text.substr(0, text.find('\f')); };
    const std::string plain = state(run(Look::not_at_all));
    const std::string counted = run(Look::by_counting);
    EXPECT_TRUE(state(counted) == plain);
    EXPECT_TRUE(state(run(Look::in_every_way)) == plain);
    EXPECT_TRUE(in_child_process([=] { return run_looking(seed, Look::at_each_instruction); }) ==
                counted);
  }
}

}  // namespace
}  // namespace tvsim::test
