// Reads the files that parts are given.
#pragma once

#include <tvsim/board/video/caption_track.h>
#include <tvsim/board/video/picture.h>
#include <tvsim/board/video/sample_store.h>
#include <tvsim/formats/notices.h>
#include <tvsim/loader/parameter.h>

#include <filesystem>
#include <memory>
#include <optional>

#include "platforms/formats/chip_image.h"
#include "platforms/formats/glyph_source.h"
#include "platforms/formats/samples/sample_format.h"

namespace tvsim {

class Chip;

/// Throws an InputError for an unknown name.
SampleFormat parse_sample_format(const std::string& name);

/// Every failure is an InputError.
class PartFiles {
 public:
  /// With `run_length`, it also gives notice of a file that has nothing to play within that time.
  explicit PartFiles(OpenTypeface open_typeface = refuse_typeface,
                     std::optional<Time> run_length = std::nullopt)
      : open_typeface_(open_typeface), run_length_(run_length) {}
  virtual ~PartFiles() = default;

  /// Loads the chip's `rom` images and its `font`, or the project's font if there is none.
  virtual void load_chip(Chip& chip, const Arguments& arguments) { load_roms(chip, arguments); }
  /// The file `key`, timed by `standard`, `lead_in` and `captions_from`.
  virtual CaptionTrack captions(const Arguments& arguments, std::string_view key);
  virtual Picture picture(const std::filesystem::path& file);
  /// The file `recording`, described by `sample_rate` and `sample_format` where they are set.
  virtual std::shared_ptr<SampleStore> recording(const Arguments& arguments);

  void note(std::string notice) { notices_.push_back(std::move(notice)); }
  const Notices& notices() const { return notices_; }

 protected:
  /// Returns what it loaded.
  ChipImage load_roms(Chip& chip, const Arguments& arguments);

 private:
  OpenTypeface open_typeface_;
  std::optional<Time> run_length_;
  Notices notices_;
};

}  // namespace tvsim
