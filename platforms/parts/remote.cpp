#include <fmt/core.h>
#include <tvsim/board/ir_remote.h>
#include <tvsim/support/input_error.h>

#include <optional>

#include "models/core/names.h"
#include "platforms/loader/catalogue.h"
#include "support/name_list.h"
#include "support/quantities.h"
#include "support/text.h"

namespace tvsim::parts {
namespace {

struct RemoteKey {
  std::string name;
  unsigned command;
};

/// A remote whose keys have names.
struct KeyedRemote : IrRemote {
  using IrRemote::IrRemote;

  // RC-5's commands for a television. NEC has no standard ones.
  std::vector<RemoteKey> keys{{"0", 0},           {"1", 1},
                              {"2", 2},           {"3", 3},
                              {"4", 4},           {"5", 5},
                              {"6", 6},           {"7", 7},
                              {"8", 8},           {"9", 9},
                              {"power", 12},      {"mute", 13},
                              {"volume-up", 16},  {"volume-down", 17},
                              {"channel-up", 32}, {"channel-down", 33}};
};

unsigned checked_command(const IrRemote& remote, std::int64_t command, const Arguments& arguments,
                         std::string_view parameter) {
  const unsigned highest = IrRemote::highest_command(remote.protocol());
  if (command > highest) {
    arguments.refuse(parameter, fmt::format("this protocol's highest command is {:02X}h", highest));
  }
  return static_cast<unsigned>(command);
}

void add_remote_key(KeyedRemote& remote, std::string_view entry, const Arguments& arguments) {
  const std::size_t equals = entry.find('=');
  const std::string name{trim(entry.substr(0, equals))};
  std::optional<std::uint32_t> command;
  try {
    if (equals != std::string_view::npos) command = parse_address(entry.substr(equals + 1));
  } catch (const InputError&) {
    command.reset();
  }
  if (name.empty() || !command) {
    arguments.refuse("keys", quote(entry) + " is not a name and a hex command, such as menu=0x52");
  }
  std::erase_if(remote.keys, [&](const RemoteKey& key) { return same_name(key.name, name); });
  remote.keys.push_back({name, checked_command(remote, *command, arguments, "keys")});
}

std::unique_ptr<Part> make_remote(const char* name, const Arguments& arguments,
                                  PartFiles& /*files*/) {
  const auto protocol = arguments.choice<IrRemote::Protocol>("protocol");
  const auto address = static_cast<unsigned>(arguments.integer("address"));
  if (address > IrRemote::highest_address(protocol)) {
    arguments.refuse("address", fmt::format("this protocol's highest address is {}",
                                            IrRemote::highest_address(protocol)));
  }
  auto remote = std::make_unique<KeyedRemote>(name, protocol, address);
  for (const std::string& entry : arguments.list("keys")) add_remote_key(*remote, entry, arguments);
  return remote;
}

unsigned pressed_command(const KeyedRemote& remote, const Arguments& arguments) {
  if (arguments.has("command")) {
    if (arguments.has("key")) arguments.refuse("command", "give a key or a command, not both");
    return checked_command(remote, arguments.integer("command"), arguments, "command");
  }
  std::vector<std::string> known;
  known.reserve(remote.keys.size());
  for (const RemoteKey& key : remote.keys) {
    if (same_name(key.name, arguments.text("key"))) return key.command;
    known.push_back(key.name);
  }
  arguments.refuse("key", unknown_name_message("key", arguments.text("key"), known));
}

template <void (IrRemote::*Move)(unsigned)>
std::function<void()> prepare_remote_key(Part& part, const Arguments& arguments) {
  auto& remote = static_cast<KeyedRemote&>(part);
  return [&remote, command = pressed_command(remote, arguments)] { (remote.*Move)(command); };
}

Panel remote_panel(const Part& part) {
  Panel panel;
  for (const RemoteKey& key : static_cast<const KeyedRemote&>(part).keys)
    panel.keys.push_back(key.name);
  return panel;
}

}  // namespace

void add_remote(Catalogue& catalogue) {
  using enum Parameter::Type;
  const Parameter key{"key", text, "",
                      "0 to 9, power, mute, volume-up, channel-down, or from keys"};
  const Parameter command{"command", integer, "", "A command, in place of a key", {0, 0xFF}};
  catalogue.add({
      .name = "remote",
      .summary = "An NEC or RC-5 infrared remote, with its receiver",
      .parameters = {{"protocol", choice, "rc5", "What it sends", {}, {"nec", "rc5"}},
                     {"address", integer, "0", "The device that it addresses", {0, 0xFFFF}},
                     {"keys", list, "", "More key names, with commands in hex: menu=0x52"}},
      .make = make_remote,
      .actions = {{"press",
                   "Presses a key",
                   {key, command, {"hold", duration, "0s", "How long it repeats for"}},
                   [](Part& part, const Arguments& arguments) {
                     auto& remote = static_cast<KeyedRemote&>(part);
                     return [&remote, code = pressed_command(remote, arguments),
                             hold = arguments.duration("hold")] { remote.press(code, hold); };
                   }},
                  {"hold",
                   "Holds a key down until its release",
                   {key, command},
                   prepare_remote_key<&IrRemote::hold>},
                  {"release",
                   "Lets a held key go",
                   {key, command},
                   prepare_remote_key<&IrRemote::release>}},
      .panel = remote_panel,
  });
}

}  // namespace tvsim::parts
