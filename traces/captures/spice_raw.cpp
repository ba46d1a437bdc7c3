// A raw file holds a plot for each analysis: lines of `Key: value`, the variables, and then every
// variable's value at each point, as text after `Values:` or as doubles after `Binary:`.
#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <cmath>
#include <optional>
#include <utility>

#include "models/core/names.h"
#include "support/numbers.h"
#include "support/quantities.h"
#include "support/text.h"
#include "support/text_reader.h"
#include "traces/captures/formats.h"
#include "traces/captures/timescale.h"

namespace tvsim {
namespace {

constexpr InputLimits kRawLimits{.format = "a raw file", .line_length = 4 * kKiB};
constexpr std::size_t kMostRawVariables = 10'000;
constexpr std::size_t kMostRawHeaderLines = 100'000;

bool has_binary_points(InputFile& file) {
  for (std::size_t size = 8 * kKiB; size <= 4 * kMiB; size *= 8) {
    const std::string_view start = file.peek(size);
    const std::size_t binary = start.find("\nBinary:");
    const std::size_t text = start.find("\nValues:");
    if (binary != text || start.size() < size) return binary < text;
  }
  return false;
}

/// The lines and points of either form.
class RawSource {
 public:
  explicit RawSource(InputFile file) : path_(file.path()) {
    if (has_binary_points(file)) {
      binary_.emplace(std::move(file));
    } else {
      text_.emplace(std::move(file), kRawLimits);
    }
  }

  /// Valid until the next call.
  std::optional<std::string_view> line() {
    if (text_) return text_->next_line();
    line_.clear();
    for (char byte = 0; binary_ && binary_->read(&byte, 1) == 1; line_ += byte) {
      if (byte == '\n') return line_;
      if (line_.size() == kRawLimits.line_length) {
        fail("a line of its header is longer than the limit of " + format_size(line_.size()));
      }
    }
    return std::nullopt;
  }

  /// False if the file ends first. Only the `last` point can do without a line end, as a number
  /// that has lost its exponent is still a number.
  bool point(std::vector<double>& values, std::uint64_t index, bool last = false) {
    if (binary_) {
      const std::size_t size = values.size() * sizeof(double);
      return binary_->read(reinterpret_cast<char*>(values.data()), size) == size;
    }
    const std::optional<std::string_view> first = word();
    if (!first || at_unended_word()) return false;
    if (parse_number<std::uint64_t>(*first) != index) {
      fail(fmt::format("found {} where point {} should begin", quote(*first), index));
    }
    for (double& value : values) {
      const std::optional<std::string_view> text = word();
      if (!text || (at_unended_word() && !last)) return false;
      const std::optional<double> number = parse_number<double>(*text);
      if (!number && at_unended_word() && parse_number<double>(std::string{*text} + '0'))
        return false;
      if (!number) fail(fmt::format("a value of point {} is not a number", index));
      value = *number;
    }
    return true;
  }

  bool is_binary() const { return binary_.has_value(); }

  [[noreturn]] void fail(const std::string& cause) const {
    if (text_) text_->fail(cause);
    throw InputError(path_, cause);
  }

 private:
  bool at_unended_word() const { return rest_.empty() && text_ && text_->ends_mid_line(); }

  std::optional<std::string_view> word() {
    while (trim(rest_).empty()) {
      const std::optional<std::string_view> next = line();
      rest_ = next.value_or("");
      if (!next) return std::nullopt;
    }
    rest_ = trim(rest_);
    const std::string_view found = rest_.substr(0, rest_.find_first_of(" \t"));
    rest_.remove_prefix(found.size());
    return found;
  }

  std::filesystem::path path_;
  std::optional<InputFile> binary_;
  std::optional<TextReader> text_;
  std::string line_;
  std::string_view rest_;
};

struct RawPlot {
  struct Variable {
    std::string name;
    std::string type;
  };

  std::vector<Variable> variables;
  std::uint64_t points = 0;  ///< Stays zero if the simulator never finished the file
  bool complex = false;

  bool is_transient() const { return !complex && variables.front().type == "time"; }
};

class SpiceRaw : public Capture {
 public:
  SpiceRaw(InputFile file, const CaptureOptions& options)
      : Capture(file.path(), options), source_(std::move(file)) {
    for (read_plot(); !plot_.is_transient(); read_plot()) skip_points();
    for (std::size_t i = 0; i < plot_.variables.size(); ++i) {
      if (plot_.variables[i].type == "voltage") add_voltage(i);
    }
    values_.resize(plot_.variables.size());
    if (!read_point()) source_.fail("it is cut off before its first point");
    header_.start = std::min(time_, Time{});
  }

 private:
  void read_plot() {
    plot_ = {};
    std::size_t declared = 0;
    bool listing = false;
    for (std::size_t lines = 0; lines < kMostRawHeaderLines; ++lines) {
      const std::optional<std::string_view> line = source_.line();
      if (!line) source_.fail("it has no transient analysis, or is cut off before one");
      const std::size_t colon = line->find(':');
      const std::string key = to_lower(trim(line->substr(0, colon)));
      const std::string_view value = colon == line->npos ? *line : trim(line->substr(colon + 1));
      if (key == "values" || key == "binary") return end_header(declared, key == "binary");
      if (listing || key == "variables") {
        add_variable(std::exchange(listing, true) ? *line : value);
      } else if (key == "flags") {
        plot_.complex = to_lower(value).find("complex") != std::string::npos;
      } else if (key == "command" && value.find("LTspice") != std::string_view::npos) {
        source_.fail("this is LTspice's raw file, not ngspice's; export its data as text");
      } else if (key == "no. variables") {
        declared = count_in(value);
      } else if (key == "no. points") {
        plot_.points = count_in(value);
      }
    }
    source_.fail(
        fmt::format("its header is longer than the limit of {} lines", kMostRawHeaderLines));
  }

  std::uint64_t count_in(std::string_view text) const {
    if (const auto count = parse_number<std::uint64_t>(text)) return *count;
    source_.fail(quote(text) + " is not a count");
  }

  void add_variable(std::string_view line) {
    const std::vector<std::string_view> words = split_words(line);
    if (words.empty()) return;
    if (words.size() < 3) source_.fail("a variable needs a number, a name and a type");
    if (plot_.variables.size() == kMostRawVariables) {
      source_.fail(fmt::format("the limit is {} variables; save fewer", kMostRawVariables));
    }
    plot_.variables.push_back({to_utf8(from_utf8(words[1])), to_lower(words[2])});
  }

  void end_header(std::size_t declared, bool binary) const {
    if (declared == 0 || declared != plot_.variables.size()) {
      source_.fail(
          fmt::format("it declares {} variables, and lists {}", declared, plot_.variables.size()));
    }
    if (binary != source_.is_binary()) source_.fail("it mixes text and binary plots");
  }

  void skip_points() {
    if (!source_.is_binary()) {
      for (auto line = source_.line(); line && !line->starts_with("Title:");) line = source_.line();
      return;
    }
    values_.resize(plot_.variables.size() * (plot_.complex ? 2 : 1));
    for (std::uint64_t i = 0; i < plot_.points && source_.point(values_, i); ++i) continue;
  }

  /// "v(scl)" is also "scl".
  void add_voltage(std::size_t column) {
    const std::string& name = plot_.variables[column].name;
    CaptureVariable variable{
        .path = name, .code = std::to_string(column), .width = 64, .real = true};
    if (to_lower(name).starts_with("v(") && name.ends_with(')')) {
      variable.other_names = {name.substr(2, name.size() - 3)};
    }
    header_.variables.push_back(std::move(variable));
    columns_.push_back(column);
  }

  bool read_point() {
    if (plot_.points != 0 && points_read_ == plot_.points) return false;
    if (!source_.point(values_, points_read_, points_read_ + 1 == plot_.points)) {
      notice_cut(fmt::format("after {} points", points_read_), time_);
      return false;
    }
    const Timescale time = values_.front() * Timescale{1s};
    if (!(std::abs(time.count()) < Timescale{kLatestInCapture}.count())) {
      source_.fail(fmt::format("the time of point {} is past the limit of 53 days", points_read_));
    }
    const Time previous = std::exchange(time_, std::chrono::round<Time>(time));
    if (points_read_++ > 0 && time_ < previous) {
      source_.fail(fmt::format("time runs backwards, from {} to {}", format_time(previous),
                               format_time(time_)));
    }
    return true;
  }

  void begin() override {
    for (Watch& each : watches_) each.sampling.curve = true;
  }

  void fill() override {
    for (; has_point_ && changes_.size() < kChangesAtOnce; has_point_ = read_point()) {
      for (std::uint32_t i = 0; i < watches_.size(); ++i) {
        const double volts = values_[columns_[watches_[i].signal.variable]];
        emit(time_, i, measured_value(volts));
      }
    }
  }

  RawSource source_;
  RawPlot plot_;
  std::vector<std::size_t> columns_;  // By variable.
  std::vector<double> values_;
  std::uint64_t points_read_ = 0;
  bool has_point_ = true;
};

}  // namespace

std::unique_ptr<Capture> open_spice_raw(InputFile file, const CaptureOptions& options) {
  return std::make_unique<SpiceRaw>(std::move(file), options);
}

}  // namespace tvsim
