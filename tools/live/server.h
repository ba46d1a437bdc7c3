// The live view's web server: one page and its WebSocket, for this machine's user alone.
// It runs on a thread of its own, and knows nothing of the simulation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

namespace tvsim::live {

/// Stands for one open page. It is never used again.
using PageId = std::uint64_t;
/// Shared, since the same frame goes to every page.
using Bytes = std::shared_ptr<const std::string>;

inline constexpr std::size_t kLongestMessage = 4096;
inline constexpr std::size_t kMostPages = 8;

class Server {
 public:
  /// These are called on the server's thread. One that returns false has the page closed.
  struct Handlers {
    std::function<bool(PageId)> opened;
    std::function<bool(PageId, std::string message)> received;
    std::function<void(PageId)> closed;
  };

  /// Listens on a free port of 127.0.0.1. Throws an InputError if it cannot.
  explicit Server(Handlers handlers);
  /// Gives the pages a moment to take what has been sent.
  ~Server();

  /// With the secret that every request must have.
  const std::string& address() const;

  /// These never wait. A page that lets too much pile up is closed.
  void send_text(PageId page, std::string text);
  void send_binary(PageId page, Bytes bytes);

 private:
  class Loop;
  std::unique_ptr<Loop> loop_;
};

}  // namespace tvsim::live
