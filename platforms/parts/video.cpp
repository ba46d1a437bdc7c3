#include <tvsim/board/video/video_source.h>

#include <algorithm>
#include <iterator>

#include "platforms/loader/catalogue.h"

namespace tvsim::parts {
namespace {

std::vector<Parameter> impairment_parameters() {
  using enum Parameter::Type;
  return {
      {"gain", number, "1", "1 gives 2 V peak to peak", {0, 10}},
      {"offset", volts, "0V", "The level of the sync tip", {-10, 10}},
      {"noise", volts, "0V", "Gaussian, RMS; 1 IRE is 14.3 mV", {0, 10}},
      {"hum", volts, "0V", "Its peak", {0, 10}},
      {"hum_frequency", frequency, "60Hz", "Of the hum", {0, 1e6}},
      {"ghost", number, "0", "An echo's size against the signal's", {-0.9, 0.9}},
      {"ghost_delay", duration, "2us", "Of the echo", {0, 1e-3}},
      {"dropout", duration, "0us", "How long each loss of signal lasts", {0, 1}},
      {"dropout_rate", frequency, "60Hz", "Dropouts in a second", {0.01, 1e5}},
      {"dropout_level", volts, "2V", "What a dropout leaves: 2 V is white, 0 V sync", {-10, 10}},
  };
}

std::vector<Parameter> video_parameters() {
  using enum Parameter::Type;
  const std::vector<std::string> polarities{"high", "low"};
  std::vector<Parameter> parameters{
      {"standard", choice, "ntsc", "The television system", {}, {"ntsc", "pal"}},
      {"hsync_active", choice, "low", "HSYNC's level during a pulse", {}, polarities},
      {"vsync_active", choice, "low", "VSYNC's level during a pulse", {}, polarities},
      {"vsync_delay", duration, "0us", "From the first broad pulse to VSYNC", {0, 1e-3}},
      {"double_scan", flag, "false", "Two HSYNC pulses in each line"},
      {"captions", file, "", "An SCC file for line 21"},
      {"field2_captions", file, "", "An SCC file for line 284"},
      {"captions_from", text, "", "The time code to start the SCC files from"},
      {"lead_in", duration, "33.4ms", "When the captions' first frame begins", {0, 3600}},
      {"picture", file, "", "A PNG in place of the test picture"},
      {"line_rate_error", number, "0", "As a fraction: 0.01 is 1 % fast", {-0.25, 0.25}},
      {"jitter", duration, "0ns", "The most that a line moves either way", {0, 500e-9}},
      {"head_switch", duration, "0us", "A tape's step in line timing, once a field", {0, 25e-6}},
      {"head_switch_to", choice, "late", "Which way the lines step", {}, {"late", "early"}},
      {"recording", file, "", "A .tbc file or raw samples, in place of the generated signal"},
      {"sample_rate", frequency, "", "Of raw samples; else 14.318 MHz", {2e6, 200e6}},
      {"sample_format",
       choice,
       "",
       "Of raw samples; else their extension, or u16",
       {},
       {"u8", "s8", "u16", "s16", "f32"}},
  };
  std::ranges::copy(impairment_parameters(), std::back_inserter(parameters));
  return parameters;
}

void add_video_files(VideoSettings& settings, const Arguments& arguments, PartFiles& files) {
  if (arguments.has("recording")) {
    for (const char* key : {"captions", "field2_captions", "picture"}) {
      if (arguments.has(key)) arguments.refuse(key, "cannot be added to a recording; drop one");
    }
    if (settings.line_rate_error != 0 || settings.jitter != Time{} ||
        settings.head_switch != Time{}) {
      arguments.refuse(
          "recording",
          "keeps its own timing; drop line_rate_error and jitter, and any head_switch");
    }
    settings.recording = files.recording(arguments);
  }
  if (arguments.has("captions")) settings.captions = files.captions(arguments, "captions");
  if (arguments.has("field2_captions")) {
    settings.field2_captions = files.captions(arguments, "field2_captions");
  }
  if (arguments.has("captions_from") && !settings.captions && !settings.field2_captions) {
    arguments.refuse("captions_from", "there is no SCC file to start from it");
  }
  if (arguments.has("picture")) settings.picture = files.picture(arguments.file("picture"));
}

/// With those changed that the arguments give.
Impairments impairments_with(Impairments all, const Arguments& arguments) {
  const auto take = [&](auto& value, const char* key, auto read) {
    if (arguments.has(key)) value = (arguments.*read)(key);
  };
  take(all.ghost, "ghost", &Arguments::number);
  take(all.ghost_delay, "ghost_delay", &Arguments::duration);
  take(all.gain, "gain", &Arguments::number);
  take(all.offset, "offset", &Arguments::volts);
  take(all.hum, "hum", &Arguments::volts);
  take(all.hum_frequency, "hum_frequency", &Arguments::frequency);
  take(all.noise, "noise", &Arguments::volts);
  take(all.dropout, "dropout", &Arguments::duration);
  take(all.dropout_rate, "dropout_rate", &Arguments::frequency);
  take(all.dropout_level, "dropout_level", &Arguments::volts);
  return all;
}

Action set_impairments() {
  std::vector<Parameter> parameters = impairment_parameters();
  for (Parameter& parameter : parameters) parameter.default_value.clear();
  return {"set", "Changes the impairments that it names", std::move(parameters),
          [](Part& part, const Arguments& arguments) {
            return [&source = static_cast<VideoSource&>(part), arguments] {
              source.impair(impairments_with(source.impairments(), arguments));
            };
          }};
}

Panel video_panel(const Part& part) {
  const Impairments& present = static_cast<const VideoSource&>(part).impairments();
  return {.sliders = {{"noise", {0, 0.5}, present.noise.value},
                      {"hum", {0, 1}, present.hum.value},
                      {"ghost", {-0.5, 0.5}, present.ghost},
                      {"ghost_delay", {0, 20e-6}, seconds(present.ghost_delay)},
                      {"gain", {0, 2}, present.gain},
                      {"offset", {-1, 1}, present.offset.value},
                      {"dropout", {0, 1e-3}, seconds(present.dropout)}}};
}

std::unique_ptr<Part> make_video(const char* name, const Arguments& arguments, PartFiles& files) {
  VideoSettings settings{.standard = arguments.choice<VideoStandard>("standard"),
                         .hsync = arguments.choice<Polarity>("hsync_active"),
                         .vsync = arguments.choice<Polarity>("vsync_active"),
                         .vsync_delay = arguments.duration("vsync_delay"),
                         .double_scan = arguments.flag("double_scan"),
                         .impairments = impairments_with({}, arguments),
                         .lead_in = arguments.duration("lead_in"),
                         .line_rate_error = arguments.number("line_rate_error"),
                         .jitter = arguments.duration("jitter"),
                         .head_switch = arguments.duration("head_switch")};
  if (arguments.text("head_switch_to") == "early") settings.head_switch = -settings.head_switch;
  add_video_files(settings, arguments, files);
  return std::make_unique<VideoSource>(name, std::move(settings));
}

}  // namespace

void add_video(Catalogue& catalogue) {
  catalogue.add({.name = "video",
                 .summary = "NTSC or PAL source, with captions, or a recording",
                 .parameters = video_parameters(),
                 .make = make_video,
                 .actions = {set_impairments()},
                 .panel = video_panel});
}

}  // namespace tvsim::parts
