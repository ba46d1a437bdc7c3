// The debug files that the kits write, against the sources.
#include <gmock/gmock.h>

#include <array>
#include <set>

#include "platforms/formats/data_value.h"
#include "platforms/formats/firmware_symbols.h"
#include "platforms/formats/rom_image.h"
#include "platforms/loader/catalogue.h"
#include "testbenches/harness/refusal.h"
#include "testbenches/platforms/kits/named_firmware.h"

namespace tvsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class KitSymbols : public NamedFirmware {
 protected:
  const SymbolTable& load(const std::filesystem::path& rom = built(".hex"),
                          const std::optional<std::filesystem::path>& labels = {}) {
    const ChipInfo& chip = *built_in_parts().chip(GetParam()).chip;
    RomImage image{chip};
    image.add(read_rom_file(rom), notices_);
    return firmware_.emplace(chip, image.bytes(), std::array{rom}, labels).table(notices_);
  }

  static std::filesystem::path lone_rom() { return write_file("a.hex", read_file(built(".hex"))); }

  Notices notices_;
  std::optional<FirmwareSymbols> firmware_;
};
INSTANTIATE_TEST_SUITE_P(, KitSymbols, kBothCpus, [](const auto& chip) { return chip.param; });

TEST_P(KitSymbols, StaticFunctionsHaveTheirOwnNamesAndLines) {
  const SymbolTable& table = load();
  EXPECT_THAT(notices_, IsEmpty());
  EXPECT_EQ(table.functions_named("helper").size(), 2U);
  const Function& helper = *table.functions_named("names.c:helper").at(0);
  EXPECT_EQ(helper.line, line_of("helper"));
  EXPECT_EQ(helper.file->path, source());
  EXPECT_EQ(table.functions_named("other-names.c:helper").at(0)->file->path,
            source("other-names.c"));
  EXPECT_NE(table.function_at(helper.range.first - 1), &helper);
  EXPECT_NE(table.function_at(helper.range.last + 1), &helper);

  const std::uint32_t odd = table.lines_from(source(), line_of("odd")).at(0)->range.first;
  EXPECT_EQ(table.where(odd), "helper at " + place_of("odd"));
  EXPECT_EQ(table.lines_from("firmware/names.c", line_of("no code")).at(0)->number,
            line_of("odd?"));
  EXPECT_THAT(table.lines_from("names.c", line_of("between")), IsEmpty());
  EXPECT_THAT(table.lines_from("elsewhere/names.c", line_of("odd")), IsEmpty());
  std::set<const Function*> copies;
  for (const SourceLine* line : table.lines_from("names.h", line_of("twice", "names.h")))
    copies.insert(table.function_at(line->range.first));
  EXPECT_EQ(copies.size(), 2U);
}

TEST_P(KitSymbols, DataAndErasedRomHaveNoFunction) {
  for (const bool labels_only : {false, true}) {
    const SymbolTable& table = labels_only ? load(lone_rom(), label_file()) : load();
    EXPECT_EQ(table.describe(*table.address_of("main") + 1), "_main+1");
    std::uint32_t erased = *table.address_of("main");
    while (firmware_->code().byte(erased) != 0xFF || firmware_->code().byte(erased + 1) != 0xFF ||
           firmware_->code().byte(erased + 2) != 0xFF) {
      ++erased;
    }
    EXPECT_EQ(table.where(erased + 3), "");
    if (!labels_only) {
      EXPECT_EQ(table.function_at(*table.address_of("greeting") + 1), nullptr);
    }
  }
}

TEST_P(KitSymbols, VariablesHaveSizesAndScopes) {
  const SymbolTable& table = load();
  const Variable grid = table.find_variable("grid").value();
  EXPECT_EQ(grid.size, 6U);
  EXPECT_EQ(table.find_variable("_balance")->size, 2U);
  EXPECT_EQ(table.find_variable("greeting")->space,
            is_740() ? AddressSpace::memory : AddressSpace::code);
  EXPECT_EQ(table.find_variable("grid+5")->address, grid.address + 5);
  EXPECT_EQ(table.describe_data(AddressSpace::memory, grid.address + 5),
            is_740() ? "grid+5" : "grid[1][2]");
  EXPECT_NE(table.find_variable("names.c:count")->address,
            table.find_variable("other-names:count")->address);
  EXPECT_THAT([&] { table.find_variable("count"); }, is_refused("names:count"));
  EXPECT_THAT([&] { table.find_variable("grid+6"); }, is_refused("only 6 bytes"));
  EXPECT_EQ(table.find_variable("nothing"), std::nullopt);
}

TEST_P(KitSymbols, TypesAndLocalsAreGivenOnlyWhereTheFileHasThem) {
  const SymbolTable& table = load();
  const Function& helper = *table.functions_named("other-names.c:helper").at(0);
  const Variable& n = helper.locals.at(0);
  EXPECT_EQ(n.name, "n");
  if (is_740()) {
    EXPECT_EQ(n.storage, Variable::Storage::stack);
    EXPECT_EQ(n.type, nullptr);
    EXPECT_EQ(n.size, 1U);
    EXPECT_EQ(helper.entry_push, 1U);
    EXPECT_EQ(table.function_at(*firmware_->code().decode(helper.entry)->target)->name, "pusha");
    EXPECT_EQ(table.frame_pointer(), read_symbols(label_file()).address_of("sp"));
    EXPECT_THAT([&] { table.find_variable("corners[1].y"); }, is_refused("no type"));
    return;
  }
  EXPECT_THAT(n.registers, ElementsAre("r7"));
  EXPECT_TRUE(table.functions_named("on_tick").at(0)->interrupt_handler);
  EXPECT_EQ(table.find_variable("grid")->type->name, "unsigned char[2][3]");
  EXPECT_EQ(table.find_variable("corners[1].y")->address,
            table.find_variable("corners")->address + 5);
  EXPECT_EQ(integer_value(*table.find_variable("balance"), std::array<std::uint8_t, 2>{0xD4, 0xFE}),
            -300);
  EXPECT_EQ(
      integer_value(*table.find_variable("corners[0].step"), std::array<std::uint8_t, 1>{0xFB}),
      -3);
  EXPECT_EQ(table.find_variable("done")->space, AddressSpace::bit);
  EXPECT_EQ(table.find_variable("done")->address, 2U);
  EXPECT_THAT([&] { table.find_variable("corners[2]"); }, is_refused("only 2 elements"));
  EXPECT_THAT([&] { table.find_variable("corners[0].z"); }, is_refused("unknown member 'z'"));
}

TEST_P(KitSymbols, AFileBesideTheRomThatIsStaleOrBrokenIsLeftOut) {
  const std::string beside = is_740() ? "a.dbg" : "a.cdb";
  const std::string whole = read_file(debug_file());
  write_file(beside, whole);
  EXPECT_FALSE(load(lone_rom()).empty());
  EXPECT_THAT(notices_, IsEmpty());

  EXPECT_TRUE(load(write_file("a.hex", read_file(built(".hex", "overflow")))).empty());
  EXPECT_THAT(notices_, ElementsAre(HasSubstr("from another build than the ROM")));
  EXPECT_FALSE(load(scratch_dir() / "a.hex", debug_file()).empty());
  EXPECT_THAT(notices_.back(), HasSubstr("its names may be wrong"));

  for (const std::string& broken : {whole.substr(0, whole.find('\n', whole.size() / 2) + 4),
                                    std::string{"\x7F"
                                                "ELF"},
                                    std::string{}}) {
    notices_.clear();
    write_file(beside, broken);
    EXPECT_TRUE(load(lone_rom()).empty());
    EXPECT_THAT(notices_, ElementsAre(HasSubstr("its names are not used")));
  }
}

TEST_P(KitSymbols, EveryExampleBoardsDebugFileFitsItsRom) {
  int files = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator{source_dir() / "platforms/boards"}) {
    std::filesystem::path path = entry.path();
    if (path.extension() != (is_740() ? ".dbg" : ".cdb")) continue;
    ++files;
    EXPECT_THAT(load(path.replace_extension(".hex")).lines(), testing::Not(IsEmpty())) << path;
    EXPECT_THAT(notices_, IsEmpty());
  }
  EXPECT_GT(files, 0);
}

TEST_P(KitSymbols, LabelsOfAnotherBuildWinOverAFileThatWasOnlyFound) {
  const SymbolTable& table = load(built(".hex"), write_file("a.lbl", "al 002345 ._main\n"));
  EXPECT_EQ(table.address_of("main"), 0x2345U);
  EXPECT_THAT(table.lines(), IsEmpty());
  EXPECT_THAT(notices_, ElementsAre(HasSubstr("another build")));
  EXPECT_THAT(load(built(".hex"), label_file()).lines(), testing::Not(IsEmpty()));
}

}  // namespace
}  // namespace tvsim::test
