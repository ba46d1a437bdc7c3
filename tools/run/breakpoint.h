// --until-pc.
#pragma once

#include <string>

#include "platforms/loader/board.h"
#include "tools/run/file_reader.h"

namespace tvsim::run {

class Breakpoint {
 public:
  /// `text` is what code_addresses() takes, for the first CPU or, after "PART.", for that one.
  Breakpoint(const std::string& text, const Board& board, FileReader& files);
  Breakpoint(const Breakpoint&) = delete;
  Breakpoint& operator=(const Breakpoint&) = delete;

  bool reached() const { return reached_; }
  /// Says that it was not, and where the CPU is now.
  std::string shortfall() const;

 private:
  FileReader& files_;
  const Board::Fitted* chip_ = nullptr;
  std::string wanted_;
  bool reached_ = false;
};

}  // namespace tvsim::run
