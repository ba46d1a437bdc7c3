#include "platforms/loader/part_files.h"

#include <tvsim/platforms/chip.h>
#include <tvsim/support/input_error.h>

#include <optional>

#include "platforms/formats/font_import.h"
#include "platforms/formats/png_file.h"
#include "platforms/formats/samples/sample_file.h"
#include "platforms/formats/scc.h"
#include "support/name_list.h"

namespace tvsim {

SampleFormat parse_sample_format(const std::string& name) {
  if (const std::optional<SampleFormat> format = sample_format_named(name)) return *format;
  throw InputError(unknown_name_message("sample format", name, {"u8", "s8", "u16", "s16", "f32"}));
}

ChipImage PartFiles::load_roms(Chip& chip, const Arguments& arguments) {
  std::optional<std::filesystem::path> font;
  if (arguments.has("font")) font = arguments.file("font");
  ChipImage image =
      load_chip_image(chip.info(), arguments.files("rom"), font, open_typeface_, notices_);
  program_chip(chip, image);
  if (chip.processor() != nullptr && !arguments.has("rom")) {
    notices_.push_back(std::string{chip.name()} + " has no ROM image, so it runs erased memory");
  }
  return image;
}

CaptionTrack PartFiles::captions(const Arguments& arguments, std::string_view key) {
  SccOptions options{.standard = arguments.choice<VideoStandard>("standard")};
  if (run_length_) options.length = *run_length_ - arguments.duration("lead_in");
  try {
    if (arguments.has("captions_from")) {
      options.start = parse_time_code(arguments.text("captions_from"));
    }
  } catch (const InputError& error) {
    arguments.refuse("captions_from", error.what());
  }
  return read_scc(arguments.file(key), notices_, options);
}

Picture PartFiles::picture(const std::filesystem::path& file) { return read_png(file); }

std::shared_ptr<SampleStore> PartFiles::recording(const Arguments& arguments) {
  SampleOptions options;
  if (arguments.has("sample_rate")) options.rate = arguments.frequency("sample_rate");
  if (arguments.has("sample_format")) {
    options.format = parse_sample_format(arguments.text("sample_format"));
  }
  return open_samples(arguments.file("recording"), options, notices_);
}

}  // namespace tvsim
