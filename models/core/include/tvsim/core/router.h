// A chip's address decoder.
#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>
#include <tvsim/core/address_range.h>
#include <tvsim/core/bus_master.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/memory.h>
#include <tvsim/core/peripheral.h>

#include <functional>
#include <memory>
#include <vector>

namespace tvsim {

/// An access to an unmapped address is reported and fails with TLM_ADDRESS_ERROR_RESPONSE.
class Router : public sc_core::sc_module {
 public:
  struct Access {
    std::uint32_t address;
    std::uint8_t data;
    bool write;
  };

  Router(const sc_core::sc_module_name& name, std::uint32_t address_space_size);
  ~Router() override;

  /// For a user's initiator or debugger. It gets no DMI to RAM that a CPU may run ahead in.
  tlm_utils::simple_target_socket_optional<Router, 8> socket{"socket"};
  /// For the CPU.
  void attach(BusMaster& master);

  /// Later mappings cover earlier ones. A target is first mapped before the simulation starts;
  /// after that it can be mapped again at any time, which invalidates DMI (bank switching).
  void map(Peripheral& peripheral);
  void map(Memory& memory) { map(memory.range(), memory); }
  void map(AddressRange range, Target& target) { map(range, target, range.first); }
  /// `target_first` is the address that the target sees for `range.first`.
  void map(AddressRange range, Target& target, std::uint32_t target_first);
  /// A user's target of any width, which sees offsets from `range.first`. It may wait, and the CPU
  /// then stalls.
  template <unsigned Width>
  void map(AddressRange range, tlm::tlm_base_target_socket_b<Width>& target) {
    assign(range, {&port_for(target, nullptr), -std::int64_t{range.first}});
  }
  void unmap(AddressRange range);

  /// Called after each access that is not DMI or debug, and comes before `until`.
  void on_access(std::function<void(const Access&)> listener, Time until = kNever);

 private:
  friend class BusMaster;

  struct Port {
    virtual ~Port() = default;
    virtual tlm::tlm_fw_transport_if<>& find_target() = 0;
    tlm::tlm_fw_transport_if<>& target() {
      if (found_target == nullptr) found_target = &find_target();
      return *found_target;
    }

    tlm::tlm_fw_transport_if<>* found_target = nullptr;
    const void* bound_socket = nullptr;
    Target* own_target = nullptr;
  };
  struct Route {
    Port* port = nullptr;
    std::int64_t offset = 0;  // Added to an address on its way to the target.
    bool operator==(const Route&) const = default;
  };

  // A module of its own, so that map() can be called from anywhere during elaboration.
  template <unsigned Width>
  struct SocketPort : Port, sc_core::sc_module {
    SocketPort(const sc_core::sc_module_name& name, Router& owner)
        : sc_module(name), router(owner) {
      socket.register_invalidate_direct_mem_ptr(this, &SocketPort::invalidate);
    }
    tlm::tlm_fw_transport_if<>& find_target() override { return *socket.operator->(); }
    void invalidate(sc_dt::uint64 /*first*/, sc_dt::uint64 /*last*/) {
      router.invalidate_all(0, ~sc_dt::uint64{});
    }

    Router& router;
    tlm_utils::simple_initiator_socket<SocketPort, Width> socket{"socket"};
  };

  template <unsigned Width>
  Port& port_for(tlm::tlm_base_target_socket_b<Width>& target, Target* own_target) {
    for (const auto& port : ports_) {
      if (port->bound_socket == &target) return *port;
    }
    auto port = std::make_unique<SocketPort<Width>>(sc_core::sc_gen_unique_name("route"), *this);
    port->socket.bind(target);
    port->bound_socket = &target;
    port->own_target = own_target;
    return *ports_.emplace_back(std::move(port));
  }

  void assign(AddressRange range, Route route);
  const Route& route_at(std::uint64_t address) const {
    return routes_[address < route_index_.size() ? route_index_[address] : 0];
  }
  AddressRange extent_around(std::uint32_t address) const;
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  unsigned transport_dbg(tlm::tlm_generic_payload& payload);
  bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi);
  bool get_shared_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi);
  void invalidate_all(sc_dt::uint64 first, sc_dt::uint64 last);

  tlm_utils::simple_target_socket_optional<Router, 8> cpu_socket_{"cpu_socket"};
  std::vector<std::unique_ptr<Port>> ports_;
  std::vector<Route> routes_{Route{}};
  std::vector<std::uint8_t> route_index_;
  Listeners<const Access&> listeners_;
  Time listened_until_{};
  bool dmi_requested_ = false;
};

}  // namespace tvsim
