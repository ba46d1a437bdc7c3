// A board that has been built. It makes its parts and calls connect(), as a user's C++ would.
#pragma once

#include <tvsim/core/alarm.h>
#include <tvsim/platforms/chip.h>

#include <cstddef>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "platforms/loader/board_spec.h"
#include "platforms/loader/catalogue.h"
#include "platforms/loader/net_faults.h"

namespace tvsim {

/// Every failure is an InputError at the place where the name or value was written.
class Board {
 public:
  struct Fitted {
    std::string name;
    const PartType* type;
    Arguments arguments;
    std::unique_ptr<Part> part;

    /// Null for any other part.
    Chip* chip() const { return dynamic_cast<Chip*>(part.get()); }
  };
  struct NamedNet {
    std::string name;
    Pin* pin;  ///< Any one of its pins
  };

  /// `catalogue` must outlive the board.
  Board(const BoardSpec& spec, const Catalogue& catalogue, PartFiles& files);

  /// In the order of the file.
  const std::deque<Fitted>& parts() const { return parts_; }
  const std::vector<NamedNet>& nets() const { return nets_; }
  std::vector<const Fitted*> chips() const;
  /// The chips that have a CPU. What was written at `wanted_by` is refused if there is none.
  std::vector<const Fitted*> processors(const Origin& wanted_by) const;

  const Fitted& part(const std::string& name, const Origin& origin = {}) const;
  /// By a net's name, as PART.PIN, or by the name of a pin that only one chip has.
  Pin& pin(const Reference& name) const;
  /// The same, but null for an unknown name.
  Pin* find_pin(const Reference& name) const;
  /// All that pin() knows, in the shortest form.
  std::vector<std::string> pin_names() const;

  /// As if the file had had it, after its own. It must be for a part, and still to come.
  void add_event(const TimedEvent& event);

 private:
  struct Deed {
    Time at;
    std::function<void()> perform;
  };

  Pin& part_pin(const Reference& name) const;
  void expect_cuts(const BoardSpec& spec);
  void wire(const std::vector<NetSpec>& nets);
  void fit_nets(const BoardSpec& spec);
  bool is_about_net(const Reference& action) const;
  Deed prepare(const TimedEvent& event);
  void perform_due_deeds();

  std::deque<Fitted> parts_;
  NetFaults faults_;
  std::vector<NamedNet> nets_;
  std::vector<Deed> deeds_;
  std::size_t next_deed_ = 0;
  std::unique_ptr<Alarm> deed_alarm_;  // Made after the parts' alarms, so it rings after them.
};

}  // namespace tvsim
