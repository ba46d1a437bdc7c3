// A byte-wide TLM-2.0 target that keeps the base protocol for the blocks derived from it.
#pragma once

#include <tlm_utils/simple_target_socket.h>
#include <tvsim/core/units.h>

#include <cstdint>
#include <optional>
#include <systemc>
#include <tlm>

namespace tvsim {

/// An ignorable extension on the read and the write of a read-modify-write instruction.
struct ReadModifyWrite : tlm::tlm_extension<ReadModifyWrite> {
  tlm::tlm_extension_base* clone() const override { return new ReadModifyWrite; }
  void copy_from(const tlm::tlm_extension_base& /*other*/) override {}
};

/// An ignorable extension on a read, which its initiator owns. By setting `until`, the target
/// promises that before then the same read would give the same data and have no effect, unless an
/// alarm, a process or another access comes first.
struct SteadyData : tlm::tlm_extension<SteadyData> {
  Time until{};

  /// The clone belongs to its payload.
  tlm::tlm_extension_base* clone() const override;
  void copy_from(const tlm::tlm_extension_base& other) override;
  void free() override {}
};

/// A register that is only a latch for the present: until an alarm, a process or an access to
/// another register, a write changes nothing else that can be seen, and a read has no effect.
struct QuietLatch {
  std::uint32_t address;
  std::uint8_t value;
  std::uint8_t writable;
  std::uint8_t read_back;  ///< The bits that a plain read takes from `value`
  std::uint8_t others;     ///< What it gives for the rest

  std::uint8_t read() const { return (value & read_back) | others; }
  void write(unsigned data) { value = (value & ~writable) | (data & writable); }
};

/// Addresses are the datasheet's own, not offsets. An access happens at its annotated time: the
/// target waits out the delay, unless it is plain memory.
class Target : public sc_core::sc_module {
 public:
  tlm_utils::simple_target_socket_optional<Target, 8> socket{"socket"};

 protected:
  explicit Target(const sc_core::sc_module_name& name);

  virtual bool decodes(std::uint32_t address) const = 0;
  virtual std::uint8_t read(std::uint32_t address) = 0;
  /// Returns false if the address cannot be written.
  virtual bool write(std::uint32_t address, std::uint8_t data) = 0;
  /// Debug accesses, without side effects.
  virtual std::uint8_t peek(std::uint32_t address) = 0;
  virtual void poke(std::uint32_t address, std::uint8_t data) = 0;

  /// Brings lazily computed state up to now(). Runs before every access, debug ones too.
  virtual void catch_up() {}
  /// The promise of SteadyData, for the address just read.
  virtual Time steady_until(std::uint32_t /*address*/) { return {}; }
  /// For an address that has been written.
  virtual std::optional<QuietLatch> quiet_latch(std::uint32_t /*address*/) { return std::nullopt; }
  virtual bool grant_dmi(tlm::tlm_dmi& /*dmi*/) { return false; }

  /// Whether the time of an access makes no difference to anything, so that it need not wait.
  virtual bool timeless() const { return false; }
  /// Whether write() raises a diagnostic of its own when it fails.
  virtual bool reports_failed_writes() const { return false; }

  /// Whether the access in progress belongs to a read-modify-write instruction.
  bool read_modify_write() const { return read_modify_write_; }

 private:
  friend class BusMaster;

  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  unsigned transport_dbg(tlm::tlm_generic_payload& payload);
  bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi);
  tlm::tlm_response_status transfer(tlm::tlm_generic_payload& payload);
  bool decodes_wide(std::uint64_t address) const;

  bool read_modify_write_ = false;
};

}  // namespace tvsim
