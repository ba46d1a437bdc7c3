#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/quantities.h"
#include "support/text.h"
#include "support/text_reader.h"
#include "traces/captures/formats.h"
#include "traces/captures/table/layout.h"
#include "traces/captures/table/row_times.h"
#include "traces/captures/timescale.h"

namespace tvsim::table {
namespace {

constexpr InputLimits kTableLimits{.format = "a table"};
constexpr std::size_t kRowsAtOnce = 4096;

class TableReader : public Capture {
 public:
  TableReader(InputFile file, const CaptureOptions& options)
      : Capture(file.path(), options), text_(std::move(file), kTableLimits) {
    const std::string_view start = text_.next_chunk();
    layout_ = find_layout(start, header_.file);
    at_ = layout_.data;
    end_ = start.data() + start.size();
    line_ = layout_.lines_above + 1;
    for (const Column& column : layout_.columns) {
      const bool analog = column.kind == Column::Kind::analog;
      header_.variables.push_back({.path = column.name,
                                   .code = std::to_string(column.index),
                                   .width = analog ? 64U : 1U,
                                   .real = analog,
                                   .other_names = {column.heading}});
    }
    choose_unit();
    Cells first = cells_of(at_, layout_.delimiter);
    first.resize(layout_.width);
    choose_origin(first.at(layout_.time_column));
  }

 private:
  static constexpr int kUnwatched = -1;

  /// A column that is watched.
  struct Source {
    const Column* column;
    bool analog;
    SignalValue::Kind last_kind = SignalValue::Kind::absent;
    bool has_been_high = false;
    std::vector<std::uint32_t> watches;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(header_.file, line_, cause);
  }

  void choose_unit() {
    if (layout_.dated) return;
    if (layout_.time_unit || layout_.counts_samples || options_.timescale) {
      unit_ = timescale(layout_.time_unit, "its rows are counted, and have no step of time");
    } else if (!layout_.time_is_named) {
      notice(fmt::format("column {} is taken as time in seconds", layout_.time_column + 1));
    }
    const double power = std::round(std::log10(unit_.count()));
    if (std::abs(std::pow(10, power) / unit_.count() - 1) < 1e-15)
      unit_power_ = static_cast<int>(power);
  }

  /// Dates, and counts of seconds since 1970, begin at zero.
  void choose_origin(std::string_view first_cell) {
    constexpr Picoseconds kSecond = Time{1s}.count();
    const Picoseconds first = read_time(first_cell);
    if (layout_.dated || first > Time{24h}.count()) {
      origin_ = first;
      header_.date = {std::chrono::seconds{static_cast<std::int64_t>(first / kSecond)},
                      Time{static_cast<std::int64_t>(first % kSecond)}};
    }
    header_.start = std::min(time_in(first_cell), Time{});
  }

  /// A file has one decimal mark. With two, one of them marks thousands.
  void check_mark(const Decimal& number, std::string_view cell) {
    if (number.mark == mark_ || number.mark == 0) return;
    if (std::exchange(mark_, number.mark) == 0) return;
    fail(quote(cell) +
         " has another decimal mark than the numbers before it; save the table with "
         "one mark, and none for thousands");
  }

  [[noreturn]] void fail_late(std::string_view cell) const {
    fail("the time " + quote(cell) + " is past the limit of 53 days");
  }

  Picoseconds read_time(std::string_view cell) {
    constexpr auto kLatestDate = static_cast<Picoseconds>(1e24);
    if (const auto date = layout_.dated ? read_date(cell) : std::nullopt) return *date;
    const std::optional<Decimal> number = read_decimal(cell);
    if (!number || layout_.dated) {
      fail(cell.empty() ? "this row has no time" : quote(cell) + " is not a time");
    }
    check_mark(*number, cell);
    if (unit_power_ && layout_.time_of_zero.count() == 0) {
      const std::optional<Picoseconds> time = number->scaled(*unit_power_);
      if (!time || *time > kLatestDate) fail_late(cell);
      return *time;
    }
    const double time = (number->value() * unit_ + layout_.time_of_zero).count();
    if (!(std::abs(time) < Timescale{kLatestInCapture}.count())) fail_late(cell);
    return static_cast<std::int64_t>(time + std::copysign(0.5, time));
  }

  Time time_in(std::string_view cell) {
    const Picoseconds time = read_time(cell) - origin_;
    if (time > kLatestInCapture.count() || time < -kLatestInCapture.count() / 2) fail_late(cell);
    return Time{static_cast<std::int64_t>(time)};
  }

  SignalValue value_in(std::string_view cell, Source& source) {
    if (cell.empty()) return {};
    const std::optional<Decimal> number = read_decimal(cell);
    const std::optional<double> value = number ? number->value() : read_word(cell);
    if (!value)
      fail(fmt::format("{} under {} is not a number", quote(cell), quote(source.column->name)));
    if (number) check_mark(*number, cell);
    if (!source.analog && (*value == 0 || *value == 1)) {
      source.has_been_high = source.has_been_high || *value == 1;
      return SignalValue::logic(*value == 1);
    }
    const SignalValue volts = measured_value(*value * source.column->volts);
    if (volts.kind != SignalValue::Kind::real) return volts;
    if (source.has_been_high) {
      fail(
          fmt::format("{} has held logic levels, and now holds {}; if it is in volts, put (V) "
                      "after its name",
                      quote(source.column->name), quote(cell)));
    }
    source.analog = true;
    return volts;
  }

  /// Leaves out a row that is empty or a comment.
  void read_row() {
    CellCursor cursor(at_, layout_.delimiter);
    bool filled = false;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      cells_[i] = cursor.next();
      filled = filled ||
               (!cells_[i].empty() && (i == layout_.time_column || sources_at_[i] != kUnwatched));
    }
    bool too_wide = false;
    while (!cursor.at_end()) too_wide = !cursor.next().empty() || too_wide;
    at_ = cursor.next_line();
    if (!filled || is_comment(cells_.front())) return;
    if (text_.cut_short() && in_unended_row()) return end(true);
    if (too_wide) {
      fail(
          "this row has more cells than there are columns; with decimal commas, the cells need "
          "semicolons between them");
    }
    const Time time = time_in(cells_[layout_.time_column]);
    if (time < last_written_) {
      fail(fmt::format("time runs backwards, from {} to {}", format_time(last_written_),
                       format_time(time)));
    }
    for (Source& source : sources_)
      values_.push_back(value_in(cells_[source.column->index], source));
    times_.push_back(last_written_ = time);
  }

  bool in_unended_row() const { return at_ == end_ && text_.ends_mid_line(); }

  /// Whether more text could have mended the file's last row.
  bool may_be_cut(const char* row) const {
    const Cells cells = cells_of(row, layout_.delimiter);
    if (cells.size() <= layout_.time_column) return true;
    const std::string_view last = cells.back();
    if (cells.size() > layout_.width || last.data() + last.size() + 1 != end_) return false;
    if (last.starts_with('"') || begins_value(last)) return true;
    if (cells.size() - 1 != layout_.time_column) return false;
    return layout_.dated ? last.find_first_not_of("0123456789-:T .,+") == last.npos
                         : read_decimal(last).has_value();
  }

  bool more_rows() {
    if (at_ != end_ || ended_) return !ended_;
    const std::string_view chunk = text_.next_chunk();
    at_ = chunk.data();
    end_ = at_ + chunk.size();
    if (chunk.empty()) end(text_.cut_short());
    return !ended_;
  }

  void end(bool cut) {
    ended_ = true;
    if (cut) notice_cut(fmt::format("in line {}", line_), last_written_);
  }

  void read_block() {
    times_.clear();
    values_.clear();
    for (; times_.size() < kRowsAtOnce && more_rows(); ++line_) {
      const char* const row = at_;
      try {
        read_row();
      } catch (const InputError&) {
        if (!in_unended_row() || last_written_ == -kNever || !may_be_cut(row)) throw;
        end(true);
      }
    }
    if (layout_.draws_steps) return;
    const RoundedTimes::Outcome outcome = rounded_.restore(times_, ended_);
    if (outcome == RoundedTimes::Outcome::too_coarse) {
      fail("the times have too few digits to tell the rows apart; save them with more");
    }
    if (outcome == RoundedTimes::Outcome::restored && !std::exchange(restored_, true)) {
      notice("its times are rounded into duplicates, so its rows are taken as evenly spaced");
    }
  }

  void emit_block() {
    const SignalValue* value = values_.data();
    for (const Time time : times_) {
      // Two blocks may have been fitted a little differently.
      time_ = std::max(time_, time);
      for (Source& source : sources_) {
        const SignalValue& now = *value++;
        if (now.kind == SignalValue::Kind::absent) continue;
        if (now.kind != SignalValue::Kind::real && now.kind == source.last_kind) continue;
        source.last_kind = now.kind;
        for (const std::uint32_t watch : source.watches) emit(time_, watch, now);
      }
    }
  }

  void begin() override {
    cells_.resize(layout_.width);
    sources_at_.assign(layout_.width, kUnwatched);
    for (std::uint32_t i = 0; i < watches_.size(); ++i) {
      const Column& column = layout_.columns[watches_[i].signal.variable];
      int& source = sources_at_[column.index];
      if (source == kUnwatched) {
        source = static_cast<int>(sources_.size());
        sources_.push_back({&column, column.kind == Column::Kind::analog});
      }
      sources_[source].watches.push_back(i);
    }
    read_block();
    const bool sampled =
        layout_.rows_repeat || std::ranges::any_of(header_.variables, &CaptureVariable::real);
    const Time step = sampled ? even_step(times_).value_or(Time{}) : Time{};
    for (Watch& each : watches_) {
      each.sampling = {step, layout_.columns[each.signal.variable].kind != Column::Kind::logic};
    }
    time_ = times_.empty() ? Time{} : times_.front();
    emit_block();
  }

  void fill() override {
    while (changes_.empty() && !ended_) {
      read_block();
      emit_block();
    }
  }

  TextReader text_;
  Layout layout_;
  const char* at_;
  const char* end_;
  std::size_t line_;
  bool ended_ = false;
  char mark_ = 0;

  Timescale unit_ = 1s;
  std::optional<int> unit_power_;  // If the unit is a power of ten of picoseconds.
  Picoseconds origin_ = 0;
  Time last_written_ = -kNever;
  RoundedTimes rounded_;
  bool restored_ = false;

  std::vector<Source> sources_;
  std::vector<int> sources_at_;  // By column.
  Cells cells_;
  std::vector<Time> times_;
  std::vector<SignalValue> values_;  // A row of the sources for each time.
};

}  // namespace
}  // namespace tvsim::table

namespace tvsim {

std::unique_ptr<Capture> open_table(InputFile file, const CaptureOptions& options) {
  return std::make_unique<table::TableReader>(std::move(file), options);
}

}  // namespace tvsim
