// The keys, sliders and forms that a board's parts give the page, and what working them does.
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <utility>

#include "platforms/loader/board.h"
#include "tools/live/request.h"
#include "tools/live/server.h"
#include "tools/run/control.h"

namespace tvsim::live {

/// A request for what the page was not offered throws an InputError.
class Controls {
 public:
  explicit Controls(run::Control& control) : control_(control), board_(control.scene().board) {}

  /// Throws an InputError for a Panel that lacks its actions.
  nlohmann::json description() const;
  /// By part, then by parameter.
  nlohmann::json slider_values() const;

  void act(const request::Act& asked);
  void move_key(PageId page, const request::Key& asked);
  void release_keys_of(PageId page);

 private:
  struct HeldKey {
    std::set<PageId> pages;
    Time since{};
  };

  run::Control& control_;
  const Board& board_;
  std::map<std::pair<std::string, std::string>, HeldKey> held_;  // By part and key.
  std::map<std::string, Time> next_press_;                       // By part.
};

}  // namespace tvsim::live
