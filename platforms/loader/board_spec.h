// A board as data: what a board file says, before any part exists.
#pragma once

#include <tvsim/core/pin.h>
#include <tvsim/loader/parameter.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tvsim {

class TextReader;

/// A name as it was written, such as "mcu.SCL1".
struct Reference {
  std::string text;
  Origin origin;

  /// What comes before and after the first dot. A pin's own name may hold another, as P0.0 does.
  std::string part() const;
  std::string member() const;
  /// The same for the last dot, after a net or pin.
  Reference stem() const;
  std::string suffix() const;
};

struct PartSpec {
  std::string name;
  Reference type;
  SettingMap settings;
  Origin origin;
};

struct NetSpec {
  std::string name;  ///< Nets without a name may share pins, and are then one net.
  std::vector<Reference> pins;
  Pull pull = Pull::none;
  SettingMap settings;  ///< Of net_keys()
};

/// An override of a key of a net, or of the net that a pin is on.
struct NetSetting {
  Reference net;
  std::string key;
  Setting value;
};

struct TimedEvent {
  Time at{};
  Reference action;  ///< "PART.ACTION", perhaps followed by the value of its first parameter
  SettingMap settings;

  /// The two halves of `action`. The second is empty if it has none.
  Reference action_name() const;
  std::string first_value() const;
};

/// Something that must be true at some moment from `from` to `until`, or at every one.
struct Expectation {
  enum class Kind : std::uint8_t {
    on_screen,
    not_on_screen,
    high,
    low,
    floating,
    volts,
    memory,
    variable,
    frequency,
    duty,
    frame,
  };
  /// A frequency in hertz, or a duty as a share of 1.
  struct Rate {
    double value = 0;
    double tolerance = 0;
    std::size_t cycles = 1;  ///< It is the mean of this many.
  };
  struct Frame {
    std::filesystem::path picture;
    std::filesystem::path difference;  ///< Written if they do not match
    int tolerance = 0;                 ///< In each of red, green and blue
    std::int64_t pixels = 0;           ///< How many may be beyond that
  };

  std::string name;
  Origin origin;
  Time from{};
  Time until{};
  bool throughout = false;
  Kind kind = Kind::on_screen;
  /// A net or pin; a part with memory; or the chip whose screen is meant, and then empty for any
  /// chip.
  Reference subject;
  std::string text;
  Volts volts;
  Volts tolerance{0.05};
  Reference address;        ///< In that memory: a name, or hex with its mark. Or the variable.
  std::int64_t number = 0;  ///< The variable's value
  std::vector<std::uint8_t> bytes;
  std::uint8_t mask = 0xFF;
  Rate rate;
  Frame frame;
  /// What it is about has been taken off the board, so it cannot be judged.
  bool subject_removed = false;

  bool about_screen() const { return kind == Kind::on_screen || kind == Kind::not_on_screen; }
};

struct BoardSpec {
  std::optional<Time> duration;
  std::vector<Reference> allowed;  ///< Diagnostic ids
  std::vector<PartSpec> parts;
  std::vector<NetSpec> nets;
  std::vector<NetSetting> net_settings;
  std::vector<TimedEvent> events;
  std::vector<Expectation> expectations;

  /// Overrides "PART.KEY" or "NET.KEY". The key and value are checked when the board is built.
  void set(std::string_view parameter, Setting value);
  /// Takes out every part of this type, the nets that only they are on, and the events that name
  /// either. Claims about them stay, and are marked.
  void remove_parts(std::string_view type);
};

/// These throw an InputError for what is not a board file.
BoardSpec read_board_file(const std::filesystem::path& file);
BoardSpec read_board_file(TextReader& reader);

}  // namespace tvsim
