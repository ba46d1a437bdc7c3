#include "platforms/loader/board.h"

#include <fmt/format.h>
#include <tvsim/core/net.h>
#include <tvsim/core/simulation.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "platforms/loader/named.h"
#include "platforms/loader/net_keys.h"
#include "support/name_list.h"
#include "support/text.h"

namespace tvsim {
namespace {

std::vector<std::string> pin_names_of(const Part& part, const std::string& prefix = {}) {
  std::vector<std::string> names;
  for (const Part::NamedPin& pin : part.pins()) {
    for (const std::string& name : pin.names) names.push_back(prefix + name);
  }
  return names;
}

Arguments arguments_for(const Action& action, const TimedEvent& event) {
  const auto [name, origin] = event.action_name();
  SettingMap settings = event.settings;
  if (const std::string value = event.first_value(); !value.empty()) {
    if (action.parameters.empty()) origin.refuse(name + " takes no value");
    const std::string& key = action.parameters.front().name;
    if (!settings.try_emplace(key, Setting{{value}, origin}).second) {
      origin.refuse(fmt::format("'{}' is given both in 'do' and as a key", key));
    }
  }
  return {action.parameters, settings, name, origin};
}

}  // namespace

Board::Board(const BoardSpec& spec, const Catalogue& catalogue, PartFiles& files) {
  // Every key is checked before any file is read.
  for (const PartSpec& part : spec.parts) {
    const PartType& type = catalogue.part(part.type.text, part.type.origin);
    parts_.push_back({part.name, &type, {type.parameters, part.settings, part.name, part.origin}});
  }
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    Fitted& fitted = parts_[index];
    try {
      fitted.part = fitted.type->make(fitted.name.c_str(), fitted.arguments, files);
      if (!fitted.part) throw std::invalid_argument("its type's 'make' gave no part");
    } catch (const std::invalid_argument& error) {
      spec.parts[index].origin.refuse(fitted.name + ": " + error.what());
    }
  }
  expect_cuts(spec);
  wire(spec.nets);
  fit_nets(spec);

  deeds_.reserve(spec.events.size());
  for (const TimedEvent& event : spec.events) deeds_.push_back(prepare(event));
  std::ranges::stable_sort(deeds_, {}, &Deed::at);
  deed_alarm_ = std::make_unique<Alarm>([this] { perform_due_deeds(); });
  if (!deeds_.empty()) deed_alarm_->set(deeds_.front().at);
}

std::vector<const Board::Fitted*> Board::chips() const {
  std::vector<const Fitted*> chips;
  for (const Fitted& fitted : parts_) {
    if (fitted.chip() != nullptr) chips.push_back(&fitted);
  }
  return chips;
}

std::vector<const Board::Fitted*> Board::processors(const Origin& wanted_by) const {
  std::vector<const Fitted*> found = chips();
  std::erase_if(found, [](const Fitted* chip) { return chip->part->processor() == nullptr; });
  if (found.empty()) wanted_by.refuse("the board has no CPU");
  return found;
}

const Board::Fitted& Board::part(const std::string& name, const Origin& origin) const {
  return find_named(parts_, name, "part", origin, &Fitted::name);
}

Pin* Board::find_pin(const Reference& name) const {
  for (const NamedNet& net : nets_) {
    if (same_name(net.name, name.text)) return net.pin;
  }
  Pin* found = nullptr;
  for (const Fitted& fitted : parts_) {
    if (same_name(fitted.name, name.part())) {
      if (Pin* pin = fitted.part->find_pin(name.member())) return pin;
    }
    Pin* pin = fitted.chip() != nullptr ? fitted.part->find_pin(name.text) : nullptr;
    if (pin == nullptr) continue;
    if (found != nullptr && &found->net() != &pin->net()) {
      name.origin.refuse(fmt::format("several chips have a pin {}; say which, as in {}.{}",
                                     quote(name.text), fitted.name, name.text));
    }
    found = pin;
  }
  return found;
}

Pin& Board::pin(const Reference& name) const {
  if (Pin* pin = find_pin(name)) return *pin;
  const auto is_named = [&](const Fitted& fitted) { return same_name(fitted.name, name.part()); };
  if (!name.member().empty() && std::ranges::any_of(parts_, is_named)) return part_pin(name);
  name.origin.refuse(unknown_name_message("net or pin", name.text, pin_names()));
}

std::vector<std::string> Board::pin_names() const {
  std::vector<std::string> names;
  names.reserve(nets_.size());
  for (const NamedNet& net : nets_) names.push_back(net.name);
  const bool one_chip = chips().size() == 1;
  for (const Fitted& fitted : parts_) {
    const bool bare = one_chip && fitted.chip() != nullptr;
    const std::vector<std::string> own = pin_names_of(*fitted.part, bare ? "" : fitted.name + ".");
    names.insert(names.end(), own.begin(), own.end());
  }
  return names;
}

Pin& Board::part_pin(const Reference& name) const {
  if (name.member().empty()) {
    name.origin.refuse(quote(name.text) + " must be PART.PIN, such as mcu.RESET");
  }
  const Fitted& fitted = part(name.part(), name.origin);
  if (Pin* pin = fitted.part->find_pin(name.member())) return *pin;
  name.origin.refuse(fitted.name + ": " +
                     unknown_name_message("pin", name.member(), pin_names_of(*fitted.part)));
}

void Board::expect_cuts(const BoardSpec& spec) {
  for (const TimedEvent& event : spec.events) {
    const Reference name = event.action_name();
    if (name.suffix() != "cut") continue;
    const Reference target = name.stem();
    const auto net = std::ranges::find_if(
        spec.nets, [&](const NetSpec& each) { return same_name(each.name, target.text); });
    if (net != spec.nets.end()) {
      for (const Reference& pin : net->pins) faults_.expect_cut(part_pin(pin));
    } else if (const Pin* pin = find_pin(target)) {
      faults_.expect_cut(*pin);
    }
  }
}

void Board::wire(const std::vector<NetSpec>& nets) {
  std::map<const Pin*, const NetSpec*> placed;
  for (const NetSpec& net : nets) {
    if (net.pins.empty()) continue;
    const auto is_cut = [this](const Reference& name) {
      return faults_.expects_cut(part_pin(name));
    };
    Pin& first = is_cut(net.pins.front()) ? faults_.add_trunk(net.name, part_pin(net.pins.front()))
                                          : part_pin(net.pins.front());
    // The pull comes first, so that no part hears an edge as the net takes shape.
    if (net.pull != Pull::none) first.net().set_pull(net.pull);
    for (const Reference& name : net.pins) {
      Pin& pin = part_pin(name);
      const NetSpec& earlier = *placed.try_emplace(&pin, &net).first->second;
      if (&earlier != &net && !earlier.name.empty()) {
        name.origin.refuse(fmt::format("{} is already on net {}; a pin can be on only one",
                                       quote(name.text), quote(earlier.name)));
      }
      if (&earlier != &net && is_cut(name)) {
        name.origin.refuse(quote(name.text) + " is cut by an event, so it can be on only one wire");
      }
      faults_.join(first, pin);
    }
    if (net.name.empty()) continue;
    first.net().set_name(net.name);
    nets_.push_back({net.name, &first});
  }
}

void Board::fit_nets(const BoardSpec& spec) {
  struct Keyed {
    Net* net;
    std::string name;
    SettingMap settings;
  };
  std::vector<Keyed> all;
  const auto keys_of = [&](Pin& pin, const std::string& name) -> SettingMap& {
    Net* const net = &faults_.trunk_of(pin).net();
    const auto known = std::ranges::find(all, net, &Keyed::net);
    return (known != all.end() ? *known : all.emplace_back(Keyed{net, name})).settings;
  };
  for (const NetSpec& net : spec.nets) {
    for (const auto& [key, value] : net.settings) {
      const Reference& first = net.pins.front();
      keys_of(part_pin(first), net.name.empty() ? first.text : net.name)[key] = value;
    }
  }
  for (const auto& [net, key, value] : spec.net_settings) keys_of(pin(net), net.text)[key] = value;
  for (const auto& [net, name, settings] : all) fit_net(*net, name, settings);
}

// A net may have a part's name, and then gets the actions that only nets have.
bool Board::is_about_net(const Reference& action) const {
  const Reference stem = action.stem();
  const auto is_called = [&](const Action& each) { return same_name(each.name, action.suffix()); };
  const bool nets_have_it = std::ranges::any_of(NetFaults::actions(), is_called);
  const auto fitted = std::ranges::find_if(
      parts_, [&](const Fitted& each) { return same_name(each.name, stem.text); });
  if (fitted == parts_.end()) return nets_have_it || find_pin(stem) != nullptr;
  return nets_have_it && std::ranges::none_of(fitted->type->actions, is_called) &&
         find_pin(stem) != nullptr;
}

Board::Deed Board::prepare(const TimedEvent& event) {
  const Reference name = event.action_name();
  const Origin& origin = name.origin;
  try {
    if (is_about_net(name)) {
      Pin& target = pin(name.stem());
      const Action& action = find_named(NetFaults::actions(), name.suffix(), "action", origin,
                                        &Action::name, name.stem().text);
      return {event.at, faults_.prepare(action.name, target, arguments_for(action, event),
                                        [&](const std::string& other) {
                                          return find_pin({other, origin});
                                        })};
    }
    const Fitted& fitted = part(name.part(), origin);
    if (fitted.type->actions.empty()) origin.refuse(fitted.name + " has no actions");
    const Action& action = find_named(fitted.type->actions, name.member(), "action", origin,
                                      &Action::name, fitted.name);
    return {event.at, action.prepare(*fitted.part, arguments_for(action, event))};
  } catch (const std::invalid_argument& error) {
    origin.refuse(name.text + ": " + error.what());
  }
}

void Board::add_event(const TimedEvent& event) {
  // What a net may come to bear decides, at the start, which of its edges are made.
  if (const Reference name = event.action_name(); is_about_net(name)) {
    name.origin.refuse(name.text + ": only a board file's events can act on a net");
  }
  Deed deed = prepare(event);
  deeds_.insert(std::ranges::upper_bound(deeds_, event.at, {}, &Deed::at), std::move(deed));
  deed_alarm_->set(deeds_[next_deed_].at);
}

void Board::perform_due_deeds() {
  while (next_deed_ < deeds_.size() && deeds_[next_deed_].at <= now()) {
    deeds_[next_deed_++].perform();
  }
  if (next_deed_ < deeds_.size()) deed_alarm_->set(deeds_[next_deed_].at);
}

}  // namespace tvsim
