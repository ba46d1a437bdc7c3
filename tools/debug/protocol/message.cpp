#include "tools/debug/protocol/message.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <utility>

#include "models/core/names.h"
#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::debug {
namespace {

constexpr std::size_t kLongestHeader = 1024;
constexpr int kDeepestJson = 64;

[[noreturn]] void refuse_header(std::string_view line) {
  throw InputError(quote(line) +
                   " is not a header of the Debug Adapter Protocol, such as 'Content-Length: 119'");
}

[[noreturn]] void refuse_member(const char* key, const Json* found, const char* wanted) {
  if (found == nullptr) throw InputError(fmt::format("'{}' is missing", key));
  throw InputError(fmt::format("'{}' must be {}, not {}", key, wanted,
                               quote(found->dump(-1, ' ', false, Json::error_handler_t::replace))));
}

Json parse_json(std::string_view body) {
  const auto limit_depth = [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
    if (depth > kDeepestJson)
      throw InputError(fmt::format("a message is nested more than {} deep", kDeepestJson));
    return true;
  };
  try {
    return Json::parse(body, limit_depth);
  } catch (const Json::exception&) {
    throw InputError("a message is not JSON: " + quote(body));
  }
}

}  // namespace

std::optional<std::string> MessageReader::next() {
  std::optional<std::size_t> length;
  std::size_t start = 0;
  for (bool begun = false;;) {
    const std::size_t end = buffer_.find('\n', start);
    const std::string_view line = trim(std::string_view{buffer_}.substr(start, end - start));
    if (std::min(end, buffer_.size()) > kLongestHeader) refuse_header(line);
    if (end == std::string::npos) return std::nullopt;
    start = end + 1;
    if (line.empty() && begun) break;
    if (line.empty()) continue;
    begun = true;
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos || line.front() == '{') refuse_header(line);
    if (!same_name(trim(line.substr(0, colon)), "Content-Length")) continue;
    length = parse_number<std::size_t>(trim(line.substr(colon + 1)));
    if (!length) refuse_header(line);
  }
  if (!length) throw InputError("a message has no Content-Length");
  if (*length > longest_) {
    throw InputError(
        fmt::format("a message of {} bytes is past the limit, {}", *length, format_size(longest_)));
  }
  if (buffer_.size() - start < *length) return std::nullopt;
  std::string body = buffer_.substr(start, *length);
  buffer_.erase(0, start + *length);
  return body;
}

std::string framed(const Json& message) {
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

const Json* Members::find(const char* key) const {
  const auto found = object_.find(key);
  return found == object_.end() || found->is_null() ? nullptr : &*found;
}

std::string Members::text(const char* key, std::optional<std::string> otherwise) const {
  const Json* found = find(key);
  if (found == nullptr && otherwise) return *std::move(otherwise);
  if (found == nullptr || !found->is_string()) refuse_member(key, found, "text");
  return found->get<std::string>();
}

bool Members::flag(const char* key, bool otherwise) const {
  const Json* found = find(key);
  if (found == nullptr) return otherwise;
  if (!found->is_boolean()) refuse_member(key, found, "true or false");
  return found->get<bool>();
}

std::int64_t Members::integer(const char* key, std::optional<std::int64_t> otherwise) const {
  const Json* found = find(key);
  if (found == nullptr && otherwise) return *otherwise;
  if (found == nullptr || !found->is_number_integer() ||
      std::abs(found->get<double>()) > std::numeric_limits<std::int32_t>::max()) {
    refuse_member(key, found, "a whole number of at most 32 bits");
  }
  return found->get<std::int64_t>();
}

std::int64_t Members::count(const char* key, std::optional<std::int64_t> otherwise) const {
  const std::int64_t number = integer(key, otherwise);
  if (number < 0) refuse_member(key, find(key), "0 or more");
  return number;
}

Members Members::object(const char* key) const {
  static const Json kNone = Json::object();
  const Json* found = find(key);
  if (found != nullptr && !found->is_object()) refuse_member(key, found, "an object");
  return Members{found != nullptr ? *found : kNone};
}

std::vector<Members> Members::objects(const char* key) const {
  const Json* found = find(key);
  if (found == nullptr) return {};
  if (!found->is_array() || !std::ranges::all_of(*found, &Json::is_object))
    refuse_member(key, found, "a list of objects");
  std::vector<Members> items;
  for (const Json& item : *found) items.emplace_back(item);
  return items;
}

std::vector<std::string> Members::texts(const char* key) const {
  const Json* found = find(key);
  if (found == nullptr) return {};
  if (found->is_string()) return {found->get<std::string>()};
  if (!found->is_array() || !std::ranges::all_of(*found, &Json::is_string))
    refuse_member(key, found, "a list of texts");
  return found->get<std::vector<std::string>>();
}

Json Request::message() const {
  return {{"type", "request"}, {"seq", seq}, {"command", command}, {"arguments", arguments}};
}

Json Request::success(Json body) const {
  return {{"type", "response"},
          {"request_seq", seq},
          {"command", command},
          {"success", true},
          {"body", std::move(body)}};
}

Json Request::failure(const std::string& cause) const {
  Json response = success();
  response["success"] = false;
  response["message"] = cause;
  return response;
}

std::optional<Request> parse_request(std::string_view body) {
  const Json message = parse_json(body);
  if (!message.is_object()) throw InputError("a message is not a JSON object: " + quote(body));
  const Members members{message};
  if (members.text("type") != "request") return std::nullopt;
  Request request{members.count("seq"), members.text("command")};
  // Emacs and Lua cannot tell an empty object from null or from an empty list.
  if (message.contains("arguments") && message["arguments"].is_object())
    request.arguments = message["arguments"];
  return request;
}

Json event(const char* name, Json body) {
  return {{"type", "event"}, {"event", name}, {"body", std::move(body)}};
}

Json output_event(const char* category, std::string text) {
  return event("output", {{"category", category}, {"output", std::move(text)}});
}

}  // namespace tvsim::debug
