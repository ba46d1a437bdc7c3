// Holds one capture against another, edge by edge, in level memory.
#pragma once

#include <tvsim/traces/capture_options.h>
#include <tvsim/traces/value.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "traces/plot/diagram.h"

namespace tvsim::compare {

/// Something of A's, and the same of B's.
template <typename Thing>
using Both = std::array<Thing, 2>;
using Side = std::size_t;
inline constexpr Side kA = 0;
inline constexpr Side kB = 1;
inline constexpr Both<Side> kSides{kA, kB};
inline constexpr Both<char> kSideNames{'A', 'B'};

/// Anything longer would overflow when it is added to a capture's times.
inline constexpr Time kLargestTolerance = std::chrono::hours{24};

/// Wider vectors are compared as whole words.
inline constexpr std::uint32_t kMostBitsApart = 64;

struct AlignEdge {
  enum class Kind : std::uint8_t { change, rise, fall };

  std::string signal;  ///< By its name in A
  Kind kind = Kind::change;
  Both<std::uint64_t> number{1, 1};
};

/// Times are A's.
struct Options {
  Time tolerance{};
  Volts volts_tolerance;
  std::vector<std::string> signals;  ///< Names and wildcards in A; with none, all
  std::vector<std::pair<std::string, std::string>> map;
  Time from = -kNever;
  Time to = kNever;
  /// Otherwise a change at a time that the other capture does not cover is a mismatch.
  bool overlap = false;

  std::optional<AlignEdge> align;
  Time offset{};  ///< Added to B's times, after the rest
  /// B's clock over A's. Empty to measure it from the edges like `align`'s that follow it.
  std::optional<double> rate = 1;

  /// Where volts turn into a level. If it is given, two analog signals are compared as levels too.
  std::optional<Volts> threshold;
  SignalValue::Kind floating = SignalValue::Kind::floating;  ///< What z is read as
  bool draw = false;
  CaptureOptions reading;
};

struct Mismatch {
  enum class Kind : std::uint8_t {
    moved,      ///< An edge is in both, too far apart
    only_in,    ///< An edge is only in `side`
    level,      ///< They start at different values
    volts,      ///< They are too many volts apart
    uncovered,  ///< `side` changes at a time that the other does not cover
    silent,     ///< `side` never has a value
  };

  Kind kind;
  Time from;
  Time to;
  Side side = kA;  ///< For a moved edge, the one that has it first
  Both<SignalValue> values;
  std::optional<std::int64_t> bit;  ///< Of a vector
  Time quiet{};                     ///< How long before it the last edge came
};

template <typename Amount>
struct Deviation {
  Amount amount;  ///< B's less A's
  Time at;
};

enum class Outcome : std::uint8_t { same, different, uncompared };

struct SignalResult {
  Both<std::string> names;
  std::uint32_t bits = 1;
  bool in_volts = false;

  bool compared = false;  ///< Whether both had values for some length of time
  Both<std::uint64_t> edges{};
  std::uint64_t uncovered = 0;  ///< Changes at times that the other capture does not cover
  std::optional<Deviation<Time>> worst_time;
  std::optional<Deviation<Volts>> worst_volts;
  std::uint64_t mismatches = 0;
  std::optional<Mismatch> first;
  std::vector<std::pair<Time, Time>> faults;  ///< The mismatches, with those that lie close joined
  std::optional<plot::Diagram> close_up;

  void add(const Mismatch& mismatch);
  Outcome outcome() const;
};

/// Turns B's times into A's.
struct TimeMap {
  Both<Time> anchors{};
  double rate = 1;

  Time operator()(Time time) const;
};

struct Report {
  struct Subject {
    std::string name;
    Time begin = kNever;  ///< In A's time
    Time end{};
    Time step{};  ///< The longest of its signals' sample steps
    std::vector<std::string> unpaired;
  };

  Both<Subject> subjects;
  Time tolerance{};
  Volts volts_tolerance;
  TimeMap map;
  std::vector<SignalResult> signals;
  std::vector<std::string> notices;
  std::optional<plot::Diagram> overview;

  std::size_t count(Outcome outcome) const;
};

/// Throws InputError for a fault in a file, and if the two have no signal or no time in common.
Report compare_captures(const Both<CaptureFiles>& files, const Options& options);

}  // namespace tvsim::compare
