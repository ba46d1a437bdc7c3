// The Debug Adapter Protocol's messages, and how they are framed on a stream.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim::debug {

using Json = nlohmann::json;

inline constexpr std::size_t kLongestMessage = 4 << 20;

/// Cuts a stream into the bodies of its messages.
class MessageReader {
 public:
  explicit MessageReader(std::size_t longest = kLongestMessage) : longest_(longest) {}

  void feed(std::string_view bytes) { buffer_ += bytes; }
  /// Empty until a whole one has come. After an InputError, the rest of the stream is lost.
  std::optional<std::string> next();

 private:
  std::size_t longest_;
  std::string buffer_;
};

/// With its header. Text that is not UTF-8 is mended.
std::string framed(const Json& message);

/// The members of a JSON object. One of the wrong type, or a required one that is missing, is an
/// InputError that names it. Null counts as missing, as some editors send it for an unset member.
class Members {
 public:
  /// `object` must outlive this.
  explicit Members(const Json& object) : object_(object) {}

  const Json& json() const { return object_; }
  bool has(const char* key) const { return find(key) != nullptr; }

  std::string text(const char* key, std::optional<std::string> otherwise = {}) const;
  bool flag(const char* key, bool otherwise = false) const;
  /// Within 32 bits, so that sums and products of two are safe.
  std::int64_t integer(const char* key, std::optional<std::int64_t> otherwise = {}) const;
  /// Never negative.
  std::int64_t count(const char* key, std::optional<std::int64_t> otherwise = {}) const;
  /// These three are empty if the member is missing. A lone text counts as a list of one.
  Members object(const char* key) const;
  std::vector<Members> objects(const char* key) const;
  std::vector<std::string> texts(const char* key) const;

 private:
  const Json* find(const char* key) const;

  const Json& object_;
};

struct Request {
  std::int64_t seq = 0;
  std::string command;
  Json arguments = Json::object();

  Json message() const;
  Json success(Json body = Json::object()) const;
  Json failure(const std::string& cause) const;
};

/// Empty for a sound message that is no request. Throws an InputError for any other.
std::optional<Request> parse_request(std::string_view body);

Json event(const char* name, Json body = Json::object());
/// `category` is "console" or "stderr".
Json output_event(const char* category, std::string text);

}  // namespace tvsim::debug
