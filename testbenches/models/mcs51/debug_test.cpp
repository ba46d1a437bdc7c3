// The 80C51's debug unit. Cycle n begins at n microseconds.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "models/core/debug/diagnostic_context.h"
#include "testbenches/harness/debug_text.h"
#include "testbenches/models/mcs51/cpu_bench.h"
#include "testbenches/models/mcs51/random_program.h"

namespace tvsim::test {
namespace {

std::string debugged(std::string source,
                     const std::function<std::string(Mcs51Bench&, DebugUnit&)>& script) {
  std::ranges::replace(source, '|', '\n');
  const std::vector<std::uint8_t> program = assemble_mcs51(source).bytes;
  return expect_same_in_all_run_modes([&] {
    Mcs51Bench bench;
    bench.cpu.on_acknowledge([&bench](unsigned) { bench.cpu.set_interrupt_flags(0); });
    bench.cpu.enable_interrupts(3);
    bench.start(program);
    return script(bench, bench.cpu.debug());
  });
}

std::string next_stop(Mcs51Bench& bench) {
  return run_for(1ms) ? "none " : fmt::format("{:X}@{} ", bench.cpu.pc(), now() / 1us);
}

TEST(CallStack, FollowsFirmwareThatHandlesItsOwnStack) {
  const std::string frames = debugged(
      // A jump table that pops its caller, a jump through RET, and room for locals over a call
      // that has returned.
      "lcall 0x100 | .org 0x100 | lcall 0x200 |"
      ".org 0x200 | pop dph | pop dpl | clr a | push acc | mov a,#3 | push acc | ret |"
      ".org 0x300 | acall 0x400 | mov a,sp | add a,#4 | mov sp,a | acall 0x500 |"
      ".org 0x400 | ret | .org 0x500 | sjmp .",
      [](Mcs51Bench&, DebugUnit& debug) {
        debug.record({});
        run_for(100us);
        return text_of(debug.backtrace()) + ", " + text_of(debug.stack_use());
      });
  EXPECT_EQ(frames, "308>500 0>100, 8@F - - ");
}

TEST(CallStack, GoesWithAStackOverflowInsideAnInterrupt) {
  const std::string frames = debugged(
      "sjmp main | .org 0x0B | ljmp 0x100 | main: mov sp,#0xB7 | lcall 0x200 |"
      ".org 0x100 | lcall 0x100 | .org 0x200 | sjmp .",
      [](Mcs51Bench& bench, DebugUnit& debug) {
        debug.name_interrupt(0x0B, "TIMER0");
        run_for(20us);
        bench.cpu.set_interrupt_flags(2);
        run_for(20us);
        return diagnostics().at(0).id + " " + text_of(diagnostic_context(0).backtrace);
      });
  EXPECT_EQ(frames, "mtv.stack-overflow 100>100 100>100 200>B[TIMER0] 11>200");
}

TEST(Breakpoints, ComeAndGoWhileRunning) {
  const std::string stops =
      debugged("loop: inc a | nop | sjmp loop", [](Mcs51Bench& bench, DebugUnit& debug) {
        const DebugUnit::Id tenth = debug.add_breakpoint(1, [&] { return bench.reg("a") == 10; });
        std::string text = next_stop(bench);
        const DebugUnit::Id each = debug.add_breakpoint(2);
        text += next_stop(bench);
        text += next_stop(bench);
        debug.remove(tenth);
        debug.remove(each);
        return text + next_stop(bench);
      });
  EXPECT_EQ(stops, "1@37 2@38 2@42 none ");
}

TEST(Stepping, OverACallPassesOverAnInterrupt) {
  const std::string stops = debugged(
      "sjmp main | .org 3 | inc a | reti | main: lcall 0x100 | sjmp . | .org 0x100 | mul ab | ret",
      [](Mcs51Bench& bench, DebugUnit& debug) {
        debug.add_breakpoint(5);
        const std::string text = next_stop(bench);
        bench.cpu.set_interrupt_flags(1);
        debug.step(debug.depth());
        return text + next_stop(bench);
      });
  EXPECT_EQ(stops, "5@2 8@15 ");
}

TEST(Watches, TellOfEachAccessAtItsOwnTime) {
  const std::string hits = debugged(
      "mov r0,#0x90 | mov @r0,#7 | inc @r0 | mov a,@r0 | mov p1,a | setb 1 | mov a,p1 | sjmp .",
      [](Mcs51Bench&, DebugUnit& debug) {
        std::string text;
        const auto note = [&text](const DebugUnit::Hit& hit) {
          text += fmt::format("{} {:X} {}{}{:X}={}, ", now() / 1ns, hit.pc, hit.write ? 'W' : 'R',
                              hit.space == Space::sfr ? "sfr" : "", hit.address, hit.data);
          return false;
        };
        debug.add_watch({Space::data, {0x90, 0x90}}, note);
        debug.add_watch({Space::data, {0x20, 0x20}}, note);
        debug.add_watch({Space::sfr, {0x90, 0x90}, false, true}, note);
        run_for(20us);
        return text;
      });
  EXPECT_EQ(hits, "2000 2 W90=7, 3000 4 W90=8, 6000 8 W20=2, 6666 A Rsfr90=8, ");
}

TEST(Watches, RefuseWhatTheCpuKeepsToItself) {
  Mcs51Bench bench;
  for (const DebugUnit::Watch watch : {DebugUnit::Watch{Space::sfr, {0x80, 0x81}},
                                       {Space::code, {0, 0}},
                                       {Space::data, {0xBF, 0xC0}}}) {
    EXPECT_THROW(bench.cpu.debug().add_watch(watch, {}), std::invalid_argument);
  }
}

TEST(Setting, ReachesEverySpace) {
  const std::string found = debugged(
      "sjmp . | .org 0x10 | movc a,@a+dptr | add a,0x30 | add a,p1 | add a,b | sjmp .",
      [](Mcs51Bench& bench, DebugUnit& debug) {
        run_for(10us);
        const bool done = debug.set_register("pc", 0x10) && debug.set_register("dptr", 0x200) &&
                          debug.poke(Space::sfr, 0xE0, 1) && debug.poke(Space::code, 0x201, 1) &&
                          debug.poke(Space::data, 0x30, 2) && debug.poke(Space::sfr, 0x90, 4) &&
                          debug.set_register("b", 8) && !debug.peek(Space::data, 0xC0);
        run_for(10us);
        return fmt::format("{} {} {}", done, debug.peek(Space::sfr, 0xE0).value_or(0),
                           bench.sfrs.accesses.size());
      });
  EXPECT_EQ(found, "true 15 1");
}

TEST(Counting, GivesCallsTheirCyclesAndTimesInterrupts) {
  const std::string counts = debugged(
      "sjmp main | .org 3 | ljmp 0x200 | main: lcall 0x100 | sjmp . |"
      ".org 0x100 | mov r2,#10 | djnz r2,. | ret | .org 0x200 | nop | reti",
      [](Mcs51Bench& bench, DebugUnit& debug) {
        debug.record({.functions = {{0x200, 0x201}}});
        debug.time_interrupts();
        bench.cpu.enable_interrupts(3);
        run_for(10100ns);
        bench.cpu.set_interrupt_flags(1);
        run_for(100us);
        const Profile profile = debug.profile();
        const auto loop =
            std::ranges::find(profile.instructions, 0x102, &Profile::Instruction::address);
        const auto length = [](const auto& worst) { return worst ? worst->length() / 1ns : 0; };
        const InterruptTimes times = debug.interrupt_times().at(0);
        return fmt::format("{}{} {}, {} {} {}", calls_of(profile), loop->executions, loop->taken,
                           times.count, length(times.worst_latency), length(times.worst_duration));
      });
  EXPECT_EQ(counts, "6>100 1x23; 3>200 1x3; 3>3 1x7; 10 9, 1 2900 7000");
}

TEST(RepeatedDiagnostics, AreCountedExactlyAtAnyMoment) {
  const std::string counts =
      debugged("loop: movx a,@dptr | .db 0xA5 | sjmp loop", [](Mcs51Bench&, DebugUnit&) {
        std::string text;
        for (const Time length : {5001us, 2us}) {
          run_for(length);
          for (const Diagnostic& raised : diagnostics()) text += fmt::format("{} ", raised.count);
        }
        return text;
      });
  EXPECT_EQ(counts, "1001 1000 1001 1001 ");
}

TEST(Looking, ChangesNothingAndSeesTheSameInEveryMode) {
  const std::vector<std::uint8_t> program = random_mcs51_program(1).bytes;
  const auto run = [&](int looks) {
    const std::string text = expect_same_in_all_run_modes([&] {
      std::mt19937 random(1);
      Mcs51Bench bench{256};
      DebugUnit& debug = bench.cpu.debug();
      std::optional<Onlooker> onlooker;
      if (looks >= 1) debug.record({});
      if (looks == 2) onlooker.emplace(bench.cpu, AddressRange{0x20, 0x27}, AddressRange{0, 0x400});
      bench.start(program);
      std::string state;
      for (int turn = 0; turn < 100; ++turn) {
        run_for(Time{random() % 60'000'000});
        state += fmt::format("{:X} {} {:X}\n", bench.cpu.pc(), text_of(debug.backtrace()),
                             fmt::join(bench.ram.contents(), ""));
      }
      std::uint64_t cycles = 0;
      const Profile profile = debug.profile();
      for (const Profile::Instruction& counted : profile.instructions) cycles += counted.cycles;
      if (looks != 0 && std::cmp_not_equal(cycles, bench.cpu.cycles().count)) state += "miscounted";
      return state + '\f' + (onlooker ? onlooker->seen() : text_of(profile));
    });
    return text.substr(0, text.find('\f'));
  };
  const std::string plain = run(0);
  EXPECT_TRUE(run(1) == plain);
  EXPECT_TRUE(run(2) == plain);
}

}  // namespace
}  // namespace tvsim::test
