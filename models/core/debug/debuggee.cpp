#include "models/core/debug/debuggee.h"

#include <tvsim/core/bus_master.h>

namespace tvsim {

bool Debuggee::debug_write(BusMaster& bus, std::uint32_t address, std::uint8_t data) {
  tlm::tlm_generic_payload payload;
  payload.set_write();
  payload.set_address(address);
  payload.set_data_ptr(&data);
  payload.set_data_length(1);
  payload.set_streaming_width(1);
  return bus.socket->transport_dbg(payload) == 1;
}

}  // namespace tvsim
