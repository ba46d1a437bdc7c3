#include <tvsim/core/diagnostics.h>
#include <tvsim/m372xx/interrupt_controller.h>

#include <array>

#include "models/m372xx/interrupt_levels.h"
#include "models/m372xx/registers.h"

namespace tvsim::m372xx {
namespace {

const Misuse kSourceSwitch{"interrupt-source-switch",
                           "Choose the source of a shared interrupt before enabling it",
                           {{"m37280", "12.3.1"}}};
const Misuse kInterruptInputRate{
    "interrupt-input-rate",
    "INT1, INT2 and INT3 take at most 100 kHz",
    {{"m37280", "22"}, {"m37271", "Recommended operating conditions"}}};

constexpr auto kRequestBitOf = [] {
  std::array<std::uint16_t, kSourceCount> bits{};
  for (unsigned source = 0; source < kSourceCount; ++source) {
    for (const InterruptLevel& level : kInterruptLevels) {
      if (level.sources.has(static_cast<Source>(source))) bits[source] = level.bit;
    }
  }
  return bits;
}();

const InterruptLevel* highest_level(std::uint16_t bits) {
  if (bits == 0) return nullptr;
  for (const InterruptLevel& level : kInterruptLevels) {
    if ((bits & level.bit) != 0) return &level;
  }
  return nullptr;
}

}  // namespace

InterruptController::InterruptController(const sc_core::sc_module_name& name, Family family)
    : Peripheral(name),
      family_(family),
      request1_(add(system_registers(family)["IREQ1"])),
      request2_(add(system_registers(family)["IREQ2"])),
      control1_(add(system_registers(family)["ICON1"])),
      control2_(add(system_registers(family)["ICON2"])),
      input_control_(add(system_registers(family)[family == Family::m37280 ? "IP" : "RE"])) {
  for (Register* plain : {&request1_, &request2_, &control1_}) {
    plain->on_write([this](Register::Write) { update(); });
  }
  control1_.on_write([this](Register::Write) { note_pins_in_use(); });
  request1_.steady([this] { return next_request(sources_of(~request_bits() & 0x00FF)); });
  request2_.steady([this] { return next_request(sources_of(~request_bits() & 0xFF00)); });
  control2_.on_write([this](Register::Write write) {
    route_shared_sources(control1_.value() | write.previous << 8);
  });
  input_control_.on_write([this](Register::Write) {
    route_shared_sources(enable_bits());
    input_control_changed_(input_control_.value());
  });
  listen(int1, Source::int1, 3);
  listen(int2, Source::int2, 4);
  listen(int3, Source::int3, 6);
  route_shared_sources(0);
}

Time InterruptController::next_request(SourceSet sources) const {
  Time first = kNever;
  for (const auto& next : next_requests_) first = std::min(first, next(sources));
  return first;
}

void InterruptController::reset() {
  Peripheral::reset();
  sprite_selected_ = false;
  route_shared_sources(0);
  input_control_changed_(input_control_.value());
}

void InterruptController::on_demand(std::function<void()> collect,
                                    std::function<void(SourceSet)> watch,
                                    std::function<Time(SourceSet)> next) {
  next_requests_.push_back(std::move(next));
  collect_.add(std::move(collect));
  watch_.add(std::move(watch));
  update_watch();
}

void InterruptController::listen(Pin& pin, Source source, unsigned polarity_bit) {
  pin.on_edge([this, &pin, source, polarity_bit, rate = RateLimit{10us}](bool level) mutable {
    const bool falling_selected = (input_control_.value() >> polarity_bit & 1U) != 0;
    if (level == falling_selected) return;
    if (rate.exceeded_now() && enabled().has(source)) {
      report(this, kInterruptInputRate, pin.name() + " has active edges less than 10 us apart");
    }
    request(source);
  });
}

void InterruptController::request(Source source) {
  if (!connected_.has(source)) return;
  const std::uint16_t bit = kRequestBitOf[static_cast<unsigned>(source)];
  if ((request_bits() & bit) == 0) {
    set_request_bits(request_bits() | bit);
  } else if ((pending_ & ~overrun_ & bit) != 0) {
    overrun_ |= bit;
    update_watch();
  }
}

void InterruptController::select_sprite(bool selected) {
  if (selected == sprite_selected_) return;
  collect_();
  sprite_selected_ = selected;
  route_shared_sources(enable_bits());
}

std::optional<std::uint16_t> InterruptController::vector() const {
  const InterruptLevel* level = highest_level(pending_);
  return level != nullptr ? std::optional(level->vector) : std::nullopt;
}

void InterruptController::accept() {
  const InterruptLevel* level = highest_level(pending_);
  if (level == nullptr) return;
  const bool unwatched = (overrun_ & level->bit) != 0;
  if (unwatched) collect_();
  set_request_bits(request_bits() & ~level->bit);
  if (unwatched) update();
}

void InterruptController::route_shared_sources(std::uint16_t enabled_before) {
  const SourceSet before = connected_;
  connected_ = ~SourceSet{(control2_.value() & 0x80) != 0 ? Source::timer5 : Source::timer6,
                          (input_control_.value() & 0x80) != 0 ? Source::int3 : Source::adc,
                          sprite_selected_ ? Source::xin_4096 : Source::sprite};
  // Assumed: the stray request that Table 12.3.1's note warns of comes only while the interrupt
  // is enabled, since the note allows a switch during initialisation.
  const SourceSet switched = sources_of(enabled_before) & ~before;
  if (family_ == Family::m37280 && !switched.empty()) {
    report(this, kSourceSwitch,
           "the source of an enabled interrupt was switched, which makes a stray request");
    switched.for_each([this](Source source) { request(source); });
  }
  update();
  note_pins_in_use();
}

void InterruptController::note_pins_in_use() {
  const SourceSet sources = enabled();
  int1.set_in_use(sources.has(Source::int1));
  int2.set_in_use(sources.has(Source::int2));
  int3.set_in_use(sources.has(Source::int3));
}

void InterruptController::set_request_bits(std::uint16_t bits) {
  request1_.set(static_cast<std::uint8_t>(bits));
  request2_.set(static_cast<std::uint8_t>(bits >> 8));
  const std::uint16_t pending = bits & enable_bits();
  if (pending == pending_) return;
  pending_ = pending;
  pending_changed_();
}

void InterruptController::update() {
  set_request_bits(request_bits());
  overrun_ &= pending_;
  update_watch();
}

void InterruptController::update_watch() { watch_(sources_of(enable_bits() & ~overrun_)); }

SourceSet InterruptController::sources_of(std::uint16_t bits) const {
  SourceSet sources;
  for (const InterruptLevel& level : kInterruptLevels) {
    if ((bits & level.bit) != 0) sources = sources | level.sources;
  }
  return sources & connected_;
}

}  // namespace tvsim::m372xx
