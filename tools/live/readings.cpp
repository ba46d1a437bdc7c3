#include "tools/live/readings.h"

#include <tvsim/core/diagnostics.h>
#include <tvsim/core/net.h>

#include <algorithm>

#include "tools/run/findings.h"
#include "tools/run/trace_names.h"

namespace tvsim::live {
namespace {

constexpr std::size_t kUsualNetCount = 6;
constexpr std::size_t kMostDiagnosticsShown = 100;

}  // namespace

std::vector<std::string> usual_nets(const Board& board) {
  std::vector<std::string> analog;
  std::vector<std::string> others;
  for (const auto& [name, pin] : board.nets()) {
    if (pin->net().waveform() != nullptr) continue;
    (run::has_analog_source(*pin, board) ? analog : others).push_back(name);
  }
  std::vector<std::string> chosen = analog.empty() ? others : analog;
  chosen.resize(std::min(chosen.size(), kUsualNetCount));
  return chosen;
}

nlohmann::json net_reading(const Board::NamedNet& net) {
  const Pin& pin = *net.pin;
  if (pin.floating()) return {{"name", net.name}, {"level", "floating"}};
  return {{"name", net.name},
          {"level", pin.level() ? "high" : "low"},
          {"volts", pin.volts().value},
          {"supply", pin.supply().value}};
}

std::uint64_t diagnostics_raised() {
  std::uint64_t count = 0;
  for (const Diagnostic& diagnostic : diagnostics()) count += diagnostic.count;
  return count;
}

nlohmann::json diagnostics_reading(const run::Scene& scene) {
  std::vector<run::Finding> all = run::findings(scene.allowed, scene.files);
  std::erase_if(all, [](const run::Finding& finding) { return finding.allowed; });
  const std::size_t left_out = all.size() - std::min(all.size(), kMostDiagnosticsShown);
  std::vector<std::string> lines;
  for (std::size_t i = left_out; i < all.size(); ++i) lines.push_back(all[i].text());
  return {{"lines", lines}, {"leftOut", left_out}};
}

}  // namespace tvsim::live
