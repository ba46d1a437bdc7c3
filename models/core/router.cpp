#include <fmt/core.h>
#include <tvsim/core/diagnostics.h>
#include <tvsim/core/router.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "models/core/debug/diagnostic_context.h"
#include "models/core/own_answer.h"
#include "models/core/timeline.h"

namespace tvsim {
namespace {

const Misuse kUnmappedAddress{"unmapped-address",
                              "An address with no memory or register was accessed",
                              {{"m37280", "12.2"}, {"m37271", "Memory"}, {"mtv", "Figure 1"}}};

[[gnu::cold]] void report_unmapped(const Router& router, tlm::tlm_generic_payload& payload) {
  OwnAnswer::mark(payload, OwnAnswer::Kind::reported_error);
  if (count_again(&router, kUnmappedAddress)) return;
  report(&router, kUnmappedAddress,
         fmt::format("{:04X}h is {}, but nothing is there", payload.get_address(),
                     payload.is_write() ? "written" : "read"));
}

bool is_own_ram(const Target* target) {
  const auto* memory = dynamic_cast<const Memory*>(target);
  return memory != nullptr && memory->is_ram();
}

}  // namespace

Router::Router(const sc_core::sc_module_name& name, std::uint32_t address_space_size)
    : sc_module(name), route_index_(address_space_size) {
  for (auto* entry : {&socket, &cpu_socket_}) {
    entry->register_b_transport(this, &Router::b_transport);
    entry->register_transport_dbg(this, &Router::transport_dbg);
  }
  socket.register_get_direct_mem_ptr(this, &Router::get_shared_mem_ptr);
  cpu_socket_.register_get_direct_mem_ptr(this, &Router::get_direct_mem_ptr);
}

Router::~Router() = default;

void Router::attach(BusMaster& master) {
  master.socket.bind(cpu_socket_);
  master.keeps_our_time_ = true;
  master.router_ = this;
  master.leaves_tvsim_ = [this](std::uint32_t address) {
    const Port* port = route_at(address).port;
    return port != nullptr && port->own_target == nullptr;
  };
}

void Router::map(Peripheral& peripheral) {
  for (const Register& reg : peripheral.registers()) {
    map({reg.spec().address, reg.spec().address}, peripheral);
  }
}

void Router::map(AddressRange range, Target& target, std::uint32_t target_first) {
  assign(range, {&port_for<8>(target.socket, &target), std::int64_t{target_first} - range.first});
}

void Router::unmap(AddressRange range) { assign(range, {}); }

void Router::on_access(std::function<void(const Access&)> listener, Time until) {
  if (!listener) return;
  listened_until_ = std::max(listened_until_, until);
  listeners_.add([listener = std::move(listener), until](const Access& access) {
    if (now() < until) listener(access);
  });
}

void Router::assign(AddressRange range, Route route) {
  if (range.first > range.last || range.last >= route_index_.size()) {
    throw std::out_of_range(fmt::format("{:X}h-{:X}h is outside the address space of {}",
                                        range.first, range.last, name()));
  }
  const auto index = static_cast<std::size_t>(std::ranges::find(routes_, route) - routes_.begin());
  if (index > std::numeric_limits<std::uint8_t>::max()) {
    throw std::length_error(fmt::format("{} has too many different mappings", name()));
  }
  if (index == routes_.size()) routes_.push_back(route);
  std::fill_n(route_index_.begin() + range.first, range.size(), static_cast<std::uint8_t>(index));
  invalidate_all(range.first, range.last);
}

AddressRange Router::extent_around(std::uint32_t address) const {
  const auto differs = [index = route_index_[address]](std::uint8_t other) {
    return other != index;
  };
  const auto here = route_index_.begin() + address;
  const auto first = std::find_if(std::reverse_iterator{here}, route_index_.rend(), differs).base();
  const auto end = std::find_if(here, route_index_.end(), differs);
  return {static_cast<std::uint32_t>(first - route_index_.begin()),
          static_cast<std::uint32_t>(end - route_index_.begin() - 1)};
}

void Router::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  const sc_dt::uint64 address = payload.get_address();
  const Route route = route_at(address);
  const unsigned length = payload.get_data_length();
  const unsigned streaming_width = payload.get_streaming_width();
  const unsigned width = streaming_width == 0 ? length : std::min(streaming_width, length);
  if (route.port == nullptr) report_unmapped(*this, payload);
  if (route.port == nullptr ||
      (width > 1 &&
       !extent_around(static_cast<std::uint32_t>(address)).contains(address + width - 1))) {
    payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    return;
  }

  if (route.port->own_target == nullptr) Timeline::instance().hand_to_kernel(delay);
  payload.set_address(address + route.offset);
  route.port->target().b_transport(payload, delay);
  if (payload.is_dmi_allowed() && cpu_socket_.size() > 0 && is_own_ram(route.port->own_target)) {
    payload.set_dmi_allowed(false);
  }
  if (listeners_.empty() || length == 0 || now() >= listened_until_) return;
  if (route.port->own_target == nullptr) kernel_extras::write_as_nobody();  // It may have waited.
  // The listeners must hear every read.
  if (auto* steady = payload.get_extension<SteadyData>()) steady->until = {};
  const Access access{static_cast<std::uint32_t>(address), *payload.get_data_ptr(),
                      payload.is_write()};
  listeners_(access);
}

// A byte at a time, so that a debugger can read across blocks.
unsigned Router::transport_dbg(tlm::tlm_generic_payload& payload) {
  tlm::tlm_generic_payload byte;
  byte.set_command(payload.get_command());
  byte.set_data_length(1);
  unsigned done = 0;
  for (; done < payload.get_data_length(); ++done) {
    const Route& route = route_at(payload.get_address() + done);
    byte.set_address(payload.get_address() + done + route.offset);
    byte.set_data_ptr(payload.get_data_ptr() + done);
    if (route.port == nullptr || route.port->target().transport_dbg(byte) != 1) break;
  }
  return done;
}

bool Router::get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
  dmi_requested_ = true;
  dmi.init();
  const sc_dt::uint64 address = payload.get_address();
  if (address >= route_index_.size()) {
    dmi.set_start_address(route_index_.size());
    dmi.allow_read_write();
    return false;
  }
  const Route route = route_at(address);
  const AddressRange extent = extent_around(static_cast<std::uint32_t>(address));
  payload.set_address(address + route.offset);
  const bool granted =
      route.port != nullptr && route.port->target().get_direct_mem_ptr(payload, dmi);
  if (!granted && dmi.is_none_allowed()) dmi.allow_read_write();  // What the refusal is for.

  // Clipped to the mapping, in the target's addresses.
  const sc_dt::uint64 first =
      std::max<sc_dt::uint64>(dmi.get_start_address(), extent.first + route.offset);
  const sc_dt::uint64 last =
      std::min<sc_dt::uint64>(dmi.get_end_address(), extent.last + route.offset);
  if (granted) dmi.set_dmi_ptr(dmi.get_dmi_ptr() + (first - dmi.get_start_address()));
  dmi.set_start_address(first - route.offset);
  dmi.set_end_address(last - route.offset);
  return granted;
}

bool Router::get_shared_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
  const Port* port = route_at(payload.get_address()).port;
  const bool cpu_may_own =
      cpu_socket_.size() > 0 && port != nullptr && is_own_ram(port->own_target);
  return get_direct_mem_ptr(payload, dmi) && !cpu_may_own;
}

void Router::invalidate_all(sc_dt::uint64 first, sc_dt::uint64 last) {
  if (!dmi_requested_) return;
  for (auto* entry : {&socket, &cpu_socket_}) {
    if (entry->size() > 0) (*entry)->invalidate_direct_mem_ptr(first, last);
  }
}

}  // namespace tvsim
