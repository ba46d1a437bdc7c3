#include <tvsim/support/input_error.h>

#include <array>

#include "platforms/formats/firmware_symbols.h"
#include "platforms/formats/rom_image.h"
#include "platforms/loader/catalogue.h"
#include "support/output_file.h"
#include "tools/cli/command.h"
#include "tools/inspect/listing.h"
#include "tools/run/notice.h"

namespace tvsim::cli {
namespace {

ExitStatus disassemble_rom(const CommandLine& line) {
  const ChipInfo& chip = *built_in_parts().chip(line.required("chip")).chip;
  if (chip.instruction_set == InstructionSet::none) {
    throw InputError(chip.name + " has no CPU, so there is nothing to disassemble");
  }
  Notices notices;
  RomImage image{chip};
  image.add(read_rom_file(line.operands.front()), notices);
  const std::array<std::filesystem::path, 1> roms{line.operands.front()};
  FirmwareSymbols firmware{chip, image.bytes(), roms, line.value("labels")};
  const SymbolTable& symbols = firmware.table(notices);
  for (const std::string& text : notices) run::notice(text);

  const auto bound = [&](const std::string& option, std::uint32_t otherwise) {
    const std::optional<std::string> text = line.value(option);
    return text ? inspect::code_addresses({*text, {.option = "--" + option}}, symbols).front()
                : otherwise;
  };
  const std::string text = inspect::listing(chip, image.bytes(), symbols,
                                            {bound("from", 0), bound("to", chip.eprom_size)});
  if (text.empty()) {
    throw InputError(line.operands.front(), line.has("from") || line.has("to")
                                                ? "it holds no program between --from and --to"
                                                : "it holds no program");
  }
  save_file(line.value("output").value_or("-"), text);
  return ExitStatus::fine;
}

}  // namespace

Command disasm_command() {
  return {
      .name = "disasm",
      .summary = "Disassemble a ROM image",
      .usage = {"FILE --chip NAME [options]"},
      .least_operands = 1,
      .most_operands = 1,
      .options = {{"chip", "NAME", "The chip that the image is for"},
                  {"labels", "FILE", "A label or debug file; by default the one beside the ROM"},
                  {"from", "ADDR", "Start at this address, function or FILE:LINE"},
                  {"to", "ADDR", "End with this one"},
                  {"output,o", "FILE", "Write here in place of standard output"}},
      .run = disassemble_rom,
  };
}

}  // namespace tvsim::cli
