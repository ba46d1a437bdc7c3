#include "models/m372xx/osd/rules.h"

#include <fmt/format.h>
#include <tvsim/m372xx/osd/registers.h>

#include <algorithm>
#include <utility>

#include "models/m372xx/misuse.h"
#include "models/m372xx/osd/cells.h"
#include "models/m372xx/osd/layer.h"

namespace tvsim::m372xx::osd {
namespace {

constexpr std::uint32_t kSpriteRamEnd = 0x07A7;

const Misuse kForbiddenRam{"osd-forbidden-ram",
                           "Do not read or write the disabled OSD RAM addresses",
                           {{"m37280", "12.11.6"}, {"m37271", "OSD (6), Table 15"}}};
const Misuse kBlockPosition{"osd-block-position",
                            "Do not put a block at vertical position 0 or 1",
                            {{"m37280", "12.11.2"}}};
const Misuse kBlockOverlap{"osd-block-overlap",
                           "Do not start a block of 2H or 3H dots inside another block",
                           {{"m37280", "12.11.2"}, {"m37271", "OSD (2)"}}};
const Misuse kDotSize{"osd-dot-size",
                      "Use only the dot sizes that a block's mode and layer have",
                      {{"m37280", "12.11.3"}, {"m37271", "OSD (3), Table 10"}}};
const Misuse kLayerConflict{"osd-layer-conflict",
                            "Blocks that share a line must match in mode, clock and size",
                            {{"m37280", "12.11.1"}, {"m37271", "OSD (1), Table 12"}}};
const Misuse kLayerMixing{"osd-layer-mixing",
                          "Do not set both layer mixing bits",
                          {{"m37280", "12.11, Figure 12.11.3"}, {"m37271", "OSD (1)"}}};
const Misuse kExtraFontMixing{"osd-extra-font-mixing",
                              "Clear OC7 and OC6 when using the extra font",
                              {{"m37271", "OSD (10)"}}};
const Misuse kCharacterCode{"osd-character-code",
                            "Do not display a character code that has no font",
                            {{"m37280", "12.11.6"}, {"m37271", "OSD (6)"}}};
const Misuse kSolidSpaceEnd{"osd-solid-space-end",
                            "With solid space, make the 40th character 009h",
                            {{"m37271", "OSD (12)"}}};
const Misuse kBorderPosition{
    "osd-window-position",
    "Do not put a window's or blank's top at 0 or 1, or its left side at 0",
    {{"m37280", "12.11.14"}, {"m37271", "OSD (14)"}}};
const Misuse kBorderOrder{"osd-window-order",
                          "A window or blank must begin before it ends",
                          {{"m37280", "12.11.14"}, {"m37271", "OSD (14)"}}};
const Misuse kBlankWhileOff{"osd-blank-while-off",
                            "Do not use vertical blank while all blocks are off",
                            {{"m37280", "12.11.15"}}};
const Misuse kSpritePosition{"osd-sprite-position",
                             "Do not put the sprite left of 30h or on line 0",
                             {{"m37280", "12.11.16"}}};
const Misuse kNoClock{"osd-no-clock",
                      "The selected OSD clock must be running",
                      {{"m37280", "12.11.4"}, {"m37271", "OSD (4)"}}};
const Misuse kClockRange{"osd-clock-range",
                         "Keep OSC1 within the range of its oscillating mode",
                         {{"m37280", "22"}, {"m37271", "Recommended operating conditions"}}};
const Misuse kItalicClock{"osd-italic-clock",
                          "Italics at pre-divide ratio 1 need a clock of 11 to 14 MHz",
                          {{"m37280", "12.11.10"}, {"m37271", "OSD (10)"}}};
const Misuse kAnalogOnPort{
    "osd-analog-on-port", "Clear OC22 when P52 to P54 are ports", {{"m37280", "12.11.17"}}};
const Misuse kStoppedFieldFlag{"osd-field-flag-stopped",
                               "Clear PN0 when using field determination",
                               {{"m37280", "12.11.5"}, {"m37271", "OSD (5)"}}};
const Misuse kCloseSyncs{"osd-sync-spacing",
                         "HSYNC must not follow VSYNC within 2 machine cycles",
                         {{"m37280", "12.11.2"}, {"m37271", "OSD (2)"}}};

}  // namespace

std::vector<WriteHistory::Place> Rules::places_of(const Suspects& suspects) const {
  std::vector<std::string> names;
  for (const std::string_view name : suspects.names) {
    if (!name.ends_with('#')) names.emplace_back(name);
    for (const int block : suspects.blocks) {
      if (name.ends_with('#'))
        names.push_back(fmt::format("{}{}", name.substr(0, name.size() - 1), block + 1));
    }
  }
  std::vector<WriteHistory::Place> places;
  if (suspects.ram) places.push_back({*suspects.ram});
  for (const RegisterSpec& spec : osd_registers(traits_.family).all()) {
    if (std::ranges::count(names, spec.name) != 0) places.push_back({spec.address, 0xFF});
    for (const FieldSpec& field : spec.fields) {
      if (std::ranges::count(names, field.name) != 0) {
        places.push_back({spec.address, static_cast<std::uint8_t>(field.mask())});
      }
    }
  }
  return places;
}

void Rules::accuse(const Misuse& misuse, std::string message,
                   std::initializer_list<Suspects> suspects) const {
  report_later(&owner_, misuse, std::move(message), [this, &suspects]() -> const Culprit* {
    for (const Suspects& each : suspects) {
      if (const Culprit* culprit = writes.latest(places_of(each))) return culprit;
    }
    return nullptr;
  });
}

bool Rules::check_ram_access(std::uint32_t address) const {
  const bool forbidden = address < kBlockRamStart
                             ? address > kSpriteRamEnd
                             : traits_.forbidden.contains(address % kBlockRamSize);
  if (!forbidden) return true;
  report(&owner_, kForbiddenRam, fmt::format("access to {:04X}h", address));
  return false;
}

void Rules::check_field() const {
  const bool vertical_blank = style_.vertical.use == Borders::Use::blank;
  if (vertical_blank && !setup_.display_on) {
    accuse(kBlankWhileOff, "vertical blank is on and OC10 is 0",
           {{.names = {"OC15", "OC26", "OC10"}}});
  }
  if (style_.sprite.on && setup_.sprite_position == 0) {
    accuse(kSpritePosition, "the sprite's vertical position is 0",
           {{.names = {"VS1", "VS2"}}, {.names = {"SC0"}}});
  }
  check_borders();
  if (!setup_.display_on) return;
  if (style_.mixing == Mixing::barred)
    accuse(kLayerMixing, "the layer mixing bits are 11", {{.names = {"OC16_7", "OC6_7"}}});
  for (int i = 0; i < kBlocks && is_m37280(); ++i) {
    if (style_.blocks[i].mode != Mode::off && setup_.block_positions[i] < 2) {
      accuse(kBlockPosition,
             fmt::format("block {} is at vertical position {}", i + 1, setup_.block_positions[i]),
             {{.names = {"VP1#"}, .blocks = {i}}, {.names = {"BC#"}, .blocks = {i}}});
    }
  }
}

void Rules::check_borders() const {
  using Names = std::initializer_list<std::string_view>;
  const auto check = [&](const Borders& borders, int least, const char* first, const char* end,
                         Names firsts, Names both, Names switches) {
    // A blank is put out even while the blocks are off.
    if (borders.use == Borders::Use::none) return;
    if (borders.use == Borders::Use::window && !setup_.display_on) return;
    if (borders.first < least) {
      accuse(kBorderPosition, fmt::format("the {} border is below {}", first, least),
             {{.names = firsts}, {.names = switches}});
    }
    if (borders.first >= borders.end) {
      accuse(kBorderOrder, fmt::format("the {} border is not before the {} one", first, end),
             {{.names = both}, {.names = switches}});
    }
  };
  check(style_.vertical, 2, "top", "bottom", {"TB1", "WH1"},
        {"TB1", "TB2", "BB1", "BB2", "WH1", "WH2", "WL1", "WL2"}, {"OC15", "OC5"});
  check(style_.horizontal, 1, "left", "right", {"LB1"}, {"LB1", "LB2", "RB1", "RB2"}, {"OC24"});
}

void Rules::check_block(int index, int displaced, const ClockInUse& clock) const {
  const Block& block = style_.blocks[index];
  if (displaced != Progress::kIdle && block.size.large()) {
    accuse(kBlockOverlap, fmt::format("block {} starts inside block {}", index + 1, displaced + 1),
           {{.names = {"VP1#", "VP2#"}, .blocks = {index, displaced}},
            {.names = {"BC#"}, .blocks = {index}}});
  }
  if (block.mode == Mode::exosd && style_.mixing != Mixing::logical_or) {
    accuse(kExtraFontMixing, "an EXOSD block is shown while a layer has priority",
           {{.names = {"OC6_7"}}});
  }
  check_size(index);
  check_clock(clock, {.names = {"BC#"}, .blocks = {index}});
  check_cells(index, clock);
}

void Rules::check_size(int index) const {
  const Block& block = style_.blocks[index];
  const DotSize& size = block.size;
  const char* fault = nullptr;
  if (block.size_undefined) {
    fault = "its size bits select no size";
  } else if (size.stretched() && block.layer == 0) {
    fault = "1.5Tc dots are only for layer 2";
  } else if (block.mode == Mode::cc && size.pre_divide == 3) {
    fault = "CC mode has no pre-divide ratio 3";
  } else if ((block.mode == Mode::cc || block.mode == Mode::exosd) && size.half_tc != 2) {
    fault = "its mode has only 1Tc dots";
  } else if (!is_m37280() && block.mode == Mode::cc && size.half_lines != setup_.lines_per_step) {
    fault = "CC mode has only 1/2H dots";
  } else if (!is_m37280() && block.layer == 1 && block.mode != Mode::osd) {
    fault = "layer 2's sizes are only for OSD mode";
  }
  if (fault != nullptr)
    accuse(kDotSize, fmt::format("block {}: {}", index + 1, fault),
           {{.names = {"BC#"}, .blocks = {index}}});
}

void Rules::check_cells(int index, const ClockInUse& clock) const {
  const Block& block = style_.blocks[index];
  const auto barred = [&](const CellBytes& bytes) {
    if (block.mode == Mode::cdosd) return bytes.cd_code() == 0x1F || bytes.cd_code() == 0x20;
    if (is_m37280()) return bytes.code() == 0x0FF || bytes.code() == 0x100;
    return bytes.code() >= traits_.character_codes + (block.mode == Mode::exosd ? 1 : 0);
  };
  const Layout layout{traits_, block, 0};
  std::optional<std::uint32_t> barred_code;
  std::optional<std::uint32_t> italic_colour;
  for (int cell = 0; cell < layout.cells; ++cell) {
    const CellBytes bytes = memories_.cell(index, layout.column_of(cell));
    const std::uint32_t code = Memories::block_address(index) + layout.column_of(cell);
    if (!barred_code && barred(bytes)) barred_code = code;
    if (!italic_colour && bytes.rc1(is_m37280() ? 4 : 7))
      italic_colour = code + traits_.colour1_offset;
  }
  if (barred_code) {
    accuse(kCharacterCode, fmt::format("block {} shows a code that has no font", index + 1),
           {{.ram = barred_code}, {.names = {"BC#"}, .blocks = {index}}});
  }
  if (block.mode != Mode::cc) return;
  const double hertz = clock.clock.hertz();
  if (italic_colour && block.size.pre_divide == 1 && clock.clock.running() &&
      (hertz < 11e6 || hertz > 14e6)) {
    accuse(kItalicClock,
           fmt::format("block {} shows italics with a clock of {:.1f} MHz", index + 1, hertz / 1e6),
           {{.ram = italic_colour}, {.names = {"BC#"}, .blocks = {index}}});
  }
  if (style_.solid_space && !traits_.has_margins &&
      memories_.cell(index, traits_.columns - 1).code() != kTransparentSpace) {
    accuse(kSolidSpaceEnd, fmt::format("block {} does not end with code 009h", index + 1),
           {{.ram = Memories::block_address(index) + traits_.columns - 1}, {.names = {"OC4"}}});
  }
}

// Assumed: a ceramic resonator may reach 27.5 MHz, and an LC oscillator 1 MHz, at which a line
// holds three characters. Neither figure survives in the tables.
void Rules::check_clock(const ClockInUse& clock, const Suspects& user) const {
  using Kind = ClockInUse::Kind;
  if (!clock.clock.running()) {
    accuse(kNoClock,
           clock.kind == Kind::slicer
               ? "the data slicer's clock is selected, but stopped"
               : "OSC1 is selected, but is not set up as the OSD's oscillator",
           {{.names = {"CS"}}, user});
    return;
  }
  if (clock.kind == Kind::slicer) return;
  const bool ceramic = clock.kind == Kind::ceramic;
  const double hertz = clock.clock.hertz();
  if (hertz > (ceramic ? 27.5e6 : 27e6) || hertz < (ceramic ? traits_.lowest_ceramic_hertz : 1e6)) {
    accuse(kClockRange,
           fmt::format("OSC1 runs at {:g} MHz in {} mode", hertz / 1e6, ceramic ? "ceramic" : "LC"),
           {{.names = {"CS"}}, user});
  }
}

/// M37280 Table 12.11.2 and M37271 Table 12.
const char* Rules::layer_conflict(const Place& place) const {
  const Block* lower = shown_block(style_, place.layers[0]);
  const Block* upper = shown_block(style_, place.layers[1]);
  if (lower == nullptr || upper == nullptr) return nullptr;
  const DotSize& first = lower->size;
  const DotSize& second = upper->size;
  if (!is_m37280() && lower->mode != Mode::cc) return "layer 1 is not in CC mode";
  if (lower->clock != upper->clock) return "their clocks differ";
  if (first.pre_divide != second.pre_divide) return "their pre-divide ratios differ";
  if (first.half_tc != (second.stretched() ? 2 : second.half_tc)) return "their dot widths differ";
  if (lower->mode != Mode::cc && first.half_lines != second.half_lines)
    return "their dot heights differ";
  if (first.large() &&
      (place.layers[0].line - place.layers[1].line) % (first.half_lines / 2) != 0) {
    return "their vertical positions are not a whole number of dots apart";
  }
  return nullptr;
}

void Rules::check_layers(const Place& place) const {
  if (const char* conflict = layer_conflict(place)) {
    accuse(kLayerConflict,
           fmt::format("blocks {} and {} share a line, but {}", place.layers[0].block + 1,
                       place.layers[1].block + 1, conflict),
           {{.names = {"BC#", "VP1#", "VP2#"},
             .blocks = {place.layers[0].block, place.layers[1].block}}});
  }
}

void Rules::check_sprite(const ClockInUse& clock) const {
  if (setup_.sprite_start < 0x30) {
    accuse(kSpritePosition, "the sprite's horizontal position is below 30h",
           {{.names = {"HS1", "HS2"}}, {.names = {"SC0"}}});
  }
  check_clock(clock, {.names = {"SC0"}});
}

void Rules::report_analog_on_port() const {
  accuse(kAnalogOnPort, "analog output is on while PF gives R, G or B to the port",
         {{.names = {"OC22", "R", "G", "B"}}});
}

void Rules::report_port6_not_selected() const {
  accuse(kP6InputMode, "CS selects the input port, but P6IM is 0", {{.names = {"CS4_5", "CS1_2"}}});
}

void Rules::report_stopped_field_flag() const {
  report(&owner_, kStoppedFieldFlag, "the field is needed, but PN0 has stopped its clock");
}

void Rules::report_close_syncs() const {
  report(&owner_, kCloseSyncs, "HSYNC began just after VSYNC, so the picture may jitter by a line");
}

}  // namespace tvsim::m372xx::osd
