#include "traces/captures/capture_header.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <charconv>
#include <compare>

#include "models/core/names.h"
#include "support/name_list.h"
#include "support/text.h"

namespace tvsim {
namespace {

/// How well a path matches a name; less is better.
struct NameFit {
  bool indirect;  ///< As a vector's bit, or by another name
  int looseness;
  std::ptrdiff_t scopes_left_out;

  friend auto operator<=>(const NameFit&, const NameFit&) = default;
};

std::optional<NameFit> name_fit(std::string_view path, std::string_view name, bool indirect) {
  if (name.size() > path.size()) return std::nullopt;
  const std::string_view scopes = path.substr(0, path.size() - name.size());
  const std::string_view tail = path.substr(scopes.size());
  if (!scopes.empty() && !scopes.ends_with('.')) return std::nullopt;
  const auto alike = [](char a, char b) {
    return same_name({&a, 1}, {&b, 1}) || (a == '.' && b == '_') || (a == '_' && b == '.');
  };
  if (!std::ranges::equal(tail, name, alike)) return std::nullopt;
  const int looseness = tail == name ? 0 : same_name(tail, name) ? 1 : 2;
  return NameFit{indirect, looseness, std::ranges::count(scopes, '.')};
}

struct BitName {
  std::string_view vector;
  std::int64_t index = 0;
};

std::optional<BitName> as_bit_name(std::string_view name) {
  if (name.ends_with(']')) name.remove_suffix(1);
  const std::size_t last = name.find_last_not_of("0123456789");
  if (last == name.npos || last + 1 == name.size()) return std::nullopt;
  const bool separated = std::string_view("[._").find(name[last]) != name.npos;
  const std::size_t digits = separated ? last + 1 : name.size() - 1;
  BitName bit{trim(name.substr(0, separated ? last : digits))};
  const auto parsed = std::from_chars(name.data() + digits, name.data() + name.size(), bit.index);
  if (parsed.ec != std::errc{}) return std::nullopt;
  return bit;
}

}  // namespace

std::int64_t CaptureVariable::index_at(std::uint32_t position) const {
  const auto [left, right] = range.value_or(Range{width - 1, 0});
  return left >= right ? right + position : right - position;
}

std::optional<std::uint32_t> CaptureVariable::position_of(std::int64_t index) const {
  if (real || (!range && width < 2)) return std::nullopt;
  const auto [left, right] = range.value_or(Range{width - 1, 0});
  if (index < std::min(left, right) || index > std::max(left, right)) return std::nullopt;
  return static_cast<std::uint32_t>(std::abs(index - right));
}

std::string CaptureVariable::full_name() const {
  if (!range) return path;
  if (width == 1) return fmt::format("{}[{}]", path, range->left);
  return fmt::format("{}[{}:{}]", path, range->left, range->right);
}

std::optional<CaptureSignal> CaptureHeader::find(std::string_view name) const {
  std::optional<CaptureSignal> best;
  std::optional<NameFit> best_fit;
  std::string rival;
  const auto consider = [&](const NameFit& fit, CaptureSignal signal) {
    if (!best || fit < best_fit) {
      best = std::move(signal);
      best_fit = fit;
      rival.clear();
    } else if (fit == best_fit &&
               variables[signal.variable].code != variables[best->variable].code) {
      rival = signal.name;
    }
  };

  const std::optional<BitName> bit = as_bit_name(name);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const CaptureVariable& variable = variables[i];
    auto fit = name_fit(variable.path, name, false);
    if (!fit && name.ends_with(']')) fit = name_fit(variable.full_name(), name, false);
    for (const std::string& other : variable.other_names) {
      if (!fit) fit = name_fit(other, name, true);
    }
    if (fit) {
      consider(*fit, signal(i));
    } else if (bit) {
      fit = name_fit(variable.path, bit->vector, true);
      const auto position = variable.position_of(bit->index);
      if (fit && position) {
        consider(*fit, {i, position, fmt::format("{}[{}]", variable.path, bit->index)});
      }
    }
  }
  if (best && !rival.empty()) {
    throw InputError(file, fmt::format("{} could mean {} or {}; give the one you want with --map",
                                       quote(name), quote(best->name), quote(rival)));
  }
  return best;
}

CaptureSignal CaptureHeader::require(std::string_view name) const {
  if (auto signal = find(name)) return *signal;
  throw InputError(file, printable(unknown_name_message("signal", name, names())));
}

CaptureSignal CaptureHeader::signal(std::size_t variable) const {
  const CaptureVariable& whole = variables.at(variable);
  const auto only_bit = whole.width <= 1 ? std::optional<std::uint32_t>(0) : std::nullopt;
  return {variable, only_bit, whole.full_name()};
}

std::vector<std::string> CaptureHeader::names() const {
  std::vector<std::string> result;
  result.reserve(variables.size());
  for (const CaptureVariable& variable : variables) result.push_back(variable.full_name());
  return result;
}

}  // namespace tvsim
