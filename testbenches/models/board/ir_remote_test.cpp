// The remote against sigrok's decoders, and against the protocols' published times.
#include <fmt/core.h>
#include <gtest/gtest.h>
#include <tvsim/board/ir_remote.h>

#include "testbenches/harness/bench.h"
#include "testbenches/harness/files.h"
#include "testbenches/harness/sigrok.h"

namespace tvsim::test {
namespace {

std::string decoded_by_sigrok(const Probe& probe, const std::string& decoder) {
  std::string vcd = "$timescale 1 us $end\n$var wire 1 ! IR $end\n$enddefinitions $end\n#0 1!\n";
  for (const Edge& edge : probe.edges())
    vcd += fmt::format("#{} {:d}!\n", edge.time / 1us, edge.level);
  write_file("ir.vcd", vcd + fmt::format("#{}\n", now() / 1us));
  std::string out = run_sigrok("ir.vcd", "vcd", decoder, decoder + "=fields");
  // Leaves out each line's "ir_nec-1: ".
  for (std::size_t at = 0; (at = out.find("ir_")) != std::string::npos;) out.erase(at, 10);
  return out;
}

TEST(IrRemote, NecSendsAFrameAndThenRepeatCodes) {
  IrRemote remote{"remote", IrRemote::Protocol::nec, 0x40};
  const Probe probe{remote.out};
  run_for(1ms);
  remote.press(0x12, 250ms);
  run_for(500ms);
  EXPECT_EQ(decoded_by_sigrok(probe, "ir_nec"),
            "Leader code\nAddress: 0x40\nAddress#: 0xBF\nCommand: 0x12\nCommand#: 0xED\n"
            "Repeat code\nRepeat code\n");
  EXPECT_EQ(probe.edges().at(1).time, 10ms);
  EXPECT_EQ(probe.edges().at(2).time, 14500us);
  EXPECT_EQ(probe.edges().at(68).time, 109ms);
}

TEST(IrRemote, AHeldKeyRepeatsUntilItsOwnRelease) {
  IrRemote remote{"remote", IrRemote::Protocol::nec, 0x40};
  const Probe probe{remote.out};
  run_for(1ms);
  remote.hold(0x12);
  remote.hold(0x13);
  remote.release(0x13);
  run_for(250ms);
  remote.release(0x12);
  run_for(500ms);
  EXPECT_EQ(decoded_by_sigrok(probe, "ir_nec"),
            "Leader code\nAddress: 0x40\nAddress#: 0xBF\nCommand: 0x12\nCommand#: 0xED\n"
            "Repeat code\nRepeat code\n"
            "Leader code\nAddress: 0x40\nAddress#: 0xBF\nCommand: 0x13\nCommand#: 0xEC\n");
}

TEST(IrRemote, NecSendsALongAddressWhole) {
  IrRemote remote{"remote", IrRemote::Protocol::nec, 0x1234};
  const Probe probe{remote.out};
  run_for(1ms);
  remote.press(1);
  run_for(200ms);
  // After the leader, a bit that lasts 2.25 ms is a 1.
  unsigned address = 0;
  for (int bit = 0; bit < 16; ++bit) {
    const Time length = probe.edges().at(4 + 2 * bit).time - probe.edges().at(2 + 2 * bit).time;
    address |= (length == 2250us ? 1 : 0) << bit;
  }
  EXPECT_EQ(address, 0x1234U);
}

TEST(IrRemote, Rc5TogglesForEachPressAndQueuesThem) {
  IrRemote remote{"remote", IrRemote::Protocol::rc5, 5};
  const Probe probe{remote.out};
  run_for(1ms);
  remote.press(1, 150ms);
  remote.press(2);
  remote.press(64 + 2);
  run_for(600ms);
  const auto frame = [](int start, int toggle, int command) {
    return fmt::format(
        "Startbit1: 1\nStartbit2: {0}\nTogglebit: {1}\n"
        "Address: 5 (Video cassette recorder 1)\nCommand: {2} ({2})\n",
        start, toggle, command);
  };
  EXPECT_EQ(decoded_by_sigrok(probe, "ir_rc5"),
            frame(1, 0, 1) + frame(1, 0, 1) + frame(1, 1, 2) + frame(0, 0, 2));
  EXPECT_NEAR(seconds(probe.edges().at(1).time - probe.edges().at(0).time), 889e-6, 0.5e-6);
}

TEST(IrRemote, RefusesWhatItsProtocolCannotSend) {
  IrRemote remote{"remote", IrRemote::Protocol::rc5, 31};
  EXPECT_THROW(remote.press(128), std::out_of_range);
}

}  // namespace
}  // namespace tvsim::test
