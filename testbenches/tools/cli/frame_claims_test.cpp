// Saving a frame at an event, and expecting one to match a picture.
#include "platforms/formats/png_file.h"
#include "testbenches/tools/cli/matchers.h"
#include "testbenches/tools/cli/programs.h"

namespace tvsim::test {
namespace {

using testing::HasSubstr;

/// The screen is black, and green from 100 ms. At 200 ms its VSYNC stops.
Outcome run_screen(const std::string& claims, const std::string& events = {},
                   const std::string& options = {}) {
  write_file("tv/b.toml",
             "format = 1\nfor = '350ms'\nexpect = [" + claims + "]\nevents = [" + events + R"(
  { at = '100ms', do = 'green.set 5V' }, { at = '200ms', do = 'stop.set 5V' }]
[parts]
video.type = 'video'
tv = { type = 'monitor', key = 'always' }
green.type = 'voltage'
stop.type = 'voltage'
gate = { type = 'gate', function = 'or' }
[nets]
HSYNC = ['video.HSYNC', 'tv.HSYNC']
FIELDS = ['video.VSYNC', 'gate.A']
STOP = ['stop.OUT', 'gate.B']
VSYNC = ['gate.Y', 'tv.VSYNC']
G = ['green.OUT', 'tv.G']
)");
  return command("run tv/b.toml " + options);
}

constexpr Rgb kGreen{0, 255, 0};

TEST(FrameClaims, AnEventSavesTheLastWholeFrame) {
  ASSERT_THAT(run_screen("",
                         "{ at = '90ms', do = 'tv.save a.png' },"
                         "{ at = '190ms', do = 'tv.save', file = 'b.png' },"),
              exits(0));
  EXPECT_TRUE(read_png(scratch_dir() / "tv/a.png") == Picture(640, 480));
  EXPECT_TRUE(read_png(scratch_dir() / "tv/b.png") == Picture(640, 480, kGreen));
  EXPECT_THAT(run_screen("", "{ at = '1ms', do = 'tv.save c.png' },"), exits(2, "no whole frame"));
  EXPECT_FALSE(file_exists("tv/c.png"));
  EXPECT_THAT(run_screen("", "{ at = '90ms', do = 'tv.save b.toml' },"), exits(2, ".png"));
}

TEST(FrameClaims, MatchWithinTheirToleranceOrDrawTheDifference) {
  Picture wanted{640, 480, {5, 250, 0}};
  wanted.at(10, 20) = wanted.at(11, 20) = {0, 255, 100};
  write_file("tv/want.png", encode_png(wanted));
  const std::string claim = "{ at = '190ms', frame = 'want.png', ";
  EXPECT_THAT(run_screen(claim + "tolerance = 100 }," + claim + "tolerance = '40%' }," + claim +
                         "tolerance = 5, pixels = 2, part = 'tv' }"),
              prints("pass  the frame matches want.png at 190 ms"));
  EXPECT_FALSE(file_exists("want-190ms.diff.png"));

  const Outcome outcome = run_screen(claim + "tolerance = 5, pixels = 1 }");
  EXPECT_THAT(outcome, exits(1));
  EXPECT_THAT(outcome.out, HasSubstr("2 pixels differ by more than 5, and the largest difference "
                                     "is 100; see want-190ms.diff.png"));
  const Picture panels = read_png(scratch_dir() / "want-190ms.diff.png");
  EXPECT_EQ(panels.at(10, 20), wanted.at(10, 20));
  EXPECT_EQ(panels.at(650, 20), kGreen);
  EXPECT_EQ(panels.at(1290, 20), (Rgb{255, 0, 0}));
  EXPECT_EQ(std::ranges::count(panels.pixels, Rgb{255, 0, 0}), 2);
}

TEST(FrameClaims, FailWithoutAFreshFrameOfTheSameSize) {
  write_file("tv/green.png", encode_png({640, 480, kGreen}));
  write_file("tv/small.png", encode_png({64, 48, kGreen}));
  const Outcome outcome = run_screen(
      "{ at = '1ms', frame = 'green.png' }, { at = '250ms', frame = 'green.png' },"
      "{ at = '190ms', frame = 'small.png' }");
  EXPECT_THAT(outcome, exits(1));
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("no whole frame"), HasSubstr("no frame since"),
                                          HasSubstr("the picture is 64 x 48")));
  EXPECT_THAT(run_screen("{ at = '1ms', frame = 'green.png' }", "", "--no-video"),
              prints("skip  the frame matches"));
}

TEST(FrameClaims, TheLastGoodFrameStaysOnceHsyncIsCutWhoeverLooks) {
  write_file("cut.toml",
             "format = 1\nfor = '300ms'\nevents = [{ at = '150ms', do = 'H.cut' }]\n"
             "parts = { video.type = 'video', tv.type = 'monitor' }\n[nets]\n"
             "H = ['video.HSYNC', 'tv.HSYNC']\nV = ['video.VSYNC', 'tv.VSYNC']\n"
             "CVBS = ['video.CVBS', 'tv.CVBS']\n");
  ASSERT_THAT(command("run cut.toml --png alone.png"), exits(0));
  ASSERT_THAT(command("run cut.toml --png filmed.png --y4m all.y4m"), exits(0));
  EXPECT_TRUE(read_file("alone.png") == read_file("filmed.png"));
}

TEST(FrameClaims, ThatMakeNoSenseAreRefused) {
  write_file("tv/a.png", encode_png({1, 1}));
  for (const auto& [keys, reason] : std::map<std::string, std::string>{
           {"at = '1ms', frame = 'none.png'", "tv/b.toml:3: tv/none.png"},
           {"by = '1ms', frame = 'a.png'", "use 'at'"},
           {"at = '1ms', frame = 'a.png', part = 'gate'", "is not a monitor"},
           {"at = '1ms', frame = 'a.png', tolerance = 255", "tolerance"},
           {"at = '1ms', frame = 'a.png', net = 'G'", "cannot go with"}}) {
    EXPECT_THAT(run_screen("{" + keys + "}"), exits(2, reason));
  }
}

}  // namespace
}  // namespace tvsim::test
