// A kind of part that a board file can name: its parameters, how to make one, and its actions.
#pragma once

#include <tvsim/core/part.h>
#include <tvsim/loader/parameter.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace tvsim {

struct ChipInfo;
/// How the project's own parts read their files. A user's part ignores it.
class PartFiles;

/// What a board's timed event can do to a part: { at = "2s", do = "remote.press", key = "1" }.
struct Action {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  /// Called while the board is built, so that it can refuse its arguments before the run starts.
  /// What it returns is called at the event's time.
  std::function<std::function<void()>(Part&, const Arguments&)> prepare;
};

/// A part's keys and sliders in the live view. Any other action gets a form there.
struct Panel {
  /// For a parameter of the action `set`, in the unit of its Range.
  struct Slider {
    std::string parameter;
    Parameter::Range travel;
    double value = 0;  ///< The present one
  };

  /// Each is a value for the first parameter of the actions `hold` and `release`. A part that is
  /// one button has one empty name.
  std::vector<std::string> keys;
  std::vector<Slider> sliders;
};

/// How `--chip` joins a chip to the parts `reset`, `video` and `monitor` of its default board.
struct DefaultWiring {
  struct Wire {
    std::string chip_pin;
    std::vector<std::string> others;  ///< Such as "video.HSYNC"
  };

  std::vector<Wire> wires;
  std::vector<std::string> settings;  ///< As for --set: "reset.active=high"
};

struct PartType {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  /// May throw std::invalid_argument, or refuse an argument. `tvsim info` calls it with the default
  /// arguments, to list the pins.
  std::function<std::unique_ptr<Part>(const char* name, const Arguments&, PartFiles&)> make;
  std::vector<Action> actions;
  /// Called when the run ends, also by Ctrl-C: the place to save what the part keeps in a file.
  std::function<void(Part&, const Arguments&)> finish;
  /// The outputs that a trace shows in volts. "*" is all of them.
  std::vector<std::string> analog_pins;

  /// For the project's chips only.
  const ChipInfo* chip = nullptr;
  DefaultWiring wiring;

  /// Optional. It is called now and then during a live run, and must change nothing.
  std::function<Panel(const Part&)> panel;
};

}  // namespace tvsim
