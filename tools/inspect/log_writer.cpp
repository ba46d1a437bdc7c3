#include "tools/inspect/log_writer.h"

#include <fmt/core.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <array>

namespace tvsim::inspect {
namespace {

constexpr std::size_t kNoPc = 0x10000;

}  // namespace

LogWriter::LogWriter(const Chip& chip, const SymbolTable& symbols, OutputFile& file)
    : chip_(chip), symbols_(symbols), file_(file), known_(kNoPc + 1) {}

LogWriter::Surround LogWriter::surround(std::optional<std::uint16_t> pc) const {
  Surround text{fmt::format("  {}  {}  ", chip_.name(), pc ? fmt::format("{:04X}", *pc) : "----")};
  if (!symbols_.empty()) text.before += fmt::format("{:20}  ", pc ? symbols_.describe(*pc) : "");
  const SourceLine* line = pc ? symbols_.line_at(*pc) : nullptr;
  text.after = line != nullptr ? "  ; " + line->text() + '\n' : "\n";
  return text;
}

void LogWriter::write(std::optional<std::uint16_t> pc, std::string_view text) {
  std::unique_ptr<Surround>& known = known_[pc ? *pc : kNoPc];
  if (!known) known = std::make_unique<Surround>(surround(pc));

  // As "{:10}.{:03}" would give, which takes as long as all the rest.
  constexpr std::ptrdiff_t kWidth = 14;
  std::array<char, 24> digits{};
  digits.fill(' ');
  char* const end = digits.data() + digits.size();
  char* first = end;
  for (auto rest = static_cast<std::uint64_t>(now().count()); rest != 0 || end - first < 5;
       rest /= 10) {
    if (end - first == 3) *--first = '.';
    *--first = static_cast<char>('0' + rest % 10);
  }
  line_.assign(std::min(first, end - kWidth), end);
  line_.append(known->before).append(text).append(known->after);
  file_.write(line_);
}

}  // namespace tvsim::inspect
