#include <gmock/gmock.h>

#include "testbenches/harness/files.h"

namespace tvsim::test {
namespace {

// A sanitizer reserves terabytes of address space, so under one only time is capped.
#ifdef __SANITIZE_ADDRESS__
constexpr std::string_view kResourceCaps = "ulimit -t 120; ";
#else
constexpr std::string_view kResourceCaps = "ulimit -t 20; ulimit -v 500000; ";
#endif

/// Pipes what the shell command `source` writes into tvsim.
void expect_refused_under_caps(const std::string& source, const std::string& arguments,
                               const std::string& limit) {
  const Outcome outcome =
      run_program({"sh", "-c", std::string(kResourceCaps) + source + R"( | "$0" )" + arguments,
                   build_dir() / "tvsim"});
  EXPECT_EQ(outcome.status, 2) << source;
  EXPECT_THAT(outcome.err, testing::HasSubstr(limit));
}

const std::string kEndlessComments = "yes '# " + std::string(4000, 'x') + "'";
const std::string kEndlessLine = "tr '\\0' x </dev/zero";

void expect_size_and_line_limits(const std::string& arguments, const std::string& format,
                                 const std::string& size, const std::string& line) {
  expect_refused_under_caps(kEndlessComments, arguments, size + ", the limit for " + format);
  expect_refused_under_caps(kEndlessLine, arguments, line + ", the limit for " + format);
}

TEST(Limits, RomImages) {
  const std::string run = "run --chip m37280mf --for 1ms --rom /dev/stdin";
  expect_refused_under_caps("yes :01E00000EA35", run, "16 MiB, the limit for a ROM image");
  expect_refused_under_caps("{ echo :01E00000EA35; " + kEndlessLine + " | head -c 65537; }", run,
                            ":2: this line is longer than 64 KiB");
}

TEST(Limits, Captions) {
  expect_size_and_line_limits("run --chip mb88313 --for 1ms --captions /dev/stdin", "an SCC file",
                              "32 MiB", "1 MiB");
}

TEST(Limits, BoardAndRuleFiles) {
  expect_size_and_line_limits("run /dev/stdin", "a board file", "4 MiB", "64 KiB");
  expect_size_and_line_limits("run --chip mb88313 --for 1ms --check /dev/stdin", "a rule file",
                              "4 MiB", "64 KiB");
  expect_refused_under_caps("yes a=[ | head -n 500000", "run /dev/stdin", "more than 16 deep");
}

TEST(Limits, LabelFiles) {
  expect_size_and_line_limits("run --chip 83c053 --for 1ms --labels /dev/stdin", "a label file",
                              "64 MiB", "1 MiB");
}

TEST(Limits, FontsAndCharacterMaps) {
  const std::string font = "font --chip 83c054 -o f.hex ";
  expect_refused_under_caps("yes STARTFONT 2.1", font + "/dev/stdin",
                            "64 MiB, the limit for a font");
  expect_size_and_line_limits(font + "builtin --characters /dev/stdin", "a character map", "1 MiB",
                              "4 KiB");
}

TEST(Limits, Pictures) {
  expect_refused_under_caps("yes", "run --chip mb88313 --for 1ms --set video.picture=/dev/stdin",
                            "64 MiB, the limit for a PNG picture");
}

TEST(Limits, Traces) {
  const std::string check = "check /dev/stdin --rules i2c-fast";
  expect_refused_under_caps(kEndlessLine, check, "4 MiB, the limit for a VCD file");
  expect_refused_under_caps("yes '$scope module m $end'", check, "the limit of 256");
  expect_refused_under_caps("yes '$var wire 1 ! a $end'", check,
                            ":1000001: the limit is 1000000 signals");
  expect_refused_under_caps("yes '$var wire 1 ! " + std::string(60'000, 'a') + " $end'", check,
                            "128 MiB of names");
}

TEST(Limits, TheJsonOfATbcFile) {
  std::filesystem::create_symlink("/dev/stdin", scratch_dir() / "film.tbc.json");
  const std::string run = "run --chip mb88313 --for 1ms --video film.tbc";
  expect_refused_under_caps("yes [", run, "more than 16 deep");
  expect_refused_under_caps("{ printf '\"'; " + kEndlessLine + "; }", run, "longer than 1 MiB");
}

}  // namespace
}  // namespace tvsim::test
