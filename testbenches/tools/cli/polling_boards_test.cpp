// Several CPUs that poll, bit-bang and interrupt each other give what lockstep gives, wherever the
// run ends.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"
#include "testbenches/tools/cli/random_board.h"

namespace tvsim::test {
namespace {

/// Each step folds what it saw, and how long it waited, into a byte of RAM. So does each interrupt.
class PollingCode {
 public:
  PollingCode(bool m740, std::mt19937& random) : m740_(m740), random_(random) {}

  std::string write_rom(const std::string& name) {
    m740_ ? start_740() : start_8051();
    const unsigned loop = here();
    for (int step = 0; step < 24; ++step) m740_ ? add_740_step() : add_8051_step();
    if (!m740_) {
      emit({0x02, loop >> 8, loop});  // LJMP
      write_file(name, read_file(rom_8051(code_)));
      return name;
    }
    emit({0x4C, loop, loop >> 8});  // jmp
    const unsigned handler = here();
    emit({0x48, 0x8A, 0x65, 0x11, 0x2A, 0x85, 0x11, 0x68, 0x40});  // pha txa adc rol sta pla rti
    code_.resize(0xFFE2 - 0xE000);
    while (here() < 0xFFFE) emit({handler, handler >> 8});
    return rom_740(code_, name);
  }

 private:
  unsigned below(unsigned end) { return random_() % end; }
  unsigned any(std::initializer_list<unsigned> items) { return items.begin()[below(items.size())]; }
  unsigned here() const { return code_.size() + (m740_ ? 0xE000 : 0); }
  void emit(std::initializer_list<unsigned> bytes) {
    for (const unsigned value : bytes) code_.push_back(static_cast<std::uint8_t>(value));
  }

  void start_740() {
    emit({0xD8, 0x12, 0xA2, 0xFF, 0x9A});  // cld, clt, ldx #, txs
    const auto store = [this](unsigned address, unsigned value) { emit({0x3C, value, address}); };
    for (const unsigned address : {0x10, 0x11, 0xC0, 0xC4}) store(address, 0);
    store(0xC1, below(256));       // D0
    store(0xC5, below(256));       // D2
    store(0xF0, 40 + below(200));  // T1
    store(0xF1, 10 + below(200));  // T2
    store(0xFE, below(2));         // ICON1: timer 1
    store(0xFF, below(2));         // ICON2: INT1
    emit({0x58});                  // cli
  }

  void add_740_step() {
    const unsigned port = any({0xC0, 0xC4});
    const unsigned bit = below(8) << 5;
    emit({0xA2, 1 + below(60)});  // ldx #
    switch (below(6)) {
      case 0:  // lda IREQ1, and #, bne, dex, bne; then clear timer 2's request
        emit({0xA5, 0xFC, 0x29, 0x02, 0xD0, 0x03, 0xCA, 0xD0, 0xF7, 0x3C, 0xFD, 0xFC});
        break;
      case 1:
      case 2:  // bbs or bbc, dex, bne
        emit({any({0x07, 0x17}) | bit, 0xC0, 0x03, 0xCA, 0xD0, 0xFA});
        break;
      case 3:  // stx, seb, adc, dex, bne
        emit({0x86, port, 0x0F | bit, port, 0x65, any({0xC0, 0xC4}), 0xCA, 0xD0, 0xF7});
        break;
      case 4:  // inc, clb, dex, bne
        emit({0xE6, port, 0x1F | bit, 0xC4, 0xCA, 0xD0, 0xF9});
        break;
      default:  // ldm #,D0 or D2; or a read of RAM that was never written
        below(4) != 0 ? emit({0x3C, below(256), port + 1}) : emit({0xA4, 0x20 + below(64)});
    }
    emit({0x65, 0x10, 0x2A, 0x85, 0x10, 0x8A, 0x65, 0x10, 0x85, 0x10});
  }

  void start_8051() {
    emit({0x80, 0x1E});  // SJMP
    for (const unsigned vector : {0x03, 0x0B}) {
      code_.resize(vector);
      emit({0xCF, 0x62, 0x31, 0xCF, 0x05, 0x31, 0x32});  // XCH, XRL, XCH, INC, RETI
    }
    code_.resize(0x20);
    const auto store = [this](unsigned address, unsigned value) { emit({0x75, address, value}); };
    for (const unsigned address : {0x07, 0x30, 0x31}) store(address, 0);
    store(0x89, 0x22);             // TMOD
    store(0x8C, below(160));       // TH0
    store(0x8D, below(240));       // TH1
    store(0x88, 0x51);             // TCON: both run, and INT0 takes edges
    store(0xA8, 0x80 | below(4));  // IE
  }

  void add_8051_step() {
    const unsigned port = any({0x80, 0x90, 0xA0, 0xB0});
    const unsigned bit = below(8);
    emit({0x7F, 1 + below(60)});  // MOV R7,#
    switch (below(6)) {
      case 0:  // JB TF1, DJNZ; CLR TF1
        emit({0x20, 0x8F, 0x02, 0xDF, 0xFB, 0xC2, 0x8F});
        break;
      case 1:
      case 2:  // JB or JNB, DJNZ
        emit({any({0x20, 0x30}), 0xB0 | bit, 0x02, 0xDF, 0xFB});
        break;
      case 3:  // MOV port,R7; CPL bit; ADD A,port; DJNZ
        emit({0x8F, port, 0xB2, port | bit, 0x25, any({port, 0xA0}), 0xDF, 0xF8});
        break;
      case 4:  // INC port; XCH A,P2, or ORL P2,A; DJNZ
        emit({0x05, port, any({0xC5, 0x42}), 0xA0, 0xDF, 0xFA});
        break;
      default:  // MOV P3,#; MOV P2,P3; or a read of RAM that was never written
        below(4) != 0 ? emit({0x75, 0xB0, 0xFF, 0x85, 0xB0, 0xA0}) : emit({0xAE, 0x40 + below(64)});
    }
    emit({0x25, 0x30, 0x23, 0x2F, 0xF5, 0x30});
  }

  bool m740_;
  std::mt19937& random_;
  std::vector<std::uint8_t> code_;
};

/// Two to four chips on different crystals, with a few wires between them. P2 is never wired.
void write_polling_board(unsigned seed) {
  std::mt19937 random{seed};
  std::string parts;
  std::vector<std::string> pins;
  for (unsigned number = 0, count = 2 + random() % 3; number < count; ++number) {
    const bool m740 = random() % 2 == 0;
    const std::string name = fmt::format("chip{}", number);
    parts += fmt::format("{} = {{ type = '{}', xtal = '{}kHz', rom = '{}' }}\n", name,
                         m740 ? "m37280mf" : "83c054", 8000 + random() % 3 * 31,
                         PollingCode{m740, random}.write_rom(name + ".hex"));
    for (unsigned bit = 0; bit < 8; ++bit) {
      pins.push_back(fmt::format("{}.{}{}", name, m740 ? "P0" : "P3.", bit));
    }
    if (m740) pins.push_back(name + ".INT1");
  }
  std::ranges::shuffle(pins, random);
  std::string nets;
  for (std::size_t net = random() % 7; net > 0; --net) {
    nets += fmt::format("N{} = {{ pins = ['{}', '{}'], pull = 'up' }}\n", net, pins[2 * net],
                        pins[2 * net + 1]);
  }
  write_file("polling.toml", fmt::format("format = 1\nfor = '{}ns'\n[parts]\n{}[nets]\n{}",
                                         8'000'000 + random() % 4'000'000, parts, nets));
}

std::string state_after(const std::string& options) {
  const Outcome outcome = command("run polling.toml --state state.json " + options);
  EXPECT_LE(outcome.status, 1) << outcome.err;
  return read_file("state.json");
}

TEST(PollingBoards, EndAsInLockstep) {
  std::string all_states;
  for (unsigned seed = 1; seed <= 3 * random_board_count(); ++seed) {
    write_polling_board(seed);
    for (const std::string end : {"", "--stop-on-diagnostic --allow board.contention"}) {
      const std::string state = state_after(end + " --lockstep");
      ASSERT_EQ(state_after(end), state) << "seed " << seed << ' ' << end;
      ASSERT_EQ(state_after(end + " --quantum 1ms"), state) << "seed " << seed << ' ' << end;
      all_states += state;
    }
  }
  EXPECT_THAT(all_states, testing::HasSubstr(R"("stop": "diagnostic")"));
}

// Until the window opens nothing sees the ports, so their writes run ahead.
TEST(PollingBoards, ShowTheSamePinsInALateWindow) {
  for (unsigned seed = 1; seed <= random_board_count(); ++seed) {
    write_polling_board(seed);
    const std::string trace = "run polling.toml --trace-from 7123us --vcd -";
    const Outcome fast = command(trace);
    ASSERT_THAT(fast, exits(0));
    ASSERT_EQ(fast.out, command(trace + " --lockstep").out) << "seed " << seed;
  }
}

}  // namespace
}  // namespace tvsim::test
