#include "tools/live/request.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <nlohmann/json.hpp>

#include "support/text.h"
#include "tools/live/server.h"
#include "traces/plot/diagram.h"

namespace tvsim::live {
namespace {

constexpr double kSlowest = 0.001;
constexpr double kFastest = 1000;
constexpr int kMostRows = 1000;

template <class Number>
Number number_in(const nlohmann::json& message, const char* key, Number least, Number most) {
  const auto value = message.at(key).get<double>();
  if (value < least || value > most) {
    throw InputError(fmt::format("the {} must be from {} to {}", key, least, most));
  }
  return static_cast<Number>(value);
}

template <class Number>
std::optional<Number> number_or_null(const nlohmann::json& message, const char* key, Number least,
                                     Number most) {
  if (message.at(key).is_null()) return std::nullopt;
  return number_in(message, key, least, most);
}

Request request_in(const nlohmann::json& message) {
  using namespace request;
  const auto text = [&](const char* key) { return message.at(key).get<std::string>(); };
  const std::string type = text("type");
  if (type == "ready") return Ready{};
  if (type == "pause") return Pause{};
  if (type == "go") return Go{};
  if (type == "step") return Step{};
  if (type == "save") return Save{};
  if (type == "speed") return Speed{number_or_null(message, "speed", kSlowest, kFastest)};
  if (type == "key") return Key{text("part"), text("key"), message.at("down").get<bool>()};
  if (type == "expect") return Expect{text("text"), message.at("shown").get<bool>()};
  if (type == "act") {
    return Act{text("part"), text("action"), message.at("values").get<decltype(Act::values)>()};
  }
  if (type == "line") {
    return Line{number_or_null(message, "row", 0, kMostRows),
                number_in(message, "width", plot::kNarrowestDiagram, plot::kWidestDiagram)};
  }
  if (type != "watch") throw InputError(quote(type) + " is not a type of message");
  Watch watch{message.at("nets").get<std::vector<std::string>>()};
  if (watch.nets.size() > kMostWatchedNets) {
    throw InputError(fmt::format("at most {} nets can be watched", kMostWatchedNets));
  }
  return watch;
}

}  // namespace

Request parse_request(std::string_view message) {
  if (message.size() > kLongestMessage) throw InputError("the message is too long");
  try {
    return request_in(nlohmann::json::parse(message));
  } catch (const nlohmann::json::exception& error) {
    throw InputError("the message is not understood: " + printable(error.what()));
  }
}

}  // namespace tvsim::live
