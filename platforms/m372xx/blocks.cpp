#include "platforms/m372xx/blocks.h"

#include <fmt/format.h>

#include "models/core/debug/debug_unit.h"
#include "models/m372xx/interrupt_levels.h"

namespace tvsim::m372xx {
namespace {

struct SharedPin {
  unsigned port;
  unsigned bit;
};

// By PWM output, and by OSD channel.
constexpr SharedPin kPwmPins[] = {{0, 4}, {0, 5}, {0, 6}, {0, 7}, {0, 0},
                                  {0, 1}, {0, 2}, {5, 0}, {0, 3}};
constexpr SharedPin kM37280OsdPins[] = {{5, 2}, {5, 3}, {5, 4}, {5, 5},
                                        {1, 0}, {1, 7}, {1, 5}, {1, 6}};
constexpr SharedPin kM37271OsdPins[] = {{5, 2}, {5, 3}, {5, 4}, {5, 5}, {1, 0}, {1, 5}, {1, 6}};

SharedPin osd_pin(Family family, std::size_t channel) {
  return family == Family::m37280 ? kM37280OsdPins[channel] : kM37271OsdPins[channel];
}

int osd_offset(const VariantSpec& spec, int wanted) {
  constexpr int kOwn = McuParameters::kOwnOsdOffset;
  return wanted < kOwn / 2 ? spec.osd_offset + (wanted - kOwn) : wanted;
}

}  // namespace

Blocks::Blocks(const VariantSpec& spec, const McuParameters& parameters)
    : family(spec.family),
      clocks("clocks", family, parameters.xtal, parameters.xcin),
      program_rom("rom", spec.program_rom(), Memory::Kind::rom),
      slicer("slicer", family, clocks.main(), parameters.slicer_settling),
      osd("osd", {.family = family,
                  .main_clock = parameters.xtal,
                  .osc1 = parameters.osc1,
                  .horizontal_offset = osd_offset(spec, parameters.osd_offset),
                  .count_from_vsync_end = parameters.osd_count_from_vsync_end}),
      osd_oscillator("osd_oscillator", {"OSC1", "OSC2", parameters.osc1, true}) {
  add_memories(spec);
  if (family == Family::m37280) {
    add_m37280_blocks(spec);
  } else {
    add_m37271_blocks();
  }
  for (Peripheral* peripheral : peripherals_) router.map(*peripheral);
  router.map(osd.ram_range(), osd);

  wire_cpu();
  mark_shared_registers(*chip_info(spec.variant).registers);
  wire_interrupts();
  wire_clocks();
  ports.on_direction([this] { follow_directions(); });
  pwm.on_selection([this] { follow_pwm_mode(); });
  serial.on_mode([this] { follow_serial_mode(); });
  osd.on_selection([this] { follow_osd_selection(); });
  follow_directions();
  follow_serial_mode();
  follow_osd_selection();
}

void Blocks::add_memories(const VariantSpec& spec) {
  for (const MemoryRegion& region : spec.ram()) {
    const std::string name = fmt::format("ram_{:04X}", region.range.first);
    Memory& memory = ram.emplace_back(name.c_str(), region.range, Memory::Kind::ram);
    router.map(memory);
    cpu.own(memory);
  }
  router.map(program_rom);
  cpu.own(program_rom);
}

void Blocks::add_m37280_blocks(const VariantSpec& spec) {
  Memory* banks = spec.has_expansion_rom()
                      ? &expansion_rom.emplace("banks", BankRom::kExpansion, Memory::Kind::rom)
                      : nullptr;
  BankRom& window = bank_rom.emplace("bank_control", spec.banks, program_rom, banks);
  RomCorrection& patches = correction.emplace("correction");
  peripherals_.insert(peripherals_.end(), {&patches, &window});

  window.on_window([this, &window, &patches](bool open) {
    router.map(BankRom::kWindow, open ? static_cast<Target&>(window) : program_rom);
    patches.set_bank_window_open(open);
  });
  patches.on_change([this, &patches] {
    for (unsigned block = 0; block < RomCorrection::kBlocks; ++block) {
      std::optional<m740::Cpu::Correction> jump;
      if (const auto address = patches.corrected_address(block)) {
        jump = {*address, RomCorrection::patch_address(block)};
      }
      cpu.set_correction(block, jump);
    }
  });
  cpu.on_undefined_opcode([this] { reset_circuit.trigger(); });
}

void Blocks::add_m37271_blocks() {
  IntervalCounter& counter = interval.emplace("interval", pwm.timing);
  peripherals_.push_back(&counter);
  interrupts.on_input_control([&counter](std::uint8_t control) { counter.configure(control); });
  connect(interrupts.int1, counter.int1);
  connect(interrupts.int2, counter.int2);
}

void Blocks::wire_cpu() {
  router.attach(cpu.bus);
  cpu.foresee(timers.alarm());
  cpu.foresee(pwm.timing.alarm());
  cpu.mark_request_register(0xFC);
  cpu.mark_request_register(0xFD);
  clocks.on_stack_page([this](unsigned page) { cpu.set_stack_page(page); });
  standby.on_wake([this] {
    i2c.set_cpu_asleep(false);
    cpu.wake();
  });
  reset_circuit.on_hold([this] { hold_in_reset(); });
  reset_circuit.on_release([this] { leave_reset(); });
  cpu.on_sleep([this](m740::Cpu::Sleep sleep) {
    if (sleep == m740::Cpu::Sleep::wait) {
      standby.wait(cpu.interrupts_disabled());
    } else {
      standby.stop(cpu.interrupts_disabled());
    }
    i2c.set_cpu_asleep(standby.asleep());
  });
  cpu.on_acknowledge([this] {
    const std::uint16_t vector = interrupts.vector().value_or(m740::Cpu::kBreakVector);
    interrupts.accept();
    return vector;
  });
  for (const InterruptLevel& level : kInterruptLevels) {
    cpu.debug().name_interrupt(level.vector, std::string{level.name});
  }
  interrupts.on_pending([this] {
    if (InterruptTimer* timer = cpu.debug().interrupt_timer()) {
      for (const InterruptLevel& level : kInterruptLevels) {
        timer->set_request(level.vector, !(interrupts.pending() & level.sources).empty());
      }
    }
    cpu.set_interrupt(interrupts.vector().has_value());
    standby.notice_interrupts();
  });
}

void Blocks::mark_shared_registers(const RegisterTable& registers) {
  for (const char* name : {"IREQ1", "IREQ2", "T1", "T2", "T3", "T4", "T5", "T6", "SIO", "S0"}) {
    cpu.shared_registers.add(registers[name]);
  }
  cpu.shared_registers.add(registers["ADCON"], {"ADSTR"});
  cpu.shared_registers.add(registers["S0D"], {"RBW"});
  cpu.shared_registers.add(registers["S1"], {"PIN", "TRX", "MST"});
  cpu.shared_registers.add(registers["S1D"], {"BC"});
}

void Blocks::wire_interrupts() {
  const auto requester = [this](Source source) {
    return [this, source] { interrupts.request(source); };
  };
  timers.on_overflow([this](Source timer) { interrupts.request(timer); });
  pwm.timing.on_tick(requester(Source::xin_4096));
  adc.on_complete(requester(Source::adc));
  serial.on_complete(requester(Source::serial));
  i2c.on_request(requester(Source::i2c));
  slicer.on_request(requester(Source::slicer));
  osd.on_vsync_request(requester(Source::vsync));
  osd.on_osd_request(requester(Source::osd));
  osd.on_sprite_request(requester(Source::sprite));
  interrupts.on_demand(
      [this] {
        timers.catch_up();
        pwm.timing.catch_up();
      },
      [this](SourceSet sources) {
        pwm.timing.watch(sources.has(Source::xin_4096));
        pwm.want_ticks(interrupts.enabled().has(Source::xin_4096));
        slicer.want_requests(interrupts.enabled().has(Source::slicer));
        timers.watch(sources);
      },
      [this](SourceSet sources) {
        const Time tick = sources.has(Source::xin_4096) ? pwm.timing.next_tick() : kNever;
        return std::min(tick, timers.first_overflow(sources));
      });
}

void Blocks::wire_clocks() {
  const Clock& slicer_clock = slicer.osd_clock();
  slicer_clock.after_retune(
      [this, &slicer_clock] { osd.set_slicer_clock(slicer_clock.frequency()); });
  const Clock& xin = clocks.main_oscillator.clock();
  xin.after_retune([this, &xin] { osd.set_main_clock(xin.frequency()); });
  clocks.system().after_retune([this] { follow_osc1(); });
  osd_oscillator.clock().after_retune([this] { follow_osc1(); });
}

// STP stops the oscillator on P63 and P64 whichever clock it makes.
void Blocks::follow_osc1() {
  const bool runs = osd.uses_osc1() && !clocks.oscillators_stopped();
  osd_oscillator.enable(runs);
  const Frequency frequency = runs ? osd_oscillator.clock().frequency() : Frequency{};
  osd.set_osc1_clock(frequency, osd_oscillator.known_rise());
}

void Blocks::join_pins(const Part& package) {
  for (Pin* pin : {&reset_circuit.reset, &interrupts.int1, &interrupts.int2, &interrupts.int3,
                   &timers.tim2, &timers.tim3, &serial.sclk, &serial.sout, &serial.sin,
                   &slicer.cvin, &slicer.hsync, &osd.hsync, &osd.vsync}) {
    connect(package.pin(pin->name()), *pin);
  }
  for (Oscillator* each : {&clocks.main_oscillator, &clocks.sub_oscillator, &osd_oscillator}) {
    for (Pin* pin : {&each->in, &each->out}) connect(package.pin(pin->name()), *pin);
  }
  for (const unsigned pair : {0U, 1U}) {
    connect(ports.pin(1, 1 + pair), i2c.scl(pair));
    connect(ports.pin(1, 3 + pair), i2c.sda(pair));
  }
  for (Pin& input : adc.inputs) connect(package.pin(input.name()), input);
  if (Pin* p72 = package.find_pin("P72")) connect(*p72, serial.second_sin);
  for (unsigned output = 0; output < pwm.output_count(); ++output) {
    connect(ports.pin(kPwmPins[output].port, kPwmPins[output].bit), pwm.pin(output));
  }
  for (std::size_t channel = 0; channel < osd.channel_count(); ++channel) {
    const SharedPin pin = osd_pin(family, channel);
    connect(ports.pin(pin.port, pin.bit), osd.video.pin(channel));
  }
}

void Blocks::follow_directions() {
  Pwm::Outputs allowed = 0;
  for (unsigned output = 0; output < pwm.output_count(); ++output) {
    if (ports.is_output(kPwmPins[output].port, kPwmPins[output].bit)) allowed |= 1U << output;
  }
  pwm.allow(allowed);
  serial.use_pins((ports.direction(4) & 0x40) == 0, (ports.direction(4) & 0x20) == 0);
  timers.select_sub_clock_for_timer3(ports.t3sc());
  osd.set_port1_direction(ports.direction(1));
  osd.set_port6_input(ports.p6im());
  follow_oscillator_mode();
}

void Blocks::follow_pwm_mode() {
  for (unsigned output = 0; output < pwm.output_count(); ++output) {
    ports.lend(kPwmPins[output].port, kPwmPins[output].bit, (pwm.selected() >> output & 1U) != 0);
  }
  slicer.supply_counter_clock(pwm.timing.running());
  osd.set_pwm_clock_stopped(!pwm.timing.running());
}

void Blocks::follow_serial_mode() {
  i2c.give_pins(serial.i2c_pair1(), serial.i2c_pair2());
  for (const unsigned bit : {1U, 3U}) ports.lend(1, bit, serial.i2c_pair1());
  for (const unsigned bit : {2U, 4U}) ports.lend(1, bit, serial.i2c_pair2());
}

void Blocks::follow_osd_selection() {
  for (std::size_t channel = 0; channel < osd.channel_count(); ++channel) {
    const SharedPin pin = osd_pin(family, channel);
    ports.lend(pin.port, pin.bit, osd.drives(channel));
  }
  interrupts.select_sprite(osd.sprite_interrupt_selected());
  follow_oscillator_mode();
}

// Table 12.11.2.
void Blocks::follow_oscillator_mode() {
  ports.free_oscillator_pins(osd.oscillator() == Osd::Oscillator::input_port);
  clocks.connect_sub_clock(osd.oscillator() == Osd::Oscillator::sub_clock && !ports.p6im());
  follow_osc1();
}

void Blocks::hold_in_reset() {
  cpu.hold_in_reset();
  standby.reset();
  for (Peripheral* peripheral : peripherals_) peripheral->reset();
}

// The blocks have no reset input to hold, so what they did meanwhile is wiped out here.
void Blocks::leave_reset() {
  hold_in_reset();
  cpu.start();
}

}  // namespace tvsim::m372xx
