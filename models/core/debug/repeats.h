// Lets a CPU count a diagnostic while it runs ahead, once the instruction has raised it in time.
//
// The counts reach diagnostics() only when it is called. A user's program may hold on to what that
// returned, so this is for closed simulations.
#pragma once

#include <tvsim/core/diagnostics.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>

namespace tvsim {

class Repeats {
 public:
  /// Stands for Memory's own misuse.
  static constexpr const Misuse* kUnwrittenRam = nullptr;

  explicit Repeats(std::function<void()> settle);
  ~Repeats();
  Repeats(const Repeats&) = delete;
  Repeats& operator=(const Repeats&) = delete;

  /// Brings the counts of every CPU's diagnostics up to now.
  static void collect();

  /// `raise` may report `misuse`, and no other, for the instruction at `pc`.
  template <class Raise>
  void learn(unsigned pc, const Misuse* misuse, const Raise& raise) {
    raised_.reset();
    raise();
    if (raised_ && site_at_[pc] == 0) add(pc, misuse, *raised_);
  }
  /// From report(), with the index of the diagnostic that it has counted.
  void raised(std::size_t index) { raised_ = index; }

  /// False if the instruction must run in time instead. `moment` tells instructions apart.
  bool count(unsigned pc, const Misuse* misuse, std::int64_t moment) {
    const unsigned index = site_at_[pc];
    if (index == 0 || sites_[index].misuse != misuse) return false;
    ++sites_[index].pending;
    counted_in_moment_ = moment == moment_ ? counted_in_moment_ + 1 : 1;
    moment_ = moment;
    return true;
  }
  /// The instruction has turned out to need step() after all.
  void take_back(unsigned pc, std::int64_t moment) {
    if (moment == moment_) sites_[site_at_[pc]].pending -= counted_in_moment_;
  }

  bool pending() const { return moment_ != kNoMoment; }
  void commit();
  void discard();

 private:
  static constexpr std::int64_t kNoMoment = std::numeric_limits<std::int64_t>::min();

  struct Site {
    const Misuse* misuse;
    std::uint64_t pending;
  };

  void add(unsigned pc, const Misuse* misuse, std::size_t diagnostic);

  std::int64_t moment_ = kNoMoment;
  unsigned counted_in_moment_ = 0;
  unsigned last_site_ = 0;
  std::optional<std::size_t> raised_;
  std::function<void()> settle_;
  std::array<Site, 256> sites_{};  // From 1.
  std::array<std::size_t, 256> diagnostics_{};
  std::array<std::uint8_t, 0x10000> site_at_{};
};

}  // namespace tvsim
