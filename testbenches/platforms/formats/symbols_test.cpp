#include "platforms/formats/symbols.h"

#include "testbenches/harness/files.h"
#include "testbenches/harness/refusal.h"

namespace tvsim::test {
namespace {

TEST(Symbols, ReadsWhatLd65Writes) {
  write_file("a.s", "start: nop\n@wait: nop\nnop\n_main: rts\n");
  write_file("a.cfg",
             "MEMORY { ROM: start=$E000, size=$100, define=yes; } SEGMENTS { CODE: load=ROM; }");
  ASSERT_EQ(run_program({"ca65", "-g", "a.s"}).status, 0);
  ASSERT_EQ(run_program({"ld65", "-C", "a.cfg", "-Ln", "a.lbl", "a.o"}).status, 0);
  const SymbolTable table = read_symbols(scratch_dir() / "a.lbl");
  EXPECT_EQ(table.name_at(0xE000), "start");
  EXPECT_EQ(table.describe(0xE002), "start+2");
  EXPECT_EQ(table.describe(0xE003), "_main");
  EXPECT_EQ(table.describe(0xDFFF), "");
  EXPECT_EQ(table.describe(0xFFFF), "");
  EXPECT_EQ(table.address_of("main"), 0xE003U);
}

TEST(Symbols, ReadsOnlyCodeFromWhatSdccWrites) {
  write_file("a.c", "__sfr __at(0x90) P1; char count;\nvoid main(void) { P1 = count; }\n");
  ASSERT_EQ(run_program({"sdcc", "-mmcs51", "--debug", "-Wl-j", "-Wl-bCSEG=0x400", "a.c"}).status,
            0);
  for (const char* file : {"a.map", "a.noi"}) {
    const SymbolTable table = read_symbols(scratch_dir() / file);
    EXPECT_EQ(table.describe(0x401), "_main+1") << file;
    EXPECT_EQ(table.address_of("P1"), std::nullopt) << file;
    EXPECT_EQ(table.address_of("count"), std::nullopt) << file;
  }
}

// A chip of our own, which is all ROM.
ChipInfo bare_chip(InstructionSet cpu) {
  return {.instruction_set = cpu, .rom = {{RomRegion::Use::program, {0, 0xFFFF}}}};
}

std::vector<std::uint8_t> padded_rom(const std::string& file) {
  const std::string bytes = read_file(file);
  std::vector<std::uint8_t> rom{bytes.begin(), bytes.end()};
  rom.resize(0x10000, 0xFF);
  return rom;
}

TEST(Symbols, AStaticFunctionThatAMapLacksIsNotGivenTheNameBefore) {
  write_file("a.c",
             "volatile char n;\n"
             "void tick(void) __interrupt(1) { if (n) n = 1; }\n"
             "static void hidden(void) { n += 2; }\n"
             "void main(void) { for (;;) hidden(); }\n");
  for (const bool debug : {false, true}) {
    ASSERT_EQ(run_program({"sdcc", debug ? "--debug" : "-mmcs51", "a.c"}).status, 0);
    ASSERT_EQ(run_program({"makebin", "a.ihx", "a.bin"}).status, 0);
    const std::vector<std::uint8_t> rom = padded_rom("a.bin");
    const SymbolTable table =
        read_symbols(scratch_dir() / "a.map", {bare_chip(InstructionSet::mcs51), rom});
    const std::uint32_t call = *table.address_of("main");
    const std::uint32_t hidden = rom[call + 1] << 8 | rom[call + 2];
    EXPECT_THAT(table.describe(hidden - 1), testing::StartsWith("_tick+"));
    EXPECT_EQ(table.describe(hidden + 1), debug ? "_hidden+1" : "");
    EXPECT_EQ(table.find_variable("n")->address, 8U);
  }
}

TEST(Symbols, AssemblyHasRoutinesLinesAndSizesButOverlaidBanksHaveNoNames) {
  write_file("a.s",
             ".include \"m740.inc\"\n"
             "start: ldm #1,$10\n@wait: bra @wait\ntable: .byte 1\n.byte 2, 3\n"
             ".proc later\nnop\ninner: rts\n.endproc\n"
             ".segment \"ONE\"\none: rts\n.segment \"TWO\"\ntwo: rts\n");
  write_file("a.cfg",
             "MEMORY { ROM: start=$E000, size=$100; B1: start=$1000, size=$100;"
             " B2: start=$1000, size=$100; }"
             "SEGMENTS { CODE: load=ROM; ONE: load=B1; TWO: load=B2; }");
  ASSERT_EQ(run_program({"ca65", "-g", "-I", source_dir() / "platforms/kits/m740", "a.s"}).status,
            0);
  ASSERT_EQ(run_program({"ld65", "-C", "a.cfg", "--dbgfile", "a.dbg", "a.o"}).status, 0);
  const SymbolTable table = read_symbols(scratch_dir() / "a.dbg");
  EXPECT_EQ(table.where(0xE002), "start at a.s:2");
  EXPECT_EQ(table.where(0xE004), "start at a.s:3");
  EXPECT_EQ(table.line_at(0xE000)->file->path, scratch_dir() / "a.s");
  EXPECT_EQ(table.where(0xE006), "");
  EXPECT_EQ(table.find_variable("table")->size, 3U);
  EXPECT_EQ(table.where(0xE009), "later at a.s:8");
  EXPECT_EQ(table.where(0xE00A), "");
  EXPECT_EQ(table.where(0x1000), "");
  EXPECT_EQ(table.address_of("two"), 0x1000U);
}

std::string sample_of(const std::string& name) {
  return read_file(source_dir() / "testbenches/fuzz/seeds" / name);
}

TEST(Symbols, ReadsKeilsListing) {
  write_file("TUNER.C", "");
  const SymbolTable table = read_symbols(write_file("a.M51", sample_of("keil-m51/tuner")));
  EXPECT_EQ(table.where(0x0A), "main at TUNER.C:11");
  EXPECT_EQ(table.where(0x0D), "_setBand-2");
  EXPECT_EQ(table.where(0x0F), "setBand at TUNER.C:6");
  EXPECT_EQ(table.where(0x12), "setBand at TUNER.C:7");
  EXPECT_EQ(table.where(0x14), "");
  EXPECT_EQ(table.where(0x1A), "STARTUP1 at Start.a51:21");
  EXPECT_EQ(table.where(0x1B), "");
  EXPECT_EQ(table.functions_named("setBand").at(0)->entry, 0x0FU);
  EXPECT_EQ(table.describe_data(AddressSpace::memory, 0x90), "spare");
  EXPECT_EQ(table.describe_data(AddressSpace::sfr, 0x90), "P1");
  EXPECT_EQ(table.describe_data(AddressSpace::memory, 0x09), "");
  EXPECT_EQ(table.describe_data(AddressSpace::bit, 1), "locked");
  EXPECT_EQ(table.describe_data(AddressSpace::bit, 0xAF), "EA");
  EXPECT_EQ(table.find_variable("steps")->space, AddressSpace::code);
  EXPECT_EQ(table.find_variable("main:tries")->address, 0x0AU);
}

TEST(Symbols, SaysWhereADebugFileIsBroken) {
  const auto reading = [](const std::string& name, const std::string& from, const std::string& to) {
    return [=] {
      std::string text = sample_of(name);
      const std::size_t at = text.find(from);
      text.replace(at, to.empty() ? std::string::npos : from.size(), to);
      read_symbols(write_file("a", text));
    };
  };
  EXPECT_THAT(reading("ld65-dbg/mixed", "major=2", "major=1"), is_refused("a:1: only version 2"));
  EXPECT_THAT(reading("ld65-dbg/mixed", "span=4", "span=9"),
              is_refused("a:10: there is no span 9"));
  EXPECT_THAT(reading("ld65-dbg/mixed", "0x300,", "0xZ,"),
              is_refused("a:22: 'val' cannot be '0xZ'"));
  EXPECT_THAT(reading("ld65-dbg/mixed", "sym\tid=3", ""), is_refused("cut short"));
  EXPECT_THAT(reading("sdcc-cdb/typed", "$0:80", "$0:zz"),
              is_refused("a:11: this record does not"));
  EXPECT_THAT(reading("sdcc-cdb/typed", "{14}", "{x}"), is_refused("a:5: 'x' cannot be a size"));
  EXPECT_THAT(reading("keil-m51/tuner", "0020H.1", "0040H.1"),
              is_refused("a:49: 'B:0040H.1' is not a bit"));
  EXPECT_THAT(reading("keil-m51/tuner", "  C:0012H", ""), is_refused("cut short"));
  EXPECT_THAT(reading("keil-m51/tuner", "SYMBOL TABLE", ""), is_refused("compile with DEBUG"));
  EXPECT_THAT(reading("keil-m51/tuner", "BL51", "LX51"), is_refused("link with BL51"));
}

TEST(Symbols, RefusesOtherFiles) {
  EXPECT_THAT([] { read_symbols(write_file("a", "Modules list:\n")); }, is_refused("ld65 -Ln"));
  EXPECT_THAT([] { read_symbols(write_file("a", "\nal 00G000 .x")); }, is_refused("a:2: '00G000'"));
  EXPECT_THAT([] { read_symbols(write_file("a", "")); }, is_refused("empty"));
}

}  // namespace
}  // namespace tvsim::test
