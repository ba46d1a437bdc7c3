// The interrupts' vectors and priorities.
#pragma once

#include <tvsim/m372xx/interrupt_source.h>

#include <cstdint>
#include <string_view>

namespace tvsim::m372xx {

struct InterruptLevel {
  std::string_view name;  ///< As the firmware kit's handlers have it
  std::uint16_t vector;
  std::uint16_t bit;
  SourceSet sources;
};

// Table 12.3.1, highest priority first.
inline constexpr InterruptLevel kInterruptLevels[] = {
    {"OSD", 0xFFFC, 0x0010, {Source::osd}},
    {"INT1", 0xFFFA, 0x0100, {Source::int1}},
    {"SLICER", 0xFFF8, 0x0200, {Source::slicer}},
    {"SERIAL", 0xFFF6, 0x0400, {Source::serial}},
    {"TIMER4", 0xFFF4, 0x0008, {Source::timer4}},
    {"TICK", 0xFFF2, 0x0800, {Source::xin_4096, Source::sprite}},
    {"VSYNC", 0xFFF0, 0x0020, {Source::vsync}},
    {"TIMER3", 0xFFEE, 0x0004, {Source::timer3}},
    {"TIMER2", 0xFFEC, 0x0002, {Source::timer2}},
    {"TIMER1", 0xFFEA, 0x0001, {Source::timer1}},
    {"ADC", 0xFFE8, 0x0040, {Source::adc, Source::int3}},
    {"INT2", 0xFFE6, 0x1000, {Source::int2}},
    {"I2C", 0xFFE4, 0x2000, {Source::i2c}},
    {"TIMER56", 0xFFE2, 0x4000, {Source::timer5, Source::timer6}},
};

}  // namespace tvsim::m372xx
