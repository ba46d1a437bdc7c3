// A monitor's frames as a YUV4MPEG2 stream, which ffmpeg reads: 4:4:4, BT.601, top field first.
#pragma once

#include <tvsim/board/video/monitor.h>

#include <string>
#include <vector>

#include "support/output_file.h"

namespace tvsim {

class Y4mWriter {
 public:
  /// The caller commits the file.
  explicit Y4mWriter(OutputFile& file) : file_(file) {}

  /// The first frame sets the size and the rate.
  void write(const Monitor::Frame& frame);
  bool empty() const { return width_ == 0; }

 private:
  struct Converted {
    std::vector<Rgb> pixels;
    std::string planes;
  };

  void write_picture(const Picture& picture);

  OutputFile& file_;
  int width_ = 0;
  int height_ = 0;
  // One for each frame of a colour sequence, after which most rows come again.
  std::vector<Converted> earlier_;
  std::size_t frames_ = 0;
};

}  // namespace tvsim
