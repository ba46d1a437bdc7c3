#include "platforms/loader/board_spec.h"

#include <algorithm>
#include <set>

#include "platforms/loader/named.h"
#include "platforms/loader/net_keys.h"
#include "support/text.h"

namespace tvsim {

std::string Reference::part() const { return text.substr(0, text.find('.')); }

std::string Reference::member() const {
  const std::size_t dot = text.find('.');
  return dot == std::string::npos ? "" : text.substr(dot + 1);
}

Reference Reference::stem() const { return {text.substr(0, text.rfind('.')), origin}; }

std::string Reference::suffix() const {
  const std::size_t dot = text.rfind('.');
  return dot == std::string::npos ? "" : to_lower(text.substr(dot + 1));
}

Reference TimedEvent::action_name() const {
  return {action.text.substr(0, action.text.find_first_of(" \t")), action.origin};
}

std::string TimedEvent::first_value() const {
  return std::string{trim(std::string_view{action.text}.substr(action_name().text.size()))};
}

void BoardSpec::set(std::string_view parameter, Setting value) {
  const Reference target{std::string{parameter}, value.origin};
  const std::string key = to_lower(target.member());
  if (key.empty()) {
    target.origin.refuse(quote(parameter) + " must be PART.KEY, such as chip.xtal");
  }
  const Reference stem = target.stem();
  const auto is_stem = [&](const auto& named) { return same_name(named.name, stem.text); };
  const bool of_part = std::ranges::any_of(parts, is_stem);
  const bool of_net = std::ranges::any_of(nets, is_stem);
  if (is_net_key(target.suffix()) ? of_net || !of_part : of_net && !of_part) {
    net_settings.push_back({stem, target.suffix(), std::move(value)});
    return;
  }
  PartSpec& part = find_named(parts, target.part(), "part", target.origin, &PartSpec::name);
  if (key == "type") {
    part.type = {value.items.at(0), value.origin};
  } else {
    part.settings[key] = std::move(value);
  }
}

void BoardSpec::remove_parts(std::string_view type) {
  std::set<std::string> gone_parts;
  std::set<std::string> gone_nets;
  const auto is_gone_pin = [&](const Reference& name) {
    return !name.member().empty() && gone_parts.contains(to_lower(name.part()));
  };
  const auto is_gone = [&](const Reference& name) {
    return is_gone_pin(name) || gone_nets.contains(to_lower(name.text));
  };
  for (const PartSpec& part : parts) {
    if (same_name(part.type.text, type)) gone_parts.insert(to_lower(part.name));
  }
  if (gone_parts.empty()) return;
  std::erase_if(parts, [&](const PartSpec& part) { return same_name(part.type.text, type); });
  for (NetSpec& net : nets) {
    std::erase_if(net.pins, is_gone_pin);
    if (net.pins.empty() && !net.name.empty()) gone_nets.insert(to_lower(net.name));
  }
  std::erase_if(nets, [](const NetSpec& net) { return net.pins.empty(); });

  std::erase_if(events, [&](const TimedEvent& event) {
    const Reference action = event.action_name();
    if (is_gone_pin(action) || is_gone(action.stem())) return true;
    if (action.suffix() != "short") return false;
    const auto to = event.settings.find("to");
    const bool keyed = to != event.settings.end() && !to->second.items.empty();
    return is_gone({keyed ? to->second.items.front() : event.first_value()});
  });
  for (Expectation& expected : expectations) {
    const bool of_frame = expected.kind == Expectation::Kind::frame;
    const bool of_part = expected.about_screen() || expected.kind == Expectation::Kind::memory ||
                         expected.kind == Expectation::Kind::variable;
    expected.subject_removed |=
        of_frame ? same_name(type, "monitor") : !of_part && is_gone(expected.subject);
  }
}

}  // namespace tvsim
