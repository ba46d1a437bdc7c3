// What passes between a SPICE part and the process that solves its circuit.
//
//   part                                     solver
//                                        <-  Reply: the circuit is loaded
//   Each input's net capacitance         ->
//   The time to reach; changes before it ->
//                                        <-  Reply: the outputs at that time; and so on
#pragma once

#include <tvsim/core/units.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim::spice {

/// From `time` on, an input is `volts` behind `ohms`.
struct Change {
  Time time{};
  std::size_t input = 0;
  double volts = 0;
  double ohms = 0;
};

struct Request {
  Time until{};
  std::vector<Change> changes;
};

struct Reply {
  enum class Status : std::uint8_t { good, no_library, failed };

  Status status = Status::good;
  std::string messages;  ///< ngspice's, a line each
  std::vector<double> volts;
};

/// One side of two pipes, which cost a third less for each exchange than a socket does. The calls
/// return false once the other side has gone.
class Channel {
 public:
  struct Ends {
    int from_other = -1;
    int to_other = -1;  ///< If it does not block, send() waits for room or for the other to go.
  };

  explicit Channel(Ends ends) : ends_(ends) {}

  bool send(const std::vector<double>& values);
  bool send(const Request& request);
  bool send(const Reply& reply);
  bool receive(std::vector<double>& values);
  bool receive(Request& request);
  bool receive(Reply& reply);

 private:
  template <class... Fields>
  bool send_fields(const Fields&... fields);
  template <class... Fields>
  bool receive_fields(Fields&... fields);
  bool write(std::string_view bytes);
  bool read(void* bytes, std::size_t size);

  Ends ends_;
  std::string sending_;
  std::vector<char> buffer_ = std::vector<char>(4096);
  std::span<const char> unread_;
};

}  // namespace tvsim::spice
