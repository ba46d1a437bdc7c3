#include "platforms/mtv/blocks.h"

#include <tvsim/core/net.h>

#include "models/core/debug/debug_unit.h"
#include "models/mcs51/opcodes.h"
#include "models/mtv/registers.h"

namespace tvsim::mtv {

Blocks::Blocks(const VariantSpec& spec, const McuParameters& parameters)
    : crystal("crystal", {"XTAL1", "XTAL2", parameters.xtal}),
      rom("rom", spec.program_rom, Memory::Kind::rom),
      cpu("cpu", clock, {spec.program_rom.size(), kInternalRam.size()}),
      tdac("tdac", clock, parameters.tdacl_order),
      osd("osd", parameters.vclk, font.storage().first<kFontBytes>(), parameters.osd_origin) {
  wire_buses();
  wire_interrupts();
  wire_port_pins();
  wire_reset();
  if (spec.eprom) add_programmer();
}

std::vector<Pin*> Blocks::package_pins() {
  std::vector<Pin*> pins;
  for (unsigned port = 0; port < 4; ++port) {
    for (Pin& pin : ports.pins(port)) pins.push_back(&pin);
  }
  pins.insert(pins.end(), {&reset_control.rst, &osd.hsync, &osd.vsync});
  for (unsigned channel = Osd::kVid0; channel <= Osd::kBf; ++channel) {
    pins.push_back(&osd.video.pin(channel));
  }
  pins.insert(pins.end(), {&crystal.in, &crystal.out, &osd.oscillator.in, &osd.oscillator.out});
  return pins;
}

void Blocks::wire_buses() {
  cpu.code.bind(rom);
  cpu.data.bind(ram);
  cpu.own(rom);
  cpu.own(ram);
  router.attach(cpu.sfrs);
  for (Peripheral* peripheral : peripherals_) router.map(*peripheral);
  cpu.shared_registers.add(sfr_table()["TCON"], {"TF0", "TF1", "IE0", "IE1"});
  cpu.shared_registers.add(sfr_table()["OSCON"], {"IV"});
  for (const char* name : {"TL0", "TH0", "TL1", "TH1"}) cpu.shared_registers.add(sfr_table()[name]);
}

void Blocks::wire_interrupts() {
  using Source = Interrupts::Source;
  interrupts.on_flags([this](std::uint8_t flags) { cpu.set_interrupt_flags(flags); });
  interrupts.on_enabled([this](std::uint8_t enabled) { cpu.enable_interrupts(enabled); });
  timers.on_flag([this](unsigned timer, bool set) {
    interrupts.set_flag(timer == 0 ? Source::timer0 : Source::timer1, set);
  });
  timers.on_flag_expected(
      [this](unsigned timer, std::optional<Cycles> cycle) { cpu.expect_timer_flag(timer, cycle); });
  timers.share_control_with(interrupts);
  osd.on_flag([this](bool set) { interrupts.set_flag(Source::vsync, set); });

  for (unsigned source = 0; const char* name : {"INT0", "TIMER0", "INT1", "TIMER1", "VSYNC"}) {
    cpu.debug().name_interrupt(mcs51::vector_of(source++), name);
  }
  cpu.on_acknowledge([this](unsigned index) {
    switch (const auto source = static_cast<Source>(index)) {
      case Source::timer0:
        return timers.acknowledge(0);
      case Source::timer1:
        return timers.acknowledge(1);
      case Source::vsync:
        return osd.acknowledge();
      default:
        return interrupts.acknowledge(source);
    }
  });
}

void Blocks::wire_port_pins() {
  for (unsigned bit = 0; bit < 8; ++bit) {
    PulseOutput& output = bit == 0 ? tdac.output() : pwm.output(bit);
    connect(ports.pin(0, bit), output.pin);
    output.on_control([this, bit](bool taken) { ports.lend(0, bit, taken); });
  }
  // Port 1's description has P1.3 low if either its latch or its PWM is, so it is never lent.
  connect(ports.pin(1, 3), pwm.output(0).pin);

  for (unsigned bit = 0; bit < Comparator::kInputs; ++bit) {
    connect(ports.pin(1, bit), comparator.input(bit));
  }
  comparator.share_inputs_with(ports.pins(1));

  connect(ports.pin(3, 1), interrupts.int1());
  connect(ports.pin(3, 1), timers.gate(1));
  connect(ports.pin(3, 2), timers.t0());
  connect(ports.pin(3, 3), interrupts.int0());
  connect(ports.pin(3, 3), timers.gate(0));
}

void Blocks::wire_reset() {
  reset_control.on_hold([this] {
    cpu.hold_in_reset();
    if (programmer) programmer->leave();
    reset_peripherals();
  });
  // Again, for what the pins have done to the flags and counters in between.
  reset_control.on_release([this] {
    reset_peripherals();
    cpu.start();
  });
}

void Blocks::add_programmer() {
  EpromProgrammer& added = programmer.emplace("eprom", clock, std::vector{&rom, &font});
  connect(ports.pin(0, 0), added.vpp);
  connect(ports.pin(0, 1), added.prog);
  connect(ports.pin(0, 2), added.asel);
  for (unsigned bit = 0; bit < 8; ++bit) {
    connect(ports.pin(2, bit), added.address_pin(bit));
    connect(ports.pin(3, bit), added.data_pin(bit));
  }
  reset_control.attach(added);
}

void Blocks::reset_peripherals() {
  for (Peripheral* peripheral : peripherals_) peripheral->reset();
}

}  // namespace tvsim::mtv
