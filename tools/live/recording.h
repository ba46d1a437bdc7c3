// What the user did and expected, as a board file that repeats the run.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tools/live/request.h"
#include "tools/run/control.h"
#include "tools/run/screen.h"

namespace tvsim::live {

class Recording {
 public:
  /// Before the run starts.
  explicit Recording(const run::Control& control);

  /// The text that the chips show now.
  std::vector<std::string> screen_rows() const;
  /// Throws an InputError unless the claim holds now, so that a saved file passes.
  void expect(const request::Expect& asked);
  std::size_t expectations() const { return claims_.size(); }

  std::string file_name() const;
  /// It runs up to the present.
  std::string board_file() const;

 private:
  struct Claim {
    Time at;
    request::Expect about;
  };

  std::string command() const;

  const run::Control& control_;
  std::vector<const run::Screen*> screens_;
  Time last_change_{};
  std::vector<Claim> claims_;
};

}  // namespace tvsim::live
