#include "traces/captures/table/layout.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "models/core/names.h"
#include "support/text.h"
#include "traces/captures/table/headings.h"
#include "traces/captures/timescale.h"

namespace tvsim::table {
namespace {

constexpr std::size_t kLinesExamined = 2000;
constexpr std::size_t kMostColumns = 1024;
/// Tektronix and Siglent put three columns of settings before each channel's times and volts.
constexpr std::size_t kSettingsBeside = 3;
constexpr std::size_t kColumnsForChannel = 6;

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr std::pair<std::string_view, double> kValueWords[] = {
    {"l", 0},           {"low", 0},         {"false", 0},      {"h", 1},
    {"high", 1},        {"true", 1},        {"x", kUnknown},   {"z", kUnknown},
    {"nan", kUnknown},  {"-nan", kUnknown}, {"inf", kUnknown}, {"-inf", kUnknown},
    {"+inf", kUnknown}, {"∞", kUnknown},    {"-∞", kUnknown}};

bool is_figure(std::string_view cell) { return read_decimal(cell) || read_date(cell); }

bool is_value(std::string_view cell) { return is_figure(cell) || read_word(cell); }

bool heads_time(const Cells& row) {
  return std::ranges::any_of(row, [](std::string_view cell) {
    return Heading(cell).names_time() || Heading(cell).counts_samples();
  });
}

/// Rigol's also holds the figures for its Start and Increment.
bool is_row_of_units(std::span<const std::string_view> row) {
  const auto is_unit = [](std::string_view cell) { return Heading(cell).is_only_a_unit(); };
  return 2 * std::ranges::count_if(row, is_unit) >
         std::ssize(row) - std::ranges::count_if(row, is_figure);
}

std::string_view cell_at(const Cells& row, std::size_t column) {
  return column < row.size() ? row[column] : "";
}

/// The one that makes the most figures and the fewest other cells of the last lines.
char choose_delimiter(std::span<const char* const> lines) {
  constexpr std::size_t kLinesTried = 64;
  char best = ',';
  int best_score = 0;
  for (const char delimiter : {';', '\t', '|', ',', ' '}) {
    int score = 0;
    for (const char* line : lines.last(std::min(lines.size(), kLinesTried))) {
      const Cells cells = cells_of(line, delimiter);
      const auto figures = std::ranges::count_if(cells, is_figure);
      const auto others = std::ssize(cells) - figures - std::ranges::count(cells, "");
      if (figures > 0 && cells.size() > 1) score += 2 + std::max<int>(figures - others, 0);
    }
    if (score > best_score) best = delimiter, best_score = score;
  }
  return best;
}

class LayoutFinder {
 public:
  LayoutFinder(std::string_view start, const std::filesystem::path& file) : file_(file) {
    for (; !start.empty() && lines_.size() < kLinesExamined;
         start.remove_prefix(start.find('\n') + 1)) {
      lines_.push_back(start.data());
    }
    layout_.delimiter = choose_delimiter(lines_);
    for (const char* line : lines_) {
      rows_.push_back(cells_of(line, layout_.delimiter));
      if (rows_.back().size() <= kMostColumns) continue;
      throw InputError(file_, rows_.size(), fmt::format("the limit is {} columns", kMostColumns));
    }
  }

  Layout find() {
    find_settings_beside();
    find_data();
    find_headings();
    refuse_decoded_export();
    find_time();
    find_columns();
    find_pattern();
    return std::move(layout_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file_, layout_.lines_above + 1, cause);
  }

  void find_settings_beside() {
    const auto has_data_beside = [](const Cells& row) {
      return row.size() > kSettingsBeside + 1 && !is_figure(row[0]) && !is_figure(row[2]) &&
             is_figure(row[kSettingsBeside]) && is_figure(row[kSettingsBeside + 1]);
    };
    const auto is_setting = [](const Cells& row) {
      return same_name(cell_at(row, 0), "Record Length");
    };
    if (std::ranges::any_of(rows_, is_setting) && std::ranges::any_of(rows_, has_data_beside)) {
      first_column_ = kSettingsBeside;
      in_channel_groups_ = true;
      return;
    }
    // Any other settings at the left end before the data does.
    std::optional<std::size_t> margin;
    for (const Cells& row : std::span(rows_).subspan(rows_.size() / 2)) {
      const std::size_t blanks =
          std::ranges::find_if_not(row, &std::string_view::empty) - row.begin();
      if (!row.empty()) margin = std::min(blanks, margin.value_or(blanks));
    }
    first_column_ = margin.value_or(0);
  }

  /// It opens with a figure, or has one under a heading for time, and has a value too.
  bool is_data(const Cells& row, const Cells& above) const {
    if (is_comment(cell_at(row, 0))) return false;
    for (std::size_t i = first_column_; i < row.size(); ++i) {
      if (!is_figure(row[i])) continue;
      if (i != first_column_ && !Heading(cell_at(above, i)).names_time()) continue;
      if (std::ranges::count_if(row, is_value) >= 2) return true;
    }
    return false;
  }

  void find_data() {
    std::size_t first = 0;
    for (const Cells* above = &names_; first < rows_.size() && !is_data(rows_[first], *above);
         ++first) {
      if (!rows_[first].empty()) above = &rows_[first];
    }
    if (first == rows_.size()) {
      names_ = rows_.empty() ? Cells{} : rows_.front();
      refuse_decoded_export();
      throw InputError(file_,
                       "this is not a VCD, FST, sigrok or ngspice raw file, and no row of it has a "
                       "time and a value as plain numbers");
    }
    for (const Cells& row : std::span(rows_).subspan(first)) {
      if (!row.empty() && !is_comment(row[0])) data_.push_back(&row);
    }
    layout_.lines_above = with_faulty_rows(first);
    layout_.data = lines_[layout_.lines_above];
  }

  /// Rows of figures between the headings and the first sound row are data too, not more headings.
  std::size_t with_faulty_rows(std::size_t sound) const {
    std::size_t first = sound;
    for (std::size_t i = sound; i-- > 0;) {
      const Cells& row = rows_[i];
      if (heads_time(row)) return first;
      if (row.empty() || is_comment(row[0])) continue;
      if (std::ranges::none_of(row, is_figure)) break;
      first = i;
    }
    return sound;
  }

  /// With blanks as the delimiter, "# Time (s) A" has come apart.
  Cells as_headings(Cells row) const {
    if (!row.empty() && is_comment(row[0]) && row[0] != "#") {
      row[0] = trim(row[0].substr(std::min(row[0].find_first_not_of("#%/;"), row[0].size())));
    }
    if (layout_.delimiter != ' ' || row.empty()) return row;
    if (row[0].empty() || row[0] == "#") row.erase(row.begin());
    const bool has_names =
        std::ranges::any_of(row, [](auto cell) { return !Heading(cell).name.empty(); });
    for (std::size_t i = 1; has_names && i < row.size(); ++i) {
      if (!row[i].starts_with('(') && !row[i].starts_with('[')) continue;
      row[i - 1] = {row[i - 1].data(), row[i].data() + row[i].size()};
      row.erase(row.begin() + static_cast<std::ptrdiff_t>(i--));
    }
    return row;
  }

  void find_headings() {
    std::vector<Cells> above;
    for (const Cells& row : std::span(rows_).first(layout_.lines_above)) {
      if (row.size() > first_column_ + 1) above.push_back(as_headings(row));
    }
    if (above.empty()) return;
    names_ = above.back();
    const auto is_broken = [](std::string_view cell) {
      return (cell.starts_with('"') || cell.ends_with('"')) && std::ranges::count(cell, '"') == 1;
    };
    if (std::ranges::any_of(names_, is_broken))
      fail("a heading above this line has a line break in it; take that out");
    if (!is_row_of_units(std::span(names_).subspan(std::min(first_column_, names_.size())))) return;
    units_ = names_;
    above.pop_back();
    const auto is_source = [&](const Cells& row) {
      return same_name(cell_at(row, first_column_), "Source");
    };
    if (const auto source = std::ranges::find_if(above, is_source); source != above.end()) {
      names_ = *source;
    } else if (!above.empty() && heads_time(above.back())) {
      names_ = above.back();
    }
  }

  void refuse_decoded_export() const {
    for (const char* name : {"Packet ID", "Analyzer Name", "Framing Error", "start_time"}) {
      if (std::ranges::find(names_, name) == names_.end()) continue;
      throw InputError(file_,
                       "this is a protocol analyser's table, with no edges in it; export "
                       "the raw data of the channels");
    }
  }

  void find_time() {
    const Cells& first = *data_.front();
    std::size_t& column = layout_.time_column = first_column_;
    for (std::size_t i = first_column_; i < first.size() && !layout_.time_is_named; ++i) {
      const Heading heading(cell_at(names_, i));
      // A later column may be a channel whose name is like a time's, such as TIMER or FS.
      const bool named = heading.names_time() || Heading(cell_at(units_, i)).names_time();
      // The first needs only a unit of time, but a channel such as SYNC_S may seem to have one.
      const bool is_first = i == first_column_;
      const bool likely = named || (is_first && read_timescale(heading.unit_as_time()));
      layout_.time_is_named =
          is_figure(first[i]) && ((is_first && named) || (likely && may_hold_times(i)));
      if (layout_.time_is_named) column = i;
    }
    layout_.dated = read_date(first[column]).has_value();
    for (const Cells* row : {&names_, &units_}) {
      const Heading heading(cell_at(*row, column));
      layout_.counts_samples = layout_.counts_samples || heading.counts_samples();
      if (heading.counts_samples() || layout_.dated) continue;
      std::string stated = heading.unit_as_time();
      if (stated.empty() && row == &units_ && heading.name.size() > 1) stated = heading.name;
      if (stated.empty()) continue;
      layout_.time_unit = read_timescale(stated);
      if (!layout_.time_unit)
        fail("the time's unit " + quote(stated) + " is not s, ms, us, ns or ps");
    }
    if (layout_.counts_samples) find_increment();
    if (!layout_.time_is_named && !layout_.counts_samples && !layout_.dated &&
        !may_hold_times(column)) {
      fail("no column is headed as a time, and the first does not hold times");
    }
  }

  /// Rigol gives them at the end of the row of units.
  void find_increment() {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const std::optional<Decimal> figure = read_decimal(cell_at(units_, i));
      if (!figure) continue;
      const Timescale time = figure->value() * Timescale{1s};
      if (!(std::abs(time.count()) <= 1e15)) fail(quote(units_[i]) + " is too long a time");
      if (same_name(names_[i], "Start")) layout_.time_of_zero = time;
      if (same_name(names_[i], "Increment") && time.count() > 0) layout_.time_unit = time;
    }
  }

  bool may_hold_times(std::size_t column) const {
    const auto is_level = [column](const Cells* row) {
      const std::optional<Decimal> number = read_decimal(cell_at(*row, column));
      return !read_date(cell_at(*row, column)) &&
             (!number || number->value() == 0 || number->value() == 1);
    };
    return data_.size() < 3 || !std::ranges::all_of(data_, is_level);
  }

  /// Empty for a column of settings or of words.
  std::optional<Column::Kind> kind_of(std::size_t column) const {
    Column::Kind kind = Column::Kind::only_zeros;
    std::size_t values = 0;
    std::size_t words = 0;
    for (const Cells* row : data_) {
      const std::string_view cell = cell_at(*row, column);
      if (cell.empty()) continue;
      const std::optional<Decimal> number = read_decimal(cell);
      const std::optional<double> value = number ? number->value() : read_word(cell);
      ++(value ? values : words);
      if (!value || *value == 0 || std::isnan(*value) || kind == Column::Kind::analog) continue;
      kind = *value == 1 ? Column::Kind::logic : Column::Kind::analog;
    }
    const bool named = !cell_at(names_, column).empty();
    if (values <= words || (!named && 2 * values <= data_.size())) return std::nullopt;
    return kind;
  }

  /// What the settings beside a channel's column say of it.
  std::string_view setting(std::size_t column, std::string_view key) const {
    const std::size_t keys = column - column % kColumnsForChannel;
    for (const Cells& row : rows_) {
      if (in_channel_groups_ && same_name(cell_at(row, keys), key)) return cell_at(row, keys + 1);
    }
    return "";
  }

  void add_column(std::size_t index, Column::Kind kind) {
    const std::string_view source = setting(index, "Source");
    const Heading heading(cell_at(names_, index).empty() ? source : names_[index]);
    const Heading unit(cell_at(units_, index));
    Column column{index, heading.name, heading.text, 1, kind};
    if (column.name.empty()) column.name = fmt::format("CH{}", layout_.columns.size() + 1);
    // In a name, UV is more likely an undervoltage than a unit.
    if (heading.last_word() != "UV") column.volts = volts_in(heading.last_word()).value_or(1);
    for (const std::string_view text :
         {std::string_view(heading.unit), std::string_view(unit.unit), std::string_view(unit.name),
          setting(index, "Vertical Units")}) {
      if (const std::optional<double> volts = volts_in(text)) {
        column.volts = *volts;
        column.kind = Column::Kind::analog;
      }
    }
    layout_.columns.push_back(std::move(column));
  }

  void find_columns() {
    layout_.width = std::max(names_.size(), units_.size());
    const bool headed = layout_.width > 0 && !in_channel_groups_;
    for (const Cells* row : data_) {
      if (headed && row->size() > layout_.width && is_figure((*row)[layout_.width])) continue;
      layout_.width = std::max(layout_.width, row->size());
    }
    const bool repeats_time = in_channel_groups_ && names_.empty();
    for (std::size_t i = first_column_; i < layout_.width; ++i) {
      const Heading heading(cell_at(names_, i));
      if (i == layout_.time_column || (i < layout_.time_column && heading.name.empty()) ||
          (repeats_time && i % kColumnsForChannel != kSettingsBeside + 1)) {
        continue;
      }
      if (const std::optional<Column::Kind> kind = kind_of(i)) add_column(i, *kind);
    }
    if (layout_.columns.empty()) fail("it has times, but no column of levels or volts");
  }

  void find_pattern() {
    bool steps = true;
    bool last_was_step = false;
    for (std::size_t i = 1; i < data_.size(); ++i) {
      const auto same = [&](std::size_t column) {
        return cell_at(*data_[i], column) == cell_at(*data_[i - 1], column);
      };
      const bool repeats = std::ranges::all_of(layout_.columns, same, &Column::index);
      const bool is_step = same(layout_.time_column);
      steps = steps && (is_step ? !repeats && !last_was_step : repeats);
      last_was_step = is_step;
      layout_.draws_steps = steps && (layout_.draws_steps || is_step);
      // Saleae's last row repeats, to mark the end.
      layout_.rows_repeat = layout_.rows_repeat || (repeats && i + 1 < data_.size());
    }
  }

  const std::filesystem::path& file_;
  std::vector<const char*> lines_;
  std::vector<Cells> rows_;
  std::vector<const Cells*> data_;
  Cells names_;
  Cells units_;
  std::size_t first_column_ = 0;
  bool in_channel_groups_ = false;
  Layout layout_;
};

}  // namespace

Layout find_layout(std::string_view start, const std::filesystem::path& file) {
  return LayoutFinder(start, file).find();
}

bool is_comment(std::string_view first_cell) {
  const bool spreadsheet_error = first_cell == "#N/A" || (first_cell.ends_with('!') &&
                                                          first_cell.find(' ') == first_cell.npos);
  if (spreadsheet_error) return false;
  return first_cell.starts_with('#') || first_cell.starts_with('%') ||
         first_cell.starts_with(';') || first_cell.starts_with("//");
}

std::optional<double> read_word(std::string_view cell) {
  for (const auto& [word, value] : kValueWords) {
    if (same_name(word, cell)) return value;
  }
  return std::nullopt;
}

bool begins_value(std::string_view cell) {
  const auto begins = [cell](const auto& entry) {
    return same_name(entry.first.substr(0, cell.size()), cell);
  };
  return !is_value(cell) &&
         (read_decimal(std::string{cell} + '0') || std::ranges::any_of(kValueWords, begins));
}

}  // namespace tvsim::table
