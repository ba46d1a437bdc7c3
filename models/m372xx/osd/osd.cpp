#include <tvsim/core/simulation.h>
#include <tvsim/m372xx/osd/osd.h>

#include <utility>

#include "models/m372xx/osd/controls.h"
#include "models/m372xx/osd/display.h"

namespace tvsim::m372xx {
namespace {

std::vector<VideoOutput::Channel> osd_channels(const osd::Traits& traits) {
  std::vector<VideoOutput::Channel> channels;
  channels.reserve(traits.channels.size());
  for (const char* name : traits.channels) channels.push_back({name});
  return channels;
}

// A write that changes nothing is no cause of anything, unless it is the first.
void note_register_write(osd::Display& display, std::uint32_t address, std::uint8_t before,
                         std::uint8_t data) {
  WriteHistory& writes = display.writes();
  const auto changed = static_cast<std::uint8_t>((before ^ data) | ~writes.noted_bits(address));
  if (changed != 0) writes.note({address, changed}, data);
}

}  // namespace

Osd::Osd(const sc_core::sc_module_name& name, const OsdConfig& config)
    : Peripheral(name),
      video("video", osd_channels(osd::traits_of(config.family))),
      character_rom("character_rom", osd::traits_of(config.family).rom, Memory::Kind::rom),
      traits_(osd::traits_of(config.family)),
      config_(config),
      machine_cycle_(Clock{config.main_clock}.time_of(2_cycles)),
      lockstep_(settings().lockstep),
      ram_("ram", traits_.ram, Memory::Kind::ram) {
  std::vector<Register*> registers;
  for (const RegisterSpec& spec : osd_registers(config.family).all()) {
    Register& added = *registers.emplace_back(&add(spec));
    if (spec.name != "PC") continue;
    added.after_read([this] {
      if (pwm_clock_stopped_ && !read_modify_write()) display_->rules().report_stopped_field_flag();
    });
  }
  controls_ = std::make_unique<osd::Controls>(traits_, std::move(registers));
  const osd::Memories memories{traits_, ram_.storage(), character_rom.storage()};
  display_ = std::make_unique<osd::Display>(*this, memories, !lockstep_);
  character_rom.before_access([this] { display_->rom_changed(); });
  hsync.on_edge([this](bool) { follow_hsync(); });
  vsync.on_edge([this](bool) { follow_vsync(); });
  restart();
}

Osd::~Osd() = default;

void Osd::start_of_simulation() { adopt_sync_levels(); }

void Osd::reset() {
  Peripheral::reset();
  restart();
}

void Osd::restart() {
  field_measurement_.cancel();
  field_start_.cancel();
  odd_field_ = true;
  previous_phase_.reset();
  display_->reset();
  display_->writes().forget_registers();
  display_->apply(controls_->read(config_.horizontal_offset));
  adopt_sync_levels();
  select_pins();
}

std::size_t Osd::channel_count() const { return traits_.channels.size(); }

bool Osd::sprite_interrupt_selected() const { return display_->setup().style.sprite.interrupts; }

Osd::Oscillator Osd::oscillator() const {
  const auto mode = static_cast<Oscillator>(controls_->oscillator_mode());
  // M37271 Table 13. Assumed: this third way of clocking the OSD has the LC oscillator's range.
  const bool clock_input = traits_.family == Family::m37271 && !port6_input_;
  return mode == Oscillator::input_port && clock_input ? Oscillator::lc : mode;
}

void Osd::set_slicer_clock(Frequency frequency) {
  display_->set_clock(osd::ClockSource::slicer,
                      {osd::ClockInUse::Kind::slicer, osd::DotClock{frequency}});
}

void Osd::set_osc1_clock(Frequency frequency) { set_osc1_clock(frequency, kNever); }

void Osd::set_osc1_clock(Frequency frequency, Time edge) {
  config_.osc1 = frequency;
  osc1_edge_ = edge;
  update_osc1();
}

bool Osd::uses_osc1() const {
  const Oscillator mode = selection_.oscillator;
  return (mode == Oscillator::ceramic || mode == Oscillator::lc) && !port6_input_;
}

// Assumed: the display goes on while XIN stands still.
void Osd::set_main_clock(Frequency frequency) {
  if (frequency != Frequency{}) machine_cycle_ = Clock{frequency}.time_of(2_cycles);
}

void Osd::set_port1_direction(std::uint8_t direction) {
  if (std::exchange(port1_direction_, direction) != direction) select_pins();
}

void Osd::set_port6_input(bool selected) {
  if (std::exchange(port6_input_, selected) != selected) select_pins();
}

void Osd::set_pwm_clock_stopped(bool stopped) { pwm_clock_stopped_ = stopped; }

bool Osd::decodes(std::uint32_t address) const {
  return traits_.ram.contains(address) || Peripheral::decodes(address);
}

std::uint8_t Osd::read(std::uint32_t address) {
  if (!traits_.ram.contains(address)) return Peripheral::read(address);
  const bool allowed = display_->rules().check_ram_access(address);
  if (allowed && ram_.written()[address - traits_.ram.first] == 0 && !read_modify_write()) {
    ram_.report_unwritten_read(address);
  }
  return peek(address);
}

bool Osd::write(std::uint32_t address, std::uint8_t data) {
  if (!traits_.ram.contains(address)) {
    note_register_write(*display_, address, Peripheral::peek(address), data);
    Peripheral::write(address, data);
    apply_registers();
  } else if (display_->rules().check_ram_access(address)) {
    store_in_ram(address, data);
  }
  return true;
}

std::uint8_t Osd::peek(std::uint32_t address) {
  if (!traits_.ram.contains(address)) return Peripheral::peek(address);
  return ram_.storage()[address - traits_.ram.first];
}

void Osd::poke(std::uint32_t address, std::uint8_t data) {
  if (traits_.ram.contains(address)) {
    store_in_ram(address, data);
    return;
  }
  note_register_write(*display_, address, Peripheral::peek(address), data);
  Peripheral::poke(address, data);
  apply_registers();
}

void Osd::store_in_ram(std::uint32_t address, std::uint8_t data) {
  const std::uint32_t offset = address - traits_.ram.first;
  std::uint8_t& byte = ram_.storage()[offset];
  const bool first = std::exchange(ram_.written()[offset], 1) == 0;
  // The upper bits of colour code 2 do not exist, so they keep their undefined value.
  if (address >= osd::kBlockRamStart && traits_.is_colour2(address % osd::kBlockRamSize)) {
    data = (data & traits_.colour2_bits) | (byte & ~traits_.colour2_bits);
  }
  if (first || byte != data) display_->writes().note({address}, data);
  if (std::exchange(byte, data) != data && display_->ram_changed(address)) draw();
}

void Osd::apply_registers() {
  if (display_->apply(controls_->read(config_.horizontal_offset))) draw();
  // Assumed: a polarity bit is an exclusive OR, so switching it can make a sync edge.
  follow_hsync();
  follow_vsync();
  if (selection() != selection_) select_pins();
}

Osd::Selection Osd::selection() const {
  return {controls_->driven_channels(port1_direction_), oscillator(), sprite_interrupt_selected()};
}

void Osd::select_pins() {
  selection_ = selection();
  update_osc1();
  for (std::size_t channel = 0; channel < channel_count(); ++channel) {
    video.enable(channel, drives(channel));
  }
  selection_changed_();
}

void Osd::update_osc1() {
  using Kind = osd::ClockInUse::Kind;
  const bool ceramic = selection_.oscillator == Oscillator::ceramic;
  const osd::DotClock clock{uses_osc1() ? config_.osc1 : Frequency{}, osc1_edge_};
  display_->set_clock(osd::ClockSource::osc1, {ceramic ? Kind::ceramic : Kind::lc, clock});
}

// At power-on and reset, a sync input's level is not an edge.
void Osd::adopt_sync_levels() {
  in_hsync_ = hsync.level() != display_->setup().hsync_negative;
  in_vsync_ = vsync.level() != display_->setup().vsync_negative;
  if (in_hsync_) {
    display_->hold_in_hsync();
  } else {
    display_->begin_picture(now());
  }
  display_->set_vsync(in_vsync_);
  draw();
}

void Osd::follow_hsync() {
  const bool active = hsync.level() != display_->setup().hsync_negative;
  if (std::exchange(in_hsync_, active) == active) return;
  if (active) {
    begin_line();
    return;
  }
  display_->begin_picture(now());
  draw();
}

// Assumed: lines count from one machine cycle after VSYNC's leading edge, as the prose of M37280
// 12.11.2 has it. The "VSYNC control signal", whose end starts the count and changes PC7, is then a
// short pulse. In the other reading it lasts as long as VSYNC.
void Osd::follow_vsync() {
  const bool active = vsync.level() != display_->setup().vsync_negative;
  if (std::exchange(in_vsync_, active) == active) return;
  display_->set_vsync(active);
  draw();
  if (active) field_measurement_.set(now() + machine_cycle_);
  if (active != config_.count_from_vsync_end) {
    last_vsync_ = now();
    field_start_.set(last_vsync_ + machine_cycle_);
  }
  if (active) vsync_requested_();
}

void Osd::begin_line() {
  last_hsync_ = now();
  const osd::Beam::Events events =
      display_->begin_line(last_hsync_, video.visible_text().empty() ? 0 : video.enabled());
  draw();
  const osd::Rules& rules = display_->rules();
  if (last_hsync_ > last_vsync_ && last_hsync_ - last_vsync_ < 2 * machine_cycle_ &&
      display_->setup().display_on) {
    rules.report_close_syncs();
  }
  if (pwm_clock_stopped_ && display_->starts_interlaced_dots()) rules.report_stopped_field_flag();
  if (events.block_interrupt) osd_requested_();
  if (events.sprite_interrupt) sprite_requested_();
}

void Osd::begin_field() {
  controls_->set_field_flag(odd_field_);
  const osd::FieldText text = display_->begin_field(now(), odd_field_);
  draw();
  if (display_->setup().display_on) check_pin_use();
  video.text.write(text.scanned);
  video.visible_text()(text.visible);
}

// M37280 12.11.5. Assumed: times within a machine cycle of each other, as without interlace, leave
// the flag alone, and so does PN0.
void Osd::determine_field() {
  if (pwm_clock_stopped_) return;
  const Time phase = now() - last_hsync_;
  if (previous_phase_ && std::chrono::abs(phase - *previous_phase_) >= machine_cycle_) {
    odd_field_ = phase < *previous_phase_;
  }
  previous_phase_ = phase;
}

void Osd::check_pin_use() const {
  if (controls_->analog_selected() && !(drives(r) && drives(g) && drives(b))) {
    display_->rules().report_analog_on_port();
  }
  if (selection_.oscillator == Oscillator::input_port && !port6_input_) {
    display_->rules().report_port6_not_selected();
  }
}

void Osd::draw() {
  const std::span<const Span> spans = display_->spans();
  const bool unchanged = spans.size() == 1 && spans.front().levels == last_span_.levels;
  if (unchanged && !lockstep_ && last_span_.start <= now()) return;
  last_span_ = spans.back();
  video.play(spans);
}

}  // namespace tvsim::m372xx
