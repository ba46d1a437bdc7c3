#include "platforms/loader/chip_type.h"

namespace tvsim {

PartType chip_type(const ChipInfo& info, std::vector<Parameter> parameters, ChipFactory make,
                   DefaultWiring wiring) {
  using enum Parameter::Type;
  std::vector<Parameter> loaded{
      {"rom", files, "", "Intel HEX, S-records or binary; FILE@ADDR places a binary"},
      {"font", file, "", "A font for the character ROM; by default the project's"}};
  if (info.instruction_set != InstructionSet::none) {
    loaded.push_back(
        {"labels", file, "", "A label or debug file; by default the one beside the ROM"});
  }
  parameters.insert(parameters.begin(), loaded.begin(), loaded.end());
  parameters.push_back(
      {"vcc", volts, "5V", "The supply", {Supply::kLeast.value, Supply::kMost.value}});
  parameters.push_back({"corner",
                        choice,
                        "typical",
                        "Low: inputs switch at VIL, outputs are weak. High: at VIH, and strong",
                        {},
                        {"typical", "low", "high"}});
  return {
      .name = info.name,
      .summary = info.summary,
      .parameters = std::move(parameters),
      .make =
          [make = std::move(make)](const char* name, const Arguments& arguments, PartFiles& from) {
            std::unique_ptr<Chip> chip = make(name, arguments);
            from.load_chip(*chip, arguments);
            return chip;
          },
      .chip = &info,
      .wiring = std::move(wiring),
  };
}

Supply supply_in(const Arguments& arguments) {
  return {arguments.volts("vcc"), arguments.choice<Corner>("corner")};
}

Parameter clock_parameter(std::string name, std::string nominal, std::string help) {
  return {
      std::move(name), Parameter::Type::frequency, std::move(nominal), std::move(help), {1, 1e9}};
}

}  // namespace tvsim
