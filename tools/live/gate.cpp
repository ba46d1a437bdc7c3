#include "tools/live/gate.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

namespace tvsim::live {
namespace {

std::string random_token() {
  std::array<std::uint8_t, 16> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0) {
    throw std::system_error(errno, std::generic_category(), "--live: cannot draw a token");
  }
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

/// Takes as long for a near miss as for a wild one.
bool begins_with_secret(const std::string& text, const std::string& secret) {
  if (text.size() < secret.size()) return false;
  int difference = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) difference |= text[i] ^ secret[i];
  return difference == 0;
}

}  // namespace

Gate::Gate(std::uint16_t port)
    : host_(fmt::format("127.0.0.1:{}", port)),
      origin_("http://" + host_),
      root_("/" + random_token() + "/"),
      address_(origin_ + root_) {}

std::optional<std::string> Gate::admit(const Visitor& visitor) const {
  // A browser names no origin when it opens an address, but always does for a WebSocket.
  const bool from_our_page =
      visitor.origins.empty() ? !visitor.wants_socket : visitor.origins == std::vector{origin_};
  if (!from_our_page || visitor.hosts != std::vector{host_}) return std::nullopt;
  if (!begins_with_secret(visitor.target, root_)) return std::nullopt;
  return visitor.target.substr(root_.size());
}

bool RateLimit::allows(Moment when) {
  const std::chrono::duration<double> since = when - last_;
  last_ = when;
  allowance_ = std::min(allowance_ + since.count() * kMostInASecond, kMostAtOnce);
  if (allowance_ < 1) return false;
  allowance_ -= 1;
  return true;
}

}  // namespace tvsim::live
