// What the words above a table's columns mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tvsim::table {

/// "Time [s]", "CH1 (mV)", "time_us" and "t/ns" are each a name and a unit; "(us)" is only a unit.
struct Heading {
  explicit Heading(std::string_view cell);

  /// Such as "Time", "t", "x-axis" or "Second".
  bool names_time() const;
  /// What may be a unit at the end of the name, as in "vout_mV", "Elapsed (ms)" and "TimeUS".
  std::string last_word() const;
  /// Its unit if it heads the times, which need not be one that can be read. Empty for none.
  std::string unit_as_time() const;
  /// Such as "Sample" or "Sequence".
  bool counts_samples() const;
  /// Such as "Second", "(us)" or "Volt", as in a row of units under the row of names.
  bool is_only_a_unit() const;

  std::string text;
  std::string name;
  std::string unit;
};

/// For "V", "Volt", "mV" and the like.
std::optional<double> volts_in(std::string_view unit);

}  // namespace tvsim::table
