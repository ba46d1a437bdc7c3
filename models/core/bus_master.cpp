#include <tvsim/core/bus_master.h>

#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/router.h>

#include <algorithm>
#include <limits>

#include "models/core/own_answer.h"
#include "models/core/timeline.h"

namespace tvsim {
namespace {

const Misuse kBusError{"bus-error", "A target answered an access with an error", {{"board"}}};

bool covers(const tlm::tlm_dmi& region, tlm::tlm_command command, std::uint32_t address) {
  return region.get_start_address() <= address && address <= region.get_end_address() &&
         (command == tlm::TLM_READ_COMMAND ? region.is_read_allowed() : region.is_write_allowed());
}

const tlm::tlm_dmi* find_region(const std::vector<tlm::tlm_dmi>& regions, tlm::tlm_command command,
                                std::uint32_t address) {
  const auto found = std::ranges::find_if(
      regions, [&](const tlm::tlm_dmi& region) { return covers(region, command, address); });
  return found != regions.end() ? &*found : nullptr;
}

// A target may refuse one address at a time, and each access searches the list.
void add_joined(std::vector<tlm::tlm_dmi>& regions, tlm::tlm_dmi added) {
  std::erase_if(regions, [&](const tlm::tlm_dmi& known) {
    if (known.get_granted_access() != added.get_granted_access() ||
        (known.get_end_address() + 1 != added.get_start_address() &&
         added.get_end_address() + 1 != known.get_start_address())) {
      return false;
    }
    added.set_start_address(std::min(added.get_start_address(), known.get_start_address()));
    added.set_end_address(std::max(added.get_end_address(), known.get_end_address()));
    return true;
  });
  regions.push_back(added);
}

// A user's target may add its latency to the delay instead of waiting.
void finish_outside_access(sc_core::sc_time& delay) {
  Timeline::wait_out(delay);
  kernel_extras::write_as_nobody();
}

}  // namespace

BusMaster::BusMaster(const char* socket_name) : socket(socket_name), answer_(new OwnAnswer) {
  socket.register_invalidate_direct_mem_ptr(this, &BusMaster::invalidate);
  payload_.set_data_ptr(&data_);
  payload_.set_data_length(1);
  payload_.set_streaming_width(1);
  payload_.set_extension(&steady_);
  payload_.set_extension(answer_);
}

void BusMaster::bind(Target& target) {
  socket.bind(target.socket);
  keeps_our_time_ = true;
  leaves_tvsim_ = [](std::uint32_t) { return false; };
}

// Between a CPU and one of our own blocks, the sockets would add nothing but time.
Target* BusMaster::own_target(std::uint32_t address) const {
  const Timeline& timeline = Timeline::instance();
  if (router_ == nullptr || !timeline.active() || timeline.now() < router_->listened_until_) {
    return nullptr;
  }
  const auto& [port, offset] = router_->route_at(address);
  Target* target = port != nullptr && offset == 0 ? port->own_target : nullptr;
  return target != nullptr && target->decodes(address) ? target : nullptr;
}

std::optional<QuietLatch> BusMaster::quiet_latch(std::uint32_t address) const {
  Target* target = own_target(address);
  return target != nullptr ? target->quiet_latch(address) : std::nullopt;
}

std::uint8_t BusMaster::read(std::uint32_t address, Access access) {
  steady_.until = {};
  Target* target = own_target(address);
  if (target == nullptr) return move_byte(tlm::TLM_READ_COMMAND, address, access) ? data_ : 0;
  target->catch_up();
  target->read_modify_write_ = access == Access::read_modify_write;
  const std::uint8_t data = target->read(address);
  if (!std::exchange(target->read_modify_write_, false)) {
    steady_.until = target->steady_until(address);
  }
  return data;
}

void BusMaster::write(std::uint32_t address, std::uint8_t data, Access access) {
  Target* target = own_target(address);
  if (target == nullptr) {
    data_ = data;
    move_byte(tlm::TLM_WRITE_COMMAND, address, access);
    return;
  }
  target->catch_up();
  target->read_modify_write_ = access == Access::read_modify_write;
  const bool written = target->write(address, data);
  target->read_modify_write_ = false;
  if (!written && !target->reports_failed_writes()) report_refused_write(address);
}

void BusMaster::post(std::uint32_t address, std::uint8_t data) {
  if (posted_.empty() && !leaves_tvsim_(address)) return write(address, data);
  posted_.emplace_back(address, data);
  if (post_event_) return post_event_->notify(sc_core::SC_ZERO_TIME);
  post_event_ = std::make_unique<sc_core::sc_event>();
  sc_core::sc_spawn_options options;
  options.set_stack_size(kStackBytes);
  sc_core::sc_spawn([this] { deliver_posted(); }, sc_core::sc_gen_unique_name("tvsim_post"),
                    &options);
}

void BusMaster::deliver_posted() {
  for (;; sc_core::wait(*post_event_)) {
    for (; !posted_.empty(); posted_.pop_front())
      write(posted_.front().first, posted_.front().second);
  }
}

// With a payload of its own, as it may be called while a transport is under way.
std::optional<std::uint8_t> BusMaster::peek(std::uint32_t address) {
  std::uint8_t data = 0;
  tlm::tlm_generic_payload payload;
  payload.set_read();
  payload.set_address(address);
  payload.set_data_ptr(&data);
  payload.set_data_length(1);
  payload.set_streaming_width(1);
  return socket->transport_dbg(payload) == 1 ? std::optional{data} : std::nullopt;
}

tlm::tlm_dmi BusMaster::request_dmi(std::uint32_t address) {
  DmiAnswer answer = ask_for_dmi(tlm::TLM_READ_COMMAND, address);
  if (!answer.granted) answer.region.allow_none();
  return answer.region;
}

BusMaster::DmiAnswer BusMaster::ask_for_dmi(tlm::tlm_command command, std::uint32_t address) {
  tlm::tlm_generic_payload payload;
  payload.set_command(command);
  payload.set_address(address);
  DmiAnswer answer{};
  answer.granted = socket->get_direct_mem_ptr(payload, answer.region);
  return answer;
}

// Some targets grant DMI without hinting at it, so each is asked once, and again at a hint.
void BusMaster::learn_dmi(tlm::tlm_command command, std::uint32_t address) {
  const bool refused_before = find_region(refused_, command, address) != nullptr;
  if (refused_before && !payload_.is_dmi_allowed()) return;
  auto [region, granted] = ask_for_dmi(command, address);
  if (granted && covers(region, command, address)) return granted_.push_back(region);
  region.set_granted_access(command == tlm::TLM_READ_COMMAND ? tlm::tlm_dmi::DMI_ACCESS_READ
                                                             : tlm::tlm_dmi::DMI_ACCESS_WRITE);
  if (!refused_before && covers(region, command, address)) add_joined(refused_, region);
}

bool BusMaster::move_byte(tlm::tlm_command command, std::uint32_t address, Access access) {
  if (!granted_.empty() && move_by_dmi(command, address)) return true;
  payload_.set_command(command);
  payload_.set_address(address);
  payload_.set_dmi_allowed(false);
  payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
  answer_->kind = OwnAnswer::Kind::none;
  transport(access);
  if (!payload_.is_response_ok()) {
    if (answer_->kind != OwnAnswer::Kind::reported_error) report_error(address);
    return false;
  }
  if (!Timeline::instance().active() && answer_->kind == OwnAnswer::Kind::none) {
    learn_dmi(command, address);
  }
  return true;
}

// At the access's own time, and never ahead, since others can see a user's memory.
bool BusMaster::move_by_dmi(tlm::tlm_command command, std::uint32_t address) {
  if (find_region(granted_, command, address) == nullptr) return false;
  sc_core::sc_time delay;
  Timeline::instance().hand_to_kernel(delay);
  const tlm::tlm_dmi* region = find_region(granted_, command, address);  // That may have waited.
  if (region == nullptr) return false;
  std::uint8_t& byte = region->get_dmi_ptr()[address - region->get_start_address()];
  if (command == tlm::TLM_READ_COMMAND) {
    data_ = byte;
    delay = region->get_read_latency();
  } else {
    byte = data_;
    delay = region->get_write_latency();
  }
  finish_outside_access(delay);
  return true;
}

[[gnu::cold]] void BusMaster::report_error(std::uint32_t address) const {
  report(socket.get_parent_object(), kBusError,
         fmt::format("{:04X}h is {}, and its target answers {}", address,
                     payload_.is_write() ? "written" : "read", payload_.get_response_string()));
}

[[gnu::cold]] void BusMaster::report_refused_write(std::uint32_t address) {
  payload_.set_write();
  payload_.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
  report_error(address);
}

void BusMaster::transport(Access access) {
  Timeline& timeline = Timeline::instance();
  sc_core::sc_time delay = timeline.delay();
  if (!keeps_our_time_) timeline.hand_to_kernel(delay);

  // The payload would free an extension that an exception left on it.
  struct Mark {
    tlm::tlm_generic_payload& payload;
    ~Mark() { payload.clear_extension<ReadModifyWrite>(); }
  } const mark{payload_};
  if (access == Access::read_modify_write) payload_.set_extension(&read_modify_write_);
  socket->b_transport(payload_, delay);
  if (!timeline.active()) finish_outside_access(delay);
}

void BusMaster::on_dmi_invalidated(std::function<void(AddressRange)> listener) {
  invalidated_.add(std::move(listener));
}

void BusMaster::invalidate(sc_dt::uint64 first, sc_dt::uint64 last) {
  for (auto* regions : {&granted_, &refused_}) {
    std::erase_if(*regions, [&](const tlm::tlm_dmi& region) {
      return region.get_start_address() <= last && first <= region.get_end_address();
    });
  }
  constexpr sc_dt::uint64 kHighest = std::numeric_limits<std::uint32_t>::max();
  if (first > kHighest) return;
  invalidated_(
      {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(std::min(last, kHighest))});
}

}  // namespace tvsim
