#include "tools/live/board_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <span>

#include "models/core/names.h"
#include "support/quantities.h"

namespace tvsim::live {
namespace {

std::string toml_key(const std::string& key) {
  const auto bare = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
  };
  return !key.empty() && std::ranges::all_of(key, bare) ? key : toml_string(key);
}

std::string toml_list(const std::vector<Reference>& names) {
  std::vector<std::string> items;
  items.reserve(names.size());
  for (const Reference& name : names) items.push_back(toml_string(name.text));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string full_path(const std::string& name, const Origin& origin) {
  return std::filesystem::absolute(origin.locate(name)).string();
}

/// Each with a comma before it, for the end of an inline table.
std::string settings_text(const SettingMap& settings, std::span<const Parameter> parameters = {}) {
  std::string text;
  for (const auto& entry : settings) {
    const Setting& setting = entry.second;
    const bool files = std::ranges::any_of(parameters, [&](const Parameter& parameter) {
      return same_name(parameter.name, entry.first) && parameter.names_files();
    });
    std::vector<std::string> items;
    for (const std::string& item : setting.items) {
      if (files) {
        items.push_back(toml_string(full_path(item, setting.origin)));
      } else {
        items.push_back(setting.numbers.contains(items.size()) ? item : toml_string(item));
      }
    }
    text += fmt::format(", {} = {}", toml_key(entry.first),
                        items.size() == 1 ? items[0] : fmt::format("[{}]", fmt::join(items, ", ")));
  }
  return text;
}

/// None for an event on a net.
std::span<const Parameter> parameters_of(const Reference& action, const Board& board) {
  for (const Board::Fitted& fitted : board.parts()) {
    for (const Action& each : fitted.type->actions) {
      if (same_name(fitted.name + "." + each.name, action.text)) return each.parameters;
    }
  }
  return {};
}

std::string event_text(const TimedEvent& event, const Board& board) {
  std::string deed = event.action.text;
  const Reference name = event.action_name();
  const std::span<const Parameter> parameters = parameters_of(name, board);
  if (!event.first_value().empty() && !parameters.empty() && parameters.front().names_files()) {
    deed = name.text + " " + full_path(event.first_value(), name.origin);
  }
  return fmt::format("  {{ at = {}, do = {}{} }},\n", toml_string(format_time(event.at)),
                     toml_string(deed), settings_text(event.settings, parameters));
}

/// A new one if `name` is a pin that is on none.
NetSpec& net_meant(const Reference& name, std::vector<NetSpec>& nets, const Board& board) {
  const Net& wanted = board.pin(name).net();
  const auto is_on_it = [&](const Reference& pin) { return &board.pin(pin).net() == &wanted; };
  for (NetSpec& net : nets) {
    if (same_name(net.name, name.text) || std::ranges::any_of(net.pins, is_on_it)) return net;
  }
  NetSpec& added = nets.emplace_back();
  for (const Board::Fitted& fitted : board.parts()) {
    for (const auto& [pin, names] : fitted.part->pins()) {
      if (&pin->net() == &wanted) added.pins.push_back({fitted.name + "." + names.front()});
    }
  }
  return added;
}

std::string net_text(NetSpec net) {
  if (net.pull != Pull::none) {
    net.settings.try_emplace("pull", Setting{{net.pull == Pull::up ? "up" : "down"}});
  }
  if (net.settings.empty()) return toml_list(net.pins);
  return fmt::format("{{ pins = {}{} }}", toml_list(net.pins), settings_text(net.settings));
}

}  // namespace

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const unsigned char letter : text) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    if (letter < ' ' || letter == 0x7F) {
      quoted += fmt::format("\\u{:04X}", letter);
    } else {
      quoted += static_cast<char>(letter);
    }
  }
  return quoted + '"';
}

std::string script_text(const BoardSpec& spec, const Board& board) {
  std::string text = "format = 1\n";
  if (spec.duration) text += "for = " + toml_string(format_time(*spec.duration)) + "\n";
  if (!spec.allowed.empty()) text += "allow = " + toml_list(spec.allowed) + "\n";
  text += "\nevents = [\n";
  for (const TimedEvent& event : spec.events) text += event_text(event, board);
  return text + "]\n";
}

std::string circuit_text(const BoardSpec& spec, const Board& board) {
  std::string parts;
  for (const PartSpec& part : spec.parts) {
    parts += fmt::format("{} = {{ type = {}{} }}\n", part.name, toml_string(part.type.text),
                         settings_text(part.settings, board.part(part.name).type->parameters));
  }
  std::vector<NetSpec> nets = spec.nets;
  for (const auto& [net, key, value] : spec.net_settings) {
    net_meant(net, nets, board).settings[key] = value;
  }
  std::string wires;
  std::string named;
  for (const NetSpec& net : nets) {
    if (net.name.empty()) {
      wires += "  " + net_text(net) + ",\n";
    } else {
      named += toml_key(net.name) + " = " + net_text(net) + "\n";
    }
  }
  return (wires.empty() ? "" : "\nwires = [\n" + wires + "]\n") + "\n[parts]\n" + parts +
         (named.empty() ? "" : "\n[nets]\n" + named);
}

}  // namespace tvsim::live
