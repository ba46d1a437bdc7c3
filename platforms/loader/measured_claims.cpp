#include "platforms/loader/measured_claims.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim {
namespace {

constexpr double kUsualRateTolerance = 0.01;
constexpr double kLeastShare = 1e-9;
constexpr std::int64_t kMostCycles = 1'000'000;
// A third of the smallest frame, so that a match still means something.
constexpr std::int64_t kMostStrayPixels = 100'000;
constexpr int kBrightest = 255;

bool is_percentage(const TomlValue& entry) { return trim(entry.as_plain_text()).ends_with('%'); }

double share_in(const TomlValue& entry) {
  std::string_view text = trim(entry.as_plain_text());
  const double whole = is_percentage(entry) ? 100 : 1;
  if (is_percentage(entry)) text.remove_suffix(1);
  const std::optional<double> number = parse_decimal(trim(text));
  if (!number || *number < 0 || *number > whole) {
    entry.fail(fmt::format(R"({}: {} is not a share of the whole, such as "25%" or 0.25)",
                           entry.key(), quote(entry.as_text())));
  }
  return *number / whole;
}

std::int64_t count_in(const TomlValue& entry, std::int64_t least, std::int64_t most) {
  const std::int64_t count = entry.as_integer();
  if (count < least || count > most) {
    entry.fail(fmt::format("{} must be from {} to {}", entry.key(), least, most));
  }
  return count;
}

std::size_t cycles_in(const TomlValue& table) {
  const TomlValue* cycles = table.find("cycles");
  return cycles != nullptr ? static_cast<std::size_t>(count_in(*cycles, 1, kMostCycles)) : 1;
}

}  // namespace

std::string read_frequency_claim(const TomlValue& table, Expectation& expected) {
  const TomlValue& claim = table.at("frequency");
  const Frequency frequency = claim.as_frequency();
  const double hertz = frequency.hertz();
  if (hertz == 0) claim.fail("a net that stands still has no cycles; use 'level'");
  expected.kind = Expectation::Kind::frequency;
  expected.rate = {hertz, hertz * kUsualRateTolerance, cycles_in(table)};
  if (const TomlValue* tolerance = table.find("tolerance")) {
    expected.rate.tolerance = is_percentage(*tolerance) ? hertz * share_in(*tolerance)
                                                        : tolerance->as_frequency().hertz();
    if (expected.rate.tolerance >= hertz) {
      tolerance->fail("any slower clock would meet this tolerance; keep it below the frequency");
    }
  }
  return fmt::format("{} runs within {:.9g} Hz of {}", expected.subject.text,
                     expected.rate.tolerance, format_frequency(frequency));
}

std::string read_duty_claim(const TomlValue& table, Expectation& expected) {
  const TomlValue& claim = table.at("duty");
  const double duty = share_in(claim);
  if (duty == 0 || duty == 1) claim.fail("a net that stands still has no cycles; use 'level'");
  const TomlValue* tolerance = table.find("tolerance");
  expected.kind = Expectation::Kind::duty;
  expected.rate = {duty, tolerance != nullptr ? share_in(*tolerance) : kUsualRateTolerance,
                   cycles_in(table)};
  if (tolerance != nullptr && expected.rate.tolerance >= std::max(duty, 1 - duty) - kLeastShare) {
    tolerance->fail(fmt::format(R"(any duty would meet a tolerance of {:g}%; write 1% as "1%")",
                                100 * expected.rate.tolerance));
  }
  return fmt::format("{} has a duty within {:g}% of {:g}%", expected.subject.text,
                     100 * expected.rate.tolerance, 100 * duty);
}

std::string read_frame_claim(const TomlValue& table, Expectation& expected) {
  const TomlValue& claim = table.at("frame");
  if (table.find("at") == nullptr) claim.fail("a frame is compared at one moment; use 'at'");
  expected.kind = Expectation::Kind::frame;
  Expectation::Frame& frame = expected.frame;
  frame.picture = claim.as_path();
  std::string time = format_time(expected.until);
  std::erase(time, ' ');
  frame.difference =
      fmt::format("{}{}{}-{}.diff.png", expected.subject.text,
                  expected.subject.text.empty() ? "" : "-", frame.picture.stem().string(), time);
  if (const TomlValue* tolerance = table.find("tolerance")) {
    frame.tolerance =
        static_cast<int>(is_percentage(*tolerance) ? std::lround(kBrightest * share_in(*tolerance))
                                                   : count_in(*tolerance, 0, kBrightest));
    if (frame.tolerance == kBrightest) tolerance->fail("any frame would meet this tolerance");
  }
  if (const TomlValue* pixels = table.find("pixels"))
    frame.pixels = count_in(*pixels, 0, kMostStrayPixels);
  return "the frame matches " + claim.as_string();
}

}  // namespace tvsim
