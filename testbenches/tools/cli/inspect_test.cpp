// tvsim info, tvsim disasm and the logs.
#include "support/text.h"
#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

TEST(Info, DescribesAllThatItLists) {
  const Outcome overview = command("info");
  for (const char* list : {"chips", "parts", "rules"}) {
    ASSERT_THAT(command("info -o list " + std::string{list}), exits(0));
    const std::vector<std::string> lines = lines_in("list");
    ASSERT_GT(lines.size(), 3);
    for (std::size_t index = 2; index < lines.size(); ++index) {
      const std::string name{split_words(lines[index]).front()};
      EXPECT_THAT(command("info " + name), prints(name + ": "));
      EXPECT_THAT(overview, prints(name));
    }
  }
  EXPECT_THAT(command("info monitr"), exits(2, "did you mean 'monitor'"));
}

TEST(Info, GivesAChipsPinsParametersMemoryAndRegisters) {
  const std::string text = command("info M37280MK").out;
  EXPECT_THAT(text, ContainsRegex("P11 +SCL1 +open-drain"));
  EXPECT_THAT(text, ContainsRegex("xtal +frequency +8MHz"));
  EXPECT_THAT(text, ContainsRegex("0300h-06FFh +1024"));
  EXPECT_THAT(text, ContainsRegex("CM +00FBh +www11w00 +00111100"));
  EXPECT_THAT(command("info reset").out, ContainsRegex("RESET +RST +output"));
}

TEST(Info, TheManualListsEveryPart) {
  EXPECT_THAT(read_file(source_dir() / "docs/boards.md"),
              HasSubstr(command("info parts --markdown").out))
      << "Paste the output of 'tvsim info parts --markdown' into docs/boards.md.";
}

TEST(Info, GivesTheDiagnosticsAsMarkdown) {
  EXPECT_THAT(command("info diagnostics --markdown"), prints("|---|---|---|\n| board."));
  EXPECT_THAT(command("info diagnostics --markdown"),
              prints("| m37280.unmapped-address | 12.2 | "));
}

TEST(Headers, CompileWithCc65) {
  write_file("a.c", "#include \"r.h\"\n#include \"r.h\"\nvoid f(void) { ICON1 = ICON1_VSCE; }\n");
  write_file("b.s",
             ".include \"r.inc\"\n.include \"r.inc\"\n"
             ".assert IREQ1 = $FC && ADCON_ADSTR = 8 && ADCON_ADSTR_BIT = 3, error\n");
  for (const std::string chip : {"m37280mk", "m37271mf"}) {
    ASSERT_THAT(command("info --header c -o r.h " + chip), exits(0));
    ASSERT_THAT(command("info --header ca65 -o r.inc " + chip), exits(0));
    EXPECT_THAT(shell("cc65 -t none -O a.c && ca65 b.s"), exits(0));
    EXPECT_THAT(read_file("a.s"), ContainsRegex("lda +#\\$20\\s+sta +\\$(00)?FE"));
  }
}

TEST(Headers, DefineNoNameTwice) {
  for (const char* form : {"m37280mk --header c", "m37271mf --header c", "83c054 --header sdcc"}) {
    ASSERT_THAT(command("info -o r.h " + std::string{form}), exits(0));
    EXPECT_EQ(shell("awk '/^#define/ { print $2 }' r.h | sort | uniq -d").out, "") << form;
  }
}

TEST(Headers, CompileWithSdcc) {
  write_file("a.c",
             "#include \"r.h\"\nvoid main(void) { OSMOD = 2 << OSMOD_Mode_BIT; TR0 = 1; }\n");
  ASSERT_THAT(command("info 83c054 --header sdcc -o r.h"), exits(0));
  ASSERT_THAT(shell("sdcc -mmcs51 --Werror -c a.c"), exits(0));
  EXPECT_THAT(read_file("a.lst"), testing::AllOf(HasSubstr("75 C1 20"), HasSubstr("D2 8C")));
  EXPECT_THAT(command("info 83c054 --header c"), exits(2, "--header sdcc"));
}

TEST(Disasm, ListsA740RomWithRegistersLabelsAndVectors) {
  const std::string line =
      "disasm --chip m37280mf " + toggling_rom() + " --labels " + toggling_labels();
  EXPECT_THAT(command(line), prints("loop:\nE010  0F C4     seb 0,P2\n"));
  EXPECT_THAT(command(line), prints("FFFE  00 E0     .word start\n"));
  EXPECT_EQ(command(line + " --from E014 --to E014").out, "E014  80 FA     bra loop\n");
  EXPECT_THAT(command(line + " --to 2000"), exits(2, "no program"));
}

TEST(Disasm, ShowsBankRomBranchesWhereTheCpuSeesThem) {
  write_file("bank.bin", "\x80\xFE");
  EXPECT_EQ(command("disasm --chip m37280mk bank.bin@1C010").out, "1C010  80 FE     bra $1010\n");
}

TEST(Disasm, NeedsAChipWithACpu) {
  EXPECT_THAT(command("disasm --chip mb88313 " + toggling_rom()), exits(2, "no CPU"));
  EXPECT_THAT(command("disasm 740.hex"), exits(2, "--chip is required"));
  EXPECT_THAT(command("run --chip mb88313 --for 1ms --register-log r"), exits(2, "no CPU"));
}

TEST(Disasm, FindsCodeStraightAfterData) {
  // bra over one byte that would swallow the next two
  const std::string rom = rom_740({0x80, 0x01, 0xAD, 0xA9, 0x01, 0x60});
  EXPECT_THAT(command("disasm --chip m37271mf " + rom), prints("E003  A9 01     lda #$01\n"));
}

TEST(Disasm, LeavesOutErasedRomButNotCodeThatHoldsFF) {
  write_file("rom.bin", "\x74\xFF\xFF\x80\xFE" + std::string(8186, '\xFF') + '\x22');
  EXPECT_EQ(command("disasm rom.bin --chip 83c053").out,
            "0000  74 FF     MOV A,#0FFh\n"
            "0002  FF        MOV R7,A\n"
            "0003  80 FE     SJMP 0003h\n"
            "\n"
            "1FFF  22        RET\n");
}

TEST(Logs, ShowEachInstructionAndRegisterAccessAtItsTime) {
  ASSERT_THAT(command("run --chip m37280mf --for 10ms --until-pc E012 --instruction-log i "
                      "--register-log r --rom " +
                      toggling_rom() + " --labels " + toggling_labels()),
              exits(0));
  const std::vector<std::string> instructions = lines_in("i");
  ASSERT_EQ(instructions.size(), 10);
  EXPECT_THAT(instructions[6], ContainsRegex("chip  E008  start\\+8 +85 10 +sta \\$10 +a=5A x=FF"));
  EXPECT_EQ(std::stod(instructions[9]) - std::stod(instructions[0]), 24 * 250);

  const std::vector<std::string> accesses = lines_in("r");
  ASSERT_EQ(accesses.size(), 4);
  EXPECT_THAT(accesses[1], ContainsRegex("E00D  start\\+D +write 00C5 D2 +01"));
  EXPECT_THAT(accesses[2], ContainsRegex("E010  loop +read  00C4 P2"));
  // SEB writes in the last of its five cycles.
  EXPECT_EQ(std::stod(accesses[3]) - std::stod(instructions[9]), 4 * 250);
}

TEST(Logs, ShowARomCorrectionAndNotTheInstructionThatItReplaces) {
  rom_740({
      0xA9, 0xE8, 0x8D, 0xC0, 0x02,  // The patch is inx
      0xA9, 0xE0, 0x8D, 0x0C, 0x02,  // RCA1H
      0xA9, 0x14, 0x8D, 0x0D, 0x02,  // RCA1L
      0xA9, 0x01, 0x8D, 0x10, 0x02,  // RCR
      0xA0, 0x77,                    // E014h: ldy #$77
  });
  ASSERT_THAT(command("run --chip m37280mf --rom 740.hex --for 10ms --until-pc 02C1 "
                      "--instruction-log i"),
              exits(0));
  const std::vector<std::string> instructions = lines_in("i");
  ASSERT_EQ(instructions.size(), 10);
  EXPECT_THAT(instructions[8], ContainsRegex("E014  -- +ROM correction to \\$02C0 +a=01"));
  EXPECT_THAT(instructions[9], ContainsRegex("02C0  E8 +inx"));
}

TEST(Logs, NameTheMtvsRegistersAndFields) {
  ASSERT_THAT(command("run --chip 83c054 --for 100us --instruction-log i --register-log r --rom " +
                      greeting_rom()),
              exits(0));
  EXPECT_THAT(lines_in("i").at(0), HasSubstr("0000  75 C0 50  MOV OSCON,#50h"));
  EXPECT_THAT(lines_in("r").at(1), ContainsRegex("0003  write 00C2 OSORG +A7 HS=20 VS=7"));
}

}  // namespace
}  // namespace tvsim::test
