// Who may talk to the live view's server, and how often.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tvsim::live {

/// The token keeps out this machine's other users. Host keeps out a site whose name has been
/// pointed at 127.0.0.1, and Origin keeps out the browser's other pages.
class Gate {
 public:
  struct Visitor {
    std::string target;
    std::vector<std::string> hosts;
    std::vector<std::string> origins;
    bool wants_socket = false;
  };

  /// Draws a new token.
  explicit Gate(std::uint16_t port);

  const std::string& address() const { return address_; }
  /// What follows the address in the target, or nothing if the visitor is refused.
  std::optional<std::string> admit(const Visitor& visitor) const;

 private:
  std::string host_;
  std::string origin_;
  std::string root_;
  std::string address_;
};

class RateLimit {
 public:
  using Moment = std::chrono::steady_clock::time_point;

  /// A page answers up to 100 updates a second, and a slider that is being dragged adds 20.
  static constexpr double kMostInASecond = 250;
  static constexpr double kMostAtOnce = 500;

  explicit RateLimit(Moment start) : last_(start) {}

  /// Counts one message.
  bool allows(Moment when);

 private:
  Moment last_;
  double allowance_ = kMostAtOnce;
};

}  // namespace tvsim::live
