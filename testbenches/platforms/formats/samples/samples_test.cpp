#include <fmt/core.h>
#include <gmock/gmock.h>
#include <tvsim/board/video/video_source.h>
#include <tvsim/support/input_error.h>

#include <deque>
#include <random>

#include "platforms/formats/samples/sample_file.h"
#include "platforms/formats/samples/y4m_writer.h"
#include "testbenches/harness/bench.h"
#include "testbenches/harness/files.h"

namespace tvsim::test {
namespace {

constexpr std::size_t kTbcLine = 2 * 910;

std::filesystem::path saved(const std::string& name, const VideoSource& video, Time duration,
                            const SampleOptions& options = {}) {
  OutputFile file(scratch_dir() / name);
  write_samples(file, video.waveform(), {}, duration, options);
  file.commit();
  return file.path();
}

/// `fields` has a 1 or a 2 for each. They are cut from a signal that starts just before line 1.
std::filesystem::path tbc_file(const std::string& name, const std::string& signal,
                               std::string_view fields) {
  std::string samples;
  std::string list;
  for (const char field : fields) {
    samples += signal.substr(field == '1' ? 0 : 263 * kTbcLine, 263 * kTbcLine);
    list += fmt::format(R"({}{{"isFirstField": {}, "vbi": {{"a": [1]}}}})", list.empty() ? "" : ",",
                        field == '1');
  }
  write_file(name + ".json",
             R"({"fields": [)" + list +
                 R"(], "videoParameters": {"fieldWidth": 910, "fieldHeight": 263}})");
  return write_file(name, samples);
}

/// Over the first 49 ms of a recording that began at `start` of the original.
void expect_same_edges(const Probe& played, const Probe& original, Time start = {}) {
  const auto from = [](const Probe& probe, Time time) {
    return std::ranges::lower_bound(probe.edges(), time, {}, &Edge::time);
  };
  auto expected = from(original, start);
  const std::span edges(played.edges().begin(), from(played, 49ms));
  ASSERT_EQ(std::ssize(edges), from(original, start + 49ms) - expected);
  for (const Edge& edge : edges) {
    ASSERT_EQ(edge.level, expected->level);
    ASSERT_NEAR(nanoseconds(edge.time), nanoseconds(expected->time - start), 30);
    ++expected;
  }
}

std::string refusal(const std::filesystem::path& path, const SampleOptions& options = {}) {
  try {
    open_samples(path, options);
  } catch (const InputError& error) {
    EXPECT_THAT(error.what(), testing::StartsWith(path.string()));
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST(SampleFile, EveryFormatPlaysBackWithItsSyncAndLevels) {
  VideoSource original("original", {.impairments = {.gain = 0.8, .offset = 0.1_V}});
  const Probe hsync(original.hsync);
  const Probe vsync(original.vsync);
  std::deque<VideoSource> players;
  std::deque<Probe> probes;
  for (const auto& [name, options] :
       std::vector<std::pair<std::string, SampleOptions>>{{"a.raw", {}},
                                                          {"b.U8", {}},
                                                          {"c.f32", {13500_kHz}},
                                                          {"d", {16_MHz, SampleFormat::s16}},
                                                          {"e.s8", {}}}) {
    const auto path = saved(name, original, 50ms, options);
    players.emplace_back(sc_core::sc_gen_unique_name("player"),
                         VideoSettings{.recording = open_samples(path, options)});
    probes.emplace_back(players.back().hsync);
    probes.emplace_back(players.back().vsync);
  }
  run_for(60ms);
  for (std::size_t i = 0; i < players.size(); ++i) {
    SCOPED_TRACE(i);
    expect_same_edges(probes[2 * i], hsync);
    expect_same_edges(probes[2 * i + 1], vsync);
    float white = 0;  // The right of the grey scale, on line 260.
    players[i].waveform().sample(33400us + 63556ns * (259 - 525) + 59us, {}, {&white, 1});
    EXPECT_NEAR(white, 2.0, 0.04);
  }
}

TEST(SampleFile, U16HasLdDecodesLevels) {
  const VideoSource video("video", {.lead_in = 0us});
  const std::string bytes = read_file(saved("video.u16", video, 100us));
  EXPECT_EQ(bytes.size(), 2 * 1432);
  EXPECT_EQ(bytes.substr(2 * 10, 2), std::string("\x00\x04", 2));
  EXPECT_EQ(bytes.substr(2 * 200, 2), std::string("\x00\x3C", 2));
}

TEST(SampleFile, TbcFieldsJoinIntoUnbrokenInterlace) {
  VideoSource original("original", {.lead_in = 1us});
  const std::string signal = read_file(saved("signal", original, 34ms));
  VideoSource plain("plain", {.recording = open_samples(tbc_file("a.tbc", signal, "121"))});
  VideoSource late("late", {.recording = open_samples(tbc_file("b.tbc", signal, "2112"))});
  const Probe vsync(original.vsync);
  const Probe hsync(original.hsync);
  const Probe plain_vsync(plain.vsync);
  const Probe plain_hsync(plain.hsync);
  const Probe late_vsync(late.vsync);
  run_for(70ms);
  expect_same_edges(plain_vsync, vsync);
  expect_same_edges(plain_hsync, hsync);
  expect_same_edges(late_vsync, vsync, Time{263 * 286'000'000LL * 10 / 45});
}

TEST(SampleFile, ATbcsJsonMayBeSavedAsUtf16) {
  const VideoSource video("video", {.lead_in = 1us});
  const auto tbc = tbc_file("a.tbc", read_file(saved("signal", video, 34ms)), "112");
  write_file("a.tbc.json", run_program({"iconv", "-t", "UTF-16", "a.tbc.json"}).out);
  EXPECT_EQ(open_samples(tbc)->size(), 525 * 910);
}

TEST(SampleFile, ATbcPlaysUpToItsCut) {
  const VideoSource video("video", {.lead_in = 1us});
  const auto continuous = saved("continuous.tbc", video, 60ms);
  const auto tbc = tbc_file("a.tbc", read_file(continuous), "1212");
  std::filesystem::resize_file(tbc, (3 * 263 + 100) * kTbcLine + 1);
  for (const char* how : {"with its .json", "without"}) {
    Notices notices;
    EXPECT_EQ(open_samples(tbc, {}, notices)->size(), (525 + 263 + 100) * 910) << how;
    EXPECT_THAT(notices, testing::ElementsAre(testing::HasSubstr("cut short in field 4"))) << how;
    std::filesystem::remove(scratch_dir() / "a.tbc.json");
  }
  EXPECT_EQ(open_samples(continuous)->size(), std::ssize(read_file(continuous)) / 2);
}

TEST(SampleFile, APalTbcNeedsNoJson) {
  VideoSource original("original", {.standard = VideoStandard::pal, .lead_in = 1us});
  const std::string signal = read_file(saved("signal", original, 61ms, {15625_Hz * 1135}));
  std::string fields;
  for (const int line : {0, 313, 625}) fields += signal.substr(2 * 1135 * line, 2 * 1135 * 313);
  VideoSource player("player", {.standard = VideoStandard::pal,
                                .recording = open_samples(write_file("pal.TBC", fields))});
  const Probe vsync(original.vsync);
  const Probe played_vsync(player.vsync);
  run_for(50ms);
  expect_same_edges(played_vsync, vsync);
}

TEST(SampleFile, BadFilesAreRefusedWithTheCause) {
  using testing::HasSubstr;
  const VideoSource video("video", {.lead_in = 1us});
  const auto fast = saved("fast.u16", video, 10ms, {16_MHz});
  EXPECT_THAT(refusal(scratch_dir() / "none"), HasSubstr("No such file"));
  EXPECT_THAT(refusal(scratch_dir()), HasSubstr("is not a file"));
  EXPECT_THAT(refusal(write_file("empty", "")), HasSubstr("is empty"));
  EXPECT_THAT(refusal(write_file("odd", "abc")), HasSubstr("cut short"));
  EXPECT_THAT(refusal(write_file("tiny", "ab")), HasSubstr("no line sync"));
  EXPECT_THAT(refusal(write_file("nan.f32", std::string(400000, '\xFF'))),
              HasSubstr("no line sync"));
  EXPECT_THAT(refusal(saved("packed.gz", video, 1ms)), HasSubstr("gunzip"));
  EXPECT_THAT(refusal(fast), HasSubstr("sample_rate (about 16.0 MHz)"));
  EXPECT_THAT(refusal(fast, {1_Hz}), HasSubstr("outside 2 to 200 MHz"));
  EXPECT_THAT(refusal(fast, {16_MHz, SampleFormat::u8}), HasSubstr("sample_"));

  const auto tbc = tbc_file("cut.tbc", read_file(saved("signal", video, 20ms)), "12");
  write_file("cut.tbc.json", "{\n\"videoParameters\": ]");
  EXPECT_THAT(refusal(tbc), HasSubstr("line 2"));
  write_file("cut.tbc.json", R"({"videoParameters": {"fieldWidth": 910}})");
  EXPECT_THAT(refusal(tbc), HasSubstr("fieldHeight"));
  write_file("cut.tbc.json", R"({"videoParameters": {"fieldWidth": 0, "fieldHeight": 263}})");
  EXPECT_THAT(refusal(tbc), HasSubstr("neither NTSC"));
  write_file("cut.tbc.json", std::string(100000, '['));
  EXPECT_THAT(refusal(tbc), HasSubstr("nested"));
}

TEST(Y4m, FfmpegReadsTheFramesTheirRateAndTheirColours) {
  OutputFile file(scratch_dir() / "frames.y4m");
  Y4mWriter writer(file);
  const std::vector<Rgb> colours{{200, 30, 60}, {10, 90, 250}, {255, 255, 255}};
  for (const Rgb colour : colours) writer.write({Picture(8, 6, colour), VideoStandard::ntsc, {}});
  file.commit();

  const Outcome ffmpeg = run_program(
      {"ffmpeg", "-nostdin", "-i", "frames.y4m", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"});
  EXPECT_THAT(ffmpeg.err,
              testing::AllOf(testing::HasSubstr("29.97 fps"), testing::HasSubstr("DAR 4:3")));
  ASSERT_EQ(ffmpeg.out.size(), 3 * 8 * 6 * 3);
  for (std::size_t i = 0; i < colours.size(); ++i) {
    const auto byte = [&](int gun) { return static_cast<std::uint8_t>(ffmpeg.out[i * 144 + gun]); };
    EXPECT_NEAR(byte(0), colours[i].r, 2);
    EXPECT_NEAR(byte(1), colours[i].g, 2);
    EXPECT_NEAR(byte(2), colours[i].b, 2);
  }
}

TEST(Y4m, AFrameIsWrittenAsItWouldBeAlone) {
  const auto stream_of = [](std::span<const Picture> pictures) {
    OutputFile file(scratch_dir() / "frames.y4m");
    Y4mWriter writer(file);
    for (const Picture& picture : pictures) writer.write({picture, VideoStandard::ntsc, {}});
    file.commit();
    const std::string stream = read_file("frames.y4m");
    return stream.substr(stream.find("FRAME"));
  };
  // Black is Y 16, Cb 128 and Cr 128 (BT.601).
  Picture picture(131, 3);
  ASSERT_EQ(stream_of({&picture, 1}),
            "FRAME\n" + std::string(393, '\x10') + std::string(786, '\x80'));

  std::mt19937 random(1);
  std::vector<Picture> pictures;
  std::string expected;
  for (int frame = 0; frame < 40; ++frame) {
    if (random() % 3 == 0) picture.pixels[random() % 393] = {255, 0, 99};
    if (frame == 20) picture.pixels.back().b = 255;
    pictures.push_back(picture);
    expected += stream_of({&picture, 1});
  }
  EXPECT_TRUE(stream_of(pictures) == expected);
}

}  // namespace tvsim::test
