#include "tools/live/controls.h"

#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <algorithm>

#include "platforms/loader/named.h"
#include "support/text.h"

namespace tvsim::live {
namespace {

Panel panel_of(const Board::Fitted& fitted) {
  return fitted.type->panel ? fitted.type->panel(*fitted.part) : Panel{};
}

const Action& action_of(const Board::Fitted& fitted, const std::string& name) {
  return find_named(fitted.type->actions, name, "action", {}, &Action::name, fitted.name);
}

/// No request may name a file.
bool is_offered(const Action& action) {
  return std::ranges::none_of(action.parameters, &Parameter::names_files);
}

bool needs_form(const Action& action, const Panel& panel) {
  const std::set<std::string> of_keys{"press", "hold", "release"};
  if (!panel.keys.empty() && of_keys.contains(action.name)) return false;
  return is_offered(action) && (panel.sliders.empty() || action.name != "set");
}

/// As long as a `press` that gives no `hold`.
Time shortest_press(const Board::Fitted& fitted) {
  const std::vector<Action>& actions = fitted.type->actions;
  const auto press = std::ranges::find(actions, "press", &Action::name);
  if (press == actions.end()) return {};
  const Arguments usual{press->parameters, {}, fitted.name, {}};
  return usual.has("hold") ? usual.duration("hold") : Time{};
}

const char* unit_of(Parameter::Type type) {
  using enum Parameter::Type;
  static const std::map<Parameter::Type, const char*> units{
      {duration, "s"}, {frequency, "Hz"}, {volts, "V"}, {resistance, "Ohm"}, {capacitance, "F"}};
  const auto found = units.find(type);
  return found != units.end() ? found->second : "";
}

nlohmann::json describe_slider(const Panel::Slider& slider, const Board::Fitted& fitted) {
  const Parameter& parameter = find_named(action_of(fitted, "set").parameters, slider.parameter,
                                          "key", {}, &Parameter::name, fitted.name + ".set");
  return {{"name", slider.parameter},
          {"help", parameter.help},
          {"unit", unit_of(parameter.type)},
          {"whole", parameter.type == Parameter::Type::integer},
          {"least", std::min(slider.travel.least, slider.value)},
          {"most", std::max(slider.travel.most, slider.value)}};
}

nlohmann::json describe_form(const Action& action) {
  nlohmann::json fields = nlohmann::json::array();
  for (const Parameter& parameter : action.parameters) {
    const bool flag = parameter.type == Parameter::Type::flag;
    fields.push_back(
        {{"name", parameter.name},
         {"help", parameter.help},
         {"usual", parameter.default_value},
         {"choices", flag ? std::vector<std::string>{"true", "false"} : parameter.choices}});
  }
  return {{"name", action.name}, {"help", action.help}, {"fields", fields}};
}

}  // namespace

nlohmann::json Controls::description() const {
  nlohmann::json parts = nlohmann::json::array();
  for (const Board::Fitted& fitted : board_.parts()) {
    const Panel panel = panel_of(fitted);
    if (!panel.keys.empty()) {
      for (const char* needed : {"hold", "release"}) action_of(fitted, needed);
    }
    nlohmann::json sliders = nlohmann::json::array();
    for (const Panel::Slider& slider : panel.sliders) {
      sliders.push_back(describe_slider(slider, fitted));
    }
    nlohmann::json forms = nlohmann::json::array();
    for (const Action& action : fitted.type->actions) {
      if (needs_form(action, panel)) forms.push_back(describe_form(action));
    }
    parts.push_back(
        {{"name", fitted.name}, {"keys", panel.keys}, {"sliders", sliders}, {"forms", forms}});
  }
  return parts;
}

nlohmann::json Controls::slider_values() const {
  nlohmann::json values = nlohmann::json::object();
  for (const Board::Fitted& fitted : board_.parts()) {
    for (const Panel::Slider& slider : panel_of(fitted).sliders) {
      values[fitted.name][slider.parameter] = slider.value;
    }
  }
  return values;
}

void Controls::act(const request::Act& asked) {
  const Board::Fitted& fitted = board_.part(asked.part);
  const Action& action = action_of(fitted, asked.action);
  TimedEvent event{.action = {fitted.name + "." + action.name}};
  if (!is_offered(action))
    throw InputError(event.action.text + " names a file, which a page cannot");
  for (const auto& [key, value] : asked.values) event.settings[to_lower(key)] = {{value}};
  control_.act(std::move(event));
}

// While the run is paused or slow, a click takes next to no simulated time. So each press is made
// long enough for firmware to see, and the next waits its turn.
void Controls::move_key(PageId page, const request::Key& asked) {
  const Board::Fitted& fitted = board_.part(asked.part);
  const Panel panel = panel_of(fitted);
  const std::string& name = find_named(panel.keys, asked.key, "key", {}, std::identity{});
  const auto move = [&](const char* action, Time at) {
    return control_.act({at, {fitted.name + "." + action + (name.empty() ? "" : " " + name)}});
  };
  HeldKey& key = held_[{fitted.name, name}];
  Time& next_press = next_press_[fitted.name];
  if (asked.down) {
    if (key.pages.empty()) key.since = move("hold", next_press);
    key.pages.insert(page);
  } else if (key.pages.erase(page) != 0 && key.pages.empty()) {
    const Time shortest = shortest_press(fitted);
    next_press = std::max(next_press, move("release", key.since + shortest) + shortest / 2);
  }
}

void Controls::release_keys_of(PageId page) {
  for (const auto& [place, key] : held_) {
    if (key.pages.contains(page)) move_key(page, {place.first, place.second, false});
  }
}

}  // namespace tvsim::live
