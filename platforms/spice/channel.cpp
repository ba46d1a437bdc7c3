#include "platforms/spice/channel.h"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <ranges>

namespace tvsim::spice {

// Both ends are one program, so values go as they lie in memory. A list follows its length.
template <class... Fields>
bool Channel::send_fields(const Fields&... fields) {
  sending_.clear();
  const auto put = [this](const auto* values, std::size_t count) {
    sending_.append(reinterpret_cast<const char*>(values), count * sizeof(*values));
  };
  const auto put_field = [&]<class Field>(const Field& field) {
    if constexpr (std::ranges::range<Field>) {
      const std::size_t count = field.size();
      put(&count, 1);
      put(field.data(), count);
    } else {
      put(&field, 1);
    }
  };
  (put_field(fields), ...);
  return write(sending_);
}

template <class... Fields>
bool Channel::receive_fields(Fields&... fields) {
  const auto get_field = [this]<class Field>(Field& field) {
    if constexpr (std::ranges::range<Field>) {
      std::size_t count = 0;
      if (!read(&count, sizeof count)) return false;
      field.resize(count);
      return read(field.data(), count * sizeof(typename Field::value_type));
    } else {
      return read(&field, sizeof field);
    }
  };
  return (get_field(fields) && ...);
}

bool Channel::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = ::write(ends_.to_other, bytes.data(), bytes.size());
    if (sent >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(sent));
    } else if (errno == EAGAIN) {
      std::array<pollfd, 2> ends{{{ends_.to_other, POLLOUT}, {ends_.from_other}}};
      if (poll(ends.data(), ends.size(), -1) > 0 && ends[1].revents != 0) return false;
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool Channel::read(void* bytes, std::size_t size) {
  for (std::span rest{static_cast<char*>(bytes), size}; !rest.empty();) {
    if (unread_.empty()) {
      const ssize_t got = ::read(ends_.from_other, buffer_.data(), buffer_.size());
      if (got < 0 && errno == EINTR) continue;
      if (got <= 0) return false;
      unread_ = {buffer_.data(), static_cast<std::size_t>(got)};
    }
    const std::size_t count = std::min(rest.size(), unread_.size());
    std::copy_n(unread_.begin(), count, rest.begin());
    unread_ = unread_.subspan(count);
    rest = rest.subspan(count);
  }
  return true;
}

bool Channel::send(const std::vector<double>& values) { return send_fields(values); }
bool Channel::send(const Request& request) { return send_fields(request.until, request.changes); }
bool Channel::send(const Reply& reply) {
  return send_fields(reply.status, reply.messages, reply.volts);
}

bool Channel::receive(std::vector<double>& values) { return receive_fields(values); }
bool Channel::receive(Request& request) { return receive_fields(request.until, request.changes); }
bool Channel::receive(Reply& reply) {
  return receive_fields(reply.status, reply.messages, reply.volts);
}

}  // namespace tvsim::spice
