#include "traces/vcd/vcd_reader.h"

#include <fmt/format.h>

#include <systemc>

#include "testbenches/harness/files.h"
#include "testbenches/harness/trace.h"
#include "testbenches/traces/check/script.h"

namespace tvsim::test {
namespace {

using testing::HasSubstr;

std::filesystem::path vcd_with(std::string_view declarations, std::string_view body,
                               std::string_view timescale = "1ns") {
  return write_file("in.vcd", fmt::format("$timescale {} $end\n{}\n$enddefinitions $end\n{}",
                                          timescale, declarations, body));
}

constexpr std::string_view kOneWire = "$var wire 1 ! A $end";

void expect_counter(const std::filesystem::path& file) {
  EXPECT_THAT(changes_in(file, "clk"), HasSubstr("0ns=0 12.5ns=1 25ns=0 37.5ns=1"));
  EXPECT_EQ(changes_in(file, "unit.count[1]"), "0ns=0 37.5ns=1 87.5ns=0");
  EXPECT_EQ(changes_in(file, "count[2]"), "0ns=0 87.5ns=1");
  EXPECT_EQ(changes_in(file, "level"), "0ns=0V 100ns=2.75V");
}

TEST(VcdReader, ReadsIcarus) {
  run_program(
      {"iverilog", "-o", "counter", source_dir() / "testbenches/traces/vcd/data/counter.v"});
  run_program({"vvp", "counter"});
  expect_counter(scratch_dir() / "counter.vcd");
}

TEST(VcdReader, ReadsIcarusAcrossADumpoff) {
  write_file("off.v", R"(`timescale 1ns / 1ns
    module top; reg a = 0; real r = 1.5; reg [1:0] v = 2'bz1;
      initial begin $dumpfile("off.vcd"); $dumpvars; #1 $dumpoff; #1 a = 1; #1 $dumpon; #1 a = 0; end
    endmodule)");
  run_program({"iverilog", "-o", "off", "off.v"});
  run_program({"vvp", "off"});
  EXPECT_EQ(changes_in(scratch_dir() / "off.vcd", "a"), "0ns=0 1ns=- 3ns=1 4ns=0");
  EXPECT_EQ(changes_in(scratch_dir() / "off.vcd", "r"), "0ns=1.5V 1ns=- 3ns=1.5V");
  EXPECT_EQ(changes_in(scratch_dir() / "off.vcd", "v[1]"), "0ns=z 1ns=- 3ns=z");
}

TEST(VcdReader, ReadsVerilator) {
  expect_counter(source_dir() / "testbenches/traces/vcd/data/counter.verilator.vcd");
}

TEST(VcdReader, ReadsSystemC) {
  sc_core::sc_signal<bool> clock("clock");
  sc_core::sc_signal<double> volts("volts");
  sc_core::sc_signal<sc_dt::sc_lv<4>> nibble("nibble");
  sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((scratch_dir() / "sc").c_str());
  sc_trace(file, clock, "top.clock");
  sc_trace(file, volts, "top.volts");
  sc_trace(file, nibble, "top.nibble");
  sc_core::sc_start(5, sc_core::SC_NS);
  clock = true;
  volts = 1e-3;
  nibble = "0z10";
  sc_core::sc_start(5, sc_core::SC_NS);
  sc_core::sc_close_vcd_trace_file(file);
  EXPECT_EQ(changes_in(scratch_dir() / "sc.vcd", "clock"), "0ns=0 5ns=1");
  EXPECT_EQ(changes_in(scratch_dir() / "sc.vcd", "volts"), "0ns=0V 5ns=0.001V");
  EXPECT_EQ(changes_in(scratch_dir() / "sc.vcd", "nibble[2]"), "0ns=x 5ns=z");
}

TEST(VcdReader, ReadsSigrokWithSpacesInNames) {
  write_file("samples.bin", {"\0\1\3\3\2\0", 6});
  const Outcome sigrok =
      run_program({"sigrok-cli", "-I", "binary:numchannels=2:samplerate=4000000", "-i",
                   "samples.bin", "-C", "0=chip select,1=D1", "-O", "vcd"});
  const auto file = write_file("sigrok.vcd", sigrok.out);
  EXPECT_EQ(changes_in(file, "chip select"), "0ns=0 250ns=1 1000ns=0");
  EXPECT_EQ(changes_in(file, "d1"), "0ns=0 500ns=1 1250ns=0");
}

TEST(VcdReader, TakesAnyTimescale) {
  const auto at = [](std::string_view timescale, std::string_view stamp) {
    return changes_in(vcd_with(kOneWire, fmt::format("#{} 1!", stamp), timescale), "A");
  };
  EXPECT_EQ(at("1 s", "2"), "2000000000ns=1");
  EXPECT_EQ(at("\n100\nUS\n", "3"), "300000ns=1");
  EXPECT_EQ(at("250ns", "3"), "750ns=1");
  EXPECT_EQ(at("1fs", "1234567890123499"), "1234567890.123ns=1");
  EXPECT_EQ(at("100 fs", "15"), "0.002ns=1");
  for (const char* timescale : {"1.0 ns", "1e-9 s", "1,0ns", "ns", "1 nsec", "1 nanosecond",
                                "0.001 µs", "1us / 1ns", "1000000000 as"}) {
    EXPECT_EQ(at(timescale, "7"), "7ns=1") << timescale;
  }
  EXPECT_EQ(at("10 sec", "1"), "10000000000ns=1");
  EXPECT_EQ(at("41.666666666666667 ns", "240000000000"), "10000000000000ns=1");
  for (const char* stamp : {"1234567", "12345678", "90807060", "123456789"}) {
    EXPECT_EQ(at("1ns", stamp), fmt::format("{}ns=1", stamp));
  }
}

TEST(VcdReader, TakesAMissingTimescaleFromTheUser) {
  const CaptureOptions given{.timescale = 1us};
  const auto bare = write_file("bare.vcd", "$var wire 1 ! A $end $enddefinitions $end #3 1!");
  EXPECT_EQ(changes_in(bare, "A", given), "3000ns=1");
  EXPECT_EQ(changes_in(vcd_with(kOneWire, "#3 1!", "1"), "A", given), "3000ns=1");
  EXPECT_EQ(changes_in(vcd_with(kOneWire, "#3 1!"), "A", given), "3ns=1");
}

TEST(VcdReader, ReadsUpToACutAnywhereAndInventsNothing) {
  constexpr std::string_view kDeclared =
      "$var wire 1 ! A $end $var wire 2 !! B $end $var real 64 r R $end";
  const std::string body = "#100\n0!\n#200\nb11 !!\nr1.5e-3 r\n$comment c $end\n#300\n1!\n";
  for (std::size_t size = body.find("#200"); size <= body.size(); ++size) {
    std::string notices;
    const std::string changes =
        changes_in(vcd_with(kDeclared, body.substr(0, size)), "A",
                   {.notice = [&](const std::string& text) { notices += text; }});
    EXPECT_EQ(changes, size == body.size() ? "100ns=0 300ns=1" : "100ns=0") << size;
    if (body[size - 1] == '\n') {
      EXPECT_EQ(notices, "") << size;
    } else if (body[size] != '\n') {
      EXPECT_THAT(notices, HasSubstr("in.vcd: warning: the file is cut off in line")) << size;
    }
  }
}

TEST(VcdReader, AFaultyLastWordIsNoCutForLackingALineEnd) {
  for (const std::string word : {"oops", "#2x", "1?", "b1 ?"}) {
    EXPECT_THROW(changes_in(vcd_with(kOneWire, "#100\n0!\n" + word), "A"), InputError) << word;
  }
}

TEST(VcdReader, ReadsCompressedDataUpToACut) {
  std::string body;
  for (int i = 0; i < 9000; ++i) body += fmt::format("#{}\n{}!\n", i, i % 2);
  run_program({"gzip", vcd_with(kOneWire, body)});
  const std::string packed = read_file("in.vcd.gz");
  const CheckReport report = check_vcd(write_file("cut.gz", packed.substr(0, packed.size() / 2)),
                                       {one_rule("kind = 'period', signal = 'A', equals = '2ns'")});
  EXPECT_GT(report.rules[0].samples, 1000);
  EXPECT_FALSE(report.failed());
  EXPECT_THAT(report.notices, testing::ElementsAre(HasSubstr("cut off")));
}

TEST(VcdReader, ExtendsShortVectorsAndKnowsTheirBits) {
  const auto file = vcd_with("$var wire 4 # P1 [7:4] $end $var reg 3 longer-than-8 up[0:2] $end",
                             "#0 b1 # b110 longer-than-8 #1 bz0 # #2 B1000\n# #3 bx #");
  EXPECT_EQ(changes_in(file, "P1[4]"), "0ns=1 1ns=0 3ns=x");
  for (const char* name : {"P1[7]", "p1.7", "P1_7", "P17"}) {
    EXPECT_EQ(changes_in(file, name), "0ns=0 1ns=z 2ns=1 3ns=x");
  }
  EXPECT_EQ(changes_in(file, "up[2]"), "0ns=0");
  EXPECT_EQ(changes_in(file, "P1[7:4]"), "0ns=w 1ns=w 2ns=w 3ns=x");
  EXPECT_FALSE(VcdReader(file).header().find("P1[3]"));
}

TEST(VcdReader, SkipsCommentsAndStringsAndTakesVhdlLevels) {
  const auto file = vcd_with("$var wire 1 ! A $end $var string 1 \" S $end",
                             "#0 U! $comment 1! #9 $end sidle \" #1 H! #2 L! #3 b1 ! #4 Z !");
  EXPECT_EQ(changes_in(file, "A"), "0ns=x 1ns=1 2ns=0 3ns=1 4ns=z");
}

TEST(VcdReader, PrefersTheOutermostSignalAndRefusesATie) {
  const auto file = vcd_with(
      "$scope module top $end $var wire 1 a CS $end $var wire 1 f cs $end"
      " $scope module u1 $end $var wire 1 b CS $end $var wire 1 d D $end $var wire 1 e E $end"
      " $upscope $end"
      " $scope module u2 $end $var wire 1 c D $end $var wire 1 e E $end $upscope $end $upscope "
      "$end",
      "");
  const CaptureHeader header = VcdReader(file).header();
  EXPECT_EQ(header.require("CS").name, "top.CS");
  EXPECT_EQ(header.require("cs").name, "top.cs");
  EXPECT_EQ(header.require("U1.cs").name, "top.u1.CS");
  EXPECT_EQ(header.require("E").name, "top.u1.E");
  EXPECT_THAT(refusal([&] { header.find("D"); }), HasSubstr("'top.u1.D' or 'top.u2.D'"));
  EXPECT_THAT(refusal([&] { header.require("S"); }), HasSubstr("top.u2.E"));
}

TEST(VcdReader, StreamsALongCompressedFileAndCountsItsLines) {
  std::string body;
  for (int i = 0; i < 100'000; ++i) body += fmt::format("#{}\r\n{}!\r\n", i, i % 2);
  run_program({"gzip", vcd_with(kOneWire, body + "#5\r\n")});
  EXPECT_THAT(refusal([] { changes_in(scratch_dir() / "in.vcd.gz", "A"); }),
              HasSubstr("in.vcd.gz:200004: time runs backwards, from #99999 to #5"));
}

TEST(VcdReader, NamesTheLineAndCauseOfAFaultInTheBody) {
  const std::pair<const char*, const char*> faults[] = {
      {"#1\n1?", "in.vcd:5: no $var declares the identifier '?'"},
      {"#1.5", "in.vcd:4: the timestamp '#1.5' is not a whole number"},
      {"#1234567:", "is not a whole number"},
      {"#99999999999999999999999", "is past the limit"},
      {"#9999999999999999", "is past the limit"},
      {"\nb102 !", "in.vcd:5: the vector value 'b102'"},
      {"r1,5 !", "in.vcd:4: the real value 'r1,5' is not a number"},
      {"oops", "in.vcd:4: 'oops' is neither"},
      {"$timescale 1us $end", "were two files joined?"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(
        refusal([&] { changes_in(vcd_with(kOneWire, fault.first + std::string("\n")), "A"); }),
        HasSubstr(fault.second));
  }
}

TEST(VcdReader, NamesTheLineAndCauseOfAFaultInTheHeader) {
  std::string deep;
  for (int i = 0; i < 300; ++i) deep += "$scope module m $end\n";
  const std::pair<std::string, const char*> faults[] = {
      {"", "in.vcd:1: it is empty"},
      {"Time,CH1\n", "this is not a VCD file"},
      {"$enddefinitions $end", "there is no $timescale"},
      {"$timescale 1 parsec $end", "the timescale '1 parsec'"},
      {"$timescale 1ns $end\n$var wire 1 ! $end", "in.vcd:2: $var needs"},
      {"$var wire one ! A $end", "the width 'one'"},
      {"$var wire 1 ! A\n$var wire 1 # B $end", "in.vcd:2: $var has no $end"},
      {"$upscope $end", "$upscope has no $scope"},
      {"$timescale 1ns $end\n", "the file ends before $enddefinitions"},
      {deep, "in.vcd:257: scopes are nested deeper than the limit of 256"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(refusal([&] { const VcdReader reader(write_file("in.vcd", fault.first)); }),
                HasSubstr(fault.second));
  }
}

}  // namespace
}  // namespace tvsim::test
