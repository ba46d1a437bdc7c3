#include "testbenches/tools/cli/random_board.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <random>
#include <vector>

#include "platforms/loader/catalogue.h"
#include "testbenches/harness/files.h"
#include "testbenches/tools/cli/random_firmware.h"

namespace tvsim::test {
namespace {

using Texts = std::vector<std::string>;

struct LoosePart {
  std::string type;
  Texts keys;  ///< One of these is taken.
  Texts pins;
  Texts actions;
};

const Texts kFilterKeys{"time_constant = '200us'", "time_constant = '3ms', gain = 2"};

const std::vector<LoosePart> kLooseParts{
    {"clock", {"frequency = '31.25kHz'", "frequency = '7kHz', duty = 0.1"}, {"OUT"}, {"set 50kHz"}},
    {"voltage", {"volts = '0V'", "volts = '2.2V'", "volts = '5V'"}, {"OUT"}, {"set 0V", "set 4V"}},
    {"button", {"bounce = '300us'", "active = 'high'"}, {"OUT"}, {"press 2ms"}},
    {"rc-filter", kFilterKeys, {"IN", "OUT"}},
    {"gate", {"function = 'nand'", "function = 'xor', delay = '3us'"}, {"A", "B", "Y"}},
    {"keypad", {"keys = ['a', 'b', 'c']"}, {"OUT"}, {"press b"}},
    {"remote", {"protocol = 'nec'", "protocol = 'rc5'"}, {"OUT"}, {"press 5"}},
    {"24c02", {"size = 256"}, {"SCL", "SDA"}},
    {"i2c-master", {"rate = '100kHz'"}, {"SCL", "SDA"}, {"transfer 0x50"}},
};

/// What may follow a net's pins.
const Texts kNetKeys{"", ", pull = 'up'", ", pull = 'up'", ", pull = 'down'"};
const Texts kRcKeys{", pull = 'up', resistance = '4k7', capacitance = '1nF'",
                    ", pull = 'down', resistance = 470",
                    ", pull_to = '12V', resistance = '10k', capacitance = '10nF', initial = 0",
                    ", pull_to = '3V'", ", capacitance = '2nF'"};
const Texts kFaults{"cut", "force low", "force 3V", "short VCC", "short N0"};
const Texts kSupplies{"", ", vcc = '4.5V', corner = 'low'", ", vcc = '5.5V', corner = 'high'"};

constexpr int kRunMicroseconds = 24'000;

class BoardWriter {
 public:
  BoardWriter(const PartType& chip, unsigned seed)
      : chip_(chip), random_(seed), electrical_(seed % 2 == 0) {
    add_chip();
    add_default_wiring();
    for (unsigned count = below(6); count > 0; --count) add_loose_part();
    add_filters();
    add_loose_nets();
  }

  std::string text() const {
    return fmt::format(
        "format = 1\nfor = '{}us'\nevents = [\n{}]\nexpect = [\n{}]\n[parts]\n{}[nets]\n{}",
        kRunMicroseconds, events_, looks_, parts_, nets_);
  }

 private:
  unsigned below(std::size_t end) { return random_() % end; }
  template <class Item>
  const Item& any(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  std::string take_any(Texts& pins) {
    std::swap(pins[below(pins.size())], pins.back());
    std::string pin = std::move(pins.back());
    pins.pop_back();
    return pin;
  }

  void add_part(const std::string& name, const std::string& type, const std::string& keys) {
    const std::string supply = name == "chip" && electrical_ ? any(kSupplies) : "";
    parts_ += fmt::format("{} = {{ type = '{}', {}{} }}\n", name, type, keys, supply);
  }

  void add_net(const Texts& pins) {
    const std::string name = fmt::format("N{}", net_count_++);
    nets_ += fmt::format("{} = {{ pins = ['{}']{} }}\n", name, fmt::join(pins, "', '"),
                         any(electrical_ && below(4) == 0 ? kRcKeys : kNetKeys));
    looks_ += fmt::format("{{ name = 'look {0}', at = '{1}us', net = '{0}', volts = '99V' }},\n",
                          name, below(kRunMicroseconds));
  }

  void add_chip() {
    const ChipInfo& info = *chip_.chip;
    if (info.instruction_set != InstructionSet::none) {
      return add_part("chip", chip_.name, "rom = '" + write_random_firmware(info, random_) + "'");
    }
    // With no CPU to send commands, three clocks that beat against each other do.
    add_part("chip", chip_.name, "clock = '6MHz'");
    const unsigned bytes_a_second = 3000 + below(2000);
    add_part("cs", "clock", fmt::format("frequency = '{}Hz', duty = 0.1", bytes_a_second));
    add_part("sclk", "clock", fmt::format("frequency = '{}Hz', delay = '5us'", 9 * bytes_a_second));
    add_part("si", "clock", fmt::format("frequency = '{}Hz'", 5000 + below(9000)));
    for (const std::string name : {"cs", "sclk", "si"}) {
      add_net({name + ".OUT", "chip." + name});
    }
    wired_ = {"CS", "SCLK", "SI"};
  }

  /// The inputs are wired as on the default board, so that the chip runs. A wire to the monitor may
  /// be left out, or meet any other pin.
  void add_default_wiring() {
    const bool mtv = chip_.chip->family == "mtv";
    add_part("reset", "reset", mtv ? "active = 'high'" : "active = 'low'");
    add_part("video", "video", below(2) == 0 ? "standard = 'ntsc'" : "standard = 'pal'");
    add_part("monitor", "monitor", "key = 'always'");
    if (below(4) == 0) add_event("reset.press 50us");
    if (chip_.chip->instruction_set != InstructionSet::none && below(4) == 0) add_main_clock(mtv);
    for (const DefaultWiring::Wire& wire : chip_.wiring.wires) {
      const bool output = wire.others.front().starts_with("monitor.");
      if (output && below(3) == 0) continue;
      Texts pins = wire.others;
      pins.push_back("chip." + wire.chip_pin);
      wired_.push_back(wire.chip_pin);
      if (output) {
        open_nets_.push_back(std::move(pins));
      } else {
        add_net(pins);
      }
    }
  }

  /// It stops for a while, or for good.
  void add_main_clock(bool mtv) {
    add_part("main", "clock", "frequency = '8MHz'");
    // Not by add_net(), whose resistors would make an event of each edge.
    nets_ += fmt::format("MAIN = ['main.OUT', 'chip.{}']\n", mtv ? "XTAL1" : "XIN");
    add_event("main.set 0Hz");
    add_event("main.set 7.9MHz");
  }

  void add_event(const std::string& action) {
    events_ += fmt::format("{{ at = '{}us', do = '{}' }},\n", below(kRunMicroseconds), action);
  }

  void add_loose_part() {
    const LoosePart& part = any(kLooseParts);
    const std::string name = fmt::format("part{}", part_count_++);
    add_part(name, part.type, any(part.keys));
    for (const std::string& pin : part.pins) loose_pins_.push_back(name + "." + pin);
    if (!part.actions.empty()) add_event(name + "." + any(part.actions));
  }

  /// On some of the PWMs. Each feeds nothing, or any other pin, and its net may have a fault.
  void add_filters() {
    const auto is_pwm = [](const std::string& name) {
      return name.starts_with("PWM") || name == "TDAC";
    };
    for (const PinInfo& pin : chip_.chip->pins) {
      if (std::ranges::none_of(pin.names, is_pwm) || below(2) == 0) continue;
      const std::string name = fmt::format("part{}", part_count_++);
      add_part(name, "rc-filter", any(kFilterKeys));
      wired_.push_back(pin.names.front());
      add_net({"chip." + pin.names.front(), name + ".IN"});
      if (below(4) == 0) add_fault();
      loose_pins_.push_back(name + ".OUT");
    }
  }

  void add_fault() {
    const std::string net = fmt::format("N{}.", net_count_ - 1);
    add_event(net + any(kFaults));
    add_event(net + "restore");
  }

  void add_loose_nets() {
    for (const PinInfo& pin : chip_.chip->pins) {
      if (pin.clock_only) continue;
      if (std::ranges::find_first_of(pin.names, wired_) != pin.names.end()) continue;
      loose_pins_.push_back("chip." + pin.names.front());
    }
    for (Texts& pins : open_nets_) {
      if (below(3) == 0 && !loose_pins_.empty()) pins.push_back(take_any(loose_pins_));
      add_net(pins);
    }
    while (!loose_pins_.empty()) {
      Texts pins(std::min<std::size_t>(1 + below(3), loose_pins_.size()));
      for (std::string& pin : pins) pin = take_any(loose_pins_);
      add_net(pins);
      if (electrical_ && below(8) == 0) add_fault();
    }
  }

  const PartType& chip_;
  std::mt19937 random_;
  bool electrical_;  // It has RC nets, faults and perhaps another supply.
  Texts wired_;      // The chip's pins that have a place.
  std::vector<Texts> open_nets_;
  Texts loose_pins_;
  int part_count_ = 0;
  int net_count_ = 0;
  std::string parts_;
  std::string nets_;
  std::string events_;
  std::string looks_;
};

}  // namespace

unsigned random_board_count() {
  const char* wanted = std::getenv("TVSIM_RANDOM_BOARDS");
  return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 4;
}

std::string write_random_board(const std::string& chip, unsigned seed) {
  write_file("random.toml", BoardWriter{built_in_parts().chip(chip), seed}.text());
  return "random.toml";
}

}  // namespace tvsim::test
