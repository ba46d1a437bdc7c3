// What a page can ask for. Each message is a JSON object whose `type` names one of these.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace tvsim::live {
namespace request {

/// It has shown an update, and can take another.
struct Ready {};
struct Pause {};
struct Go {};
struct Step {};
struct Speed {
  std::optional<double> times_real;  ///< None for as fast as it can
};
struct Key {
  std::string part;
  std::string key;
  bool down = false;
};
struct Act {
  std::string part;
  std::string action;
  std::map<std::string, std::string> values;
};
struct Watch {
  std::vector<std::string> nets;
};
struct Line {
  std::optional<int> row;  ///< Of the picture. None puts the diagram away.
  int width = 0;           ///< Of the diagram
};
struct Expect {
  std::string text;
  bool shown = true;
};
struct Save {};

}  // namespace request

using Request = std::variant<request::Ready, request::Pause, request::Go, request::Step,
                             request::Speed, request::Key, request::Act, request::Watch,
                             request::Line, request::Expect, request::Save>;

inline constexpr std::size_t kMostWatchedNets = 64;

/// Throws an InputError. Names are not looked up here.
Request parse_request(std::string_view message);

}  // namespace tvsim::live
