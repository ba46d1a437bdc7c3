// Reading and writing pipes and sockets.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tvsim {

/// False if the other end has stopped reading; SIGPIPE must be ignored.
bool write_all(int descriptor, std::string_view bytes);

/// One read, of as much as a pipe holds. It gives no bytes if a signal came, or if there were none
/// and the descriptor does not wait. Empty at the end of the stream.
std::optional<std::string> read_some(int descriptor);

}  // namespace tvsim
