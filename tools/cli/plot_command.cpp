#include <fmt/format.h>

#include <limits>

#include "models/core/names.h"
#include "platforms/formats/png_file.h"
#include "support/numbers.h"
#include "support/output_file.h"
#include "support/quantities.h"
#include "support/text.h"
#include "tools/cli/check_input.h"
#include "tools/cli/command.h"
#include "tools/plot/painter.h"
#include "tools/run/notice.h"
#include "traces/reports/capture_diagram.h"

namespace tvsim::cli {
namespace {

int parse_diagram_width(const std::string& text) {
  const std::optional<int> width = parse_number<int>(text);
  if (width && *width >= plot::kNarrowestDiagram && *width <= plot::kWidestDiagram) return *width;
  throw InputError(fmt::format("{} is not a whole number from {} to {}", quote(text),
                               plot::kNarrowestDiagram, plot::kWidestDiagram));
}

bool wants_png(const std::filesystem::path& file) {
  const std::string name = to_lower(file.filename().string());
  if (name.ends_with(".png")) return true;
  if (name.ends_with(".svg") || name.ends_with(".svg.gz") || is_standard_output(file)) return false;
  throw InputError(file, "a plot's name must end in .svg or .png");
}

std::string png_of(const plot::Drawing& drawing) {
  // Twice the size is sharp on a fine screen and in print, unless it would be huge.
  constexpr double kMostPixelsDoubled = 8e6;
  return encode_png(
      plot::paint(drawing, drawing.width * drawing.height > kMostPixelsDoubled ? 1 : 2));
}

ExitStatus plot_capture(const CommandLine& line) {
  for (const char* option : {"map", "supply", "threshold", "resolution", "clock", "mark-all"}) {
    line.require_with(option, "rules");
  }
  const std::filesystem::path file = line.required("output");
  const bool png = wants_png(file);
  const int width = line.parsed("width", parse_diagram_width).value_or(plot::kUsualDiagramWidth);
  PlotOptions options{.from = line.parsed("from", parse_moment),
                      .to = line.parsed("to", parse_moment),
                      .signals = line.list("signals"),
                      .rules = read_rule_sets(line),
                      .roles = line.pairs("map"),
                      .checking = read_check_options(line),
                      .mark_all = line.has("mark-all"),
                      .reading = read_capture_options(line)};
  options.reading.notice = run::notice;
  OutputFile output(file);

  plot::Diagram diagram = diagram_of_capture({line.operands.begin(), line.operands.end()}, options);
  diagram.title = line.value("title").value_or("");
  diagram.width = width;
  const plot::Drawing drawing = plot::draw(diagram);
  output.write(png ? png_of(drawing) : plot::to_svg(drawing));
  output.commit();
  return ExitStatus::fine;
}

}  // namespace

Command plot_command() {
  return {.name = "plot",
          .summary = "Draw a timing diagram of a trace or a capture",
          .usage = {"FILE... -o OUT.svg|OUT.png [options]"},
          .least_operands = 1,
          .most_operands = std::numeric_limits<std::size_t>::max(),
          .options =
              {{"output,o", "FILE", "The picture: .svg or .png"},
               {"from", "TIME", "Where it begins (default: the first value)"},
               {"to", "TIME", "Where it ends (default: the file's end)"},
               {"signals", "A,B,...", "Only these, in this order; * and ? are wildcards", true},
               {"title", "TEXT", "A heading"},
               {"width", "PIXELS", "The picture's width (default 1000); a PNG has twice as many"},
               {"rules", "NAME|FILE", "Mark each rule's worst interval and its violations", true},
               {"mark-all", "", "Mark the other intervals too"},
               {"map", "ROLE=SIGNAL", "Give a role a signal of another name", true},
               {"supply", "VOLTS", "As for tvsim check"},
               {"threshold", "ROLE=LOW:HIGH", "As for tvsim check", true},
               {"resolution", "DURATION", "As for tvsim check"},
               {"clock", "FREQUENCY", "As for tvsim check"},
               timescale_option()},
          .run = plot_capture};
}

}  // namespace tvsim::cli
