// Finds the data in a table, among the settings that instruments write above it and beside it.
#pragma once

#include <tvsim/traces/capture_options.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "traces/captures/table/cells.h"

namespace tvsim::table {

struct Column {
  enum class Kind : std::uint8_t {
    logic,
    analog,
    only_zeros,  ///< So far, so it may be either
  };

  std::size_t index;
  std::string name;
  std::string heading;  ///< With any unit
  double volts = 1;     ///< For each unit of its numbers
  Kind kind = Kind::only_zeros;
};

struct Layout {
  char delimiter = ',';
  /// The first line of data, in the text that was examined.
  const char* data = nullptr;
  std::size_t lines_above = 0;
  std::size_t width = 0;  ///< No row has more cells
  std::vector<Column> columns;

  std::size_t time_column = 0;
  bool dated = false;
  bool counts_samples = false;
  std::optional<Timescale> time_unit;  ///< Empty unless it is stated
  Timescale time_of_zero{};
  bool time_is_named = false;

  /// Rows come whether or not anything changes, as samples do.
  bool rows_repeat = false;
  /// Values change only between two rows of one time, as in a drawing of steps.
  bool draws_steps = false;
};

/// `start` is the file's first whole lines. Throws InputError if they are no table of samples.
Layout find_layout(std::string_view start, const std::filesystem::path& file);

/// Whether a line holds a remark and no data.
bool is_comment(std::string_view first_cell);
/// 0 or 1 for a word such as "high" or "FALSE", and NaN for one such as "x", "nan" or "inf".
std::optional<double> read_word(std::string_view cell);
/// Whether it is only the start of a number or of such a word.
bool begins_value(std::string_view cell);

}  // namespace tvsim::table
