// An initiator socket that moves single bytes at now().
#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tvsim/core/address_range.h>
#include <tvsim/core/listeners.h>
#include <tvsim/core/target.h>

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace tvsim {

class Router;
struct OwnAnswer;

/// A member of the sc_module that initiates. It uses the DMI that a user's target grants, and
/// reports an error response as board.bus-error.
class BusMaster {
 public:
  enum class Access : std::uint8_t { plain, read_modify_write };

  explicit BusMaster(const char* socket_name);

  tlm_utils::simple_initiator_socket<BusMaster, 8> socket;

  /// Binds to one of our own targets, which is cheaper to call than one bound to `socket`.
  void bind(Target& target);

  /// A failed read gives 0.
  std::uint8_t read(std::uint32_t address, Access access = Access::plain);
  /// What the target of the last read promised: see SteadyData.
  Time steady_until() const { return steady_.until; }
  void write(std::uint32_t address, std::uint8_t data, Access access = Access::plain);
  /// What a register that has been written promises at present.
  std::optional<QuietLatch> quiet_latch(std::uint32_t address) const;
  /// A write by a caller that must not wait, such as a pin's listener. A user's target gets it
  /// from a thread: at this moment, or once it has dealt with those posted before.
  void post(std::uint32_t address, std::uint8_t data);
  std::optional<std::uint8_t> peek(std::uint32_t address);

  /// The region around `address`. With no access allowed, it is the region that refuses DMI.
  tlm::tlm_dmi request_dmi(std::uint32_t address);
  void on_dmi_invalidated(std::function<void(AddressRange)> listener);

 private:
  friend class Router;

  struct DmiAnswer {
    tlm::tlm_dmi region;
    bool granted;
  };

  Target* own_target(std::uint32_t address) const;
  bool move_byte(tlm::tlm_command command, std::uint32_t address, Access access);
  bool move_by_dmi(tlm::tlm_command command, std::uint32_t address);
  void transport(Access access);
  void report_error(std::uint32_t address) const;
  void report_refused_write(std::uint32_t address);
  DmiAnswer ask_for_dmi(tlm::tlm_command command, std::uint32_t address);
  void learn_dmi(tlm::tlm_command command, std::uint32_t address);
  void deliver_posted();
  void invalidate(sc_dt::uint64 first, sc_dt::uint64 last);

  SteadyData steady_;  // It stays on the payload, and so must outlive it.
  tlm::tlm_generic_payload payload_;
  OwnAnswer* answer_;  // The payload owns it.
  ReadModifyWrite read_modify_write_;
  std::uint8_t data_ = 0;
  const Router* router_ = nullptr;
  bool keeps_our_time_ = false;  // The other end knows that now() may lead the kernel.
  std::function<bool(std::uint32_t address)> leaves_tvsim_ = [](std::uint32_t) { return true; };
  std::vector<tlm::tlm_dmi> granted_;  // By users' targets, as are the next.
  std::vector<tlm::tlm_dmi> refused_;
  std::deque<std::pair<std::uint32_t, std::uint8_t>> posted_;
  std::unique_ptr<sc_core::sc_event> post_event_;  // Made with its thread, when first needed.
  Listeners<AddressRange> invalidated_;
};

}  // namespace tvsim
