// --coverage and --profile, against the source, the instruction log and the tools that read them.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <sstream>

#include "testbenches/platforms/kits/named_firmware.h"

namespace tvsim::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class CountFiles : public NamedFirmware {
 protected:
  /// The record of one source file.
  static std::string record_of(const std::string& file, const std::string& name = "names.c") {
    const std::string text = read_file(file);
    const std::size_t start = text.find("SF:" + source(name).string() + '\n');
    if (start == std::string::npos) return "";
    return text.substr(start, text.find("end_of_record", start) - start);
  }

  static auto line_ran(const std::string& word, int times) {
    return HasSubstr(fmt::format("\nDA:{},{}\n", line_of(word), times));
  }

  /// What callgrind_annotate makes of p.out, with no commas in its numbers.
  static std::string annotated(const std::string& option) {
    Outcome outcome = run_program({"callgrind_annotate", "--threshold=100", option, "p.out"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    std::erase(outcome.out, ',');
    return outcome.out;
  }

  static std::uint64_t cost_of(const std::string& report, const std::string& name) {
    const std::size_t at = report.find(name);
    return at == std::string::npos ? 0 : std::stoull(report.substr(report.rfind('\n', at) + 1));
  }

  static std::uint64_t cycles_of(const std::string& part) {
    return nlohmann::json::parse(read_file("s.json"))["parts"][part]["cycles"];
  }
};
INSTANTIATE_TEST_SUITE_P(, CountFiles, kBothCpus, [](const auto& chip) { return chip.param; });

TEST_P(CountFiles, CoverageIsWhatTheSourceSays) {
  ASSERT_EQ(run({"--coverage", "c.info"}).status, 0);
  const std::string record = record_of("c.info");
  for (const auto& [word, times] : std::map<std::string, int>{{"helper", 7},
                                                              {"odd?", 7},
                                                              {"odd", 3},
                                                              {"never", 0},
                                                              {"zero", 2},
                                                              {"one", 0},
                                                              {"two", 1},
                                                              {"three", 0},
                                                              {"balance", 1}}) {
    EXPECT_THAT(record, line_ran(word, times)) << word;
  }
  for (const char* word : {"no code", "between", "unreachable"})
    EXPECT_THAT(record, Not(HasSubstr(fmt::format("\nDA:{},", line_of(word))))) << word;
  for (const char* calls : {"7,helper", "3,choose", "1,finished", "1,main"})
    EXPECT_THAT(record, HasSubstr(fmt::format("FNDA:{}\n", calls)));
  EXPECT_THAT(record, HasSubstr(fmt::format("FN:{},helper\n", line_of("helper"))));
  EXPECT_THAT(record, ContainsRegex("FNDA:0,(on_idle|int1_interrupt)\n"));
  // Four even numbers skip the line after.
  EXPECT_THAT(record, HasSubstr(fmt::format("BRDA:{0},0,0,4\nBRDA:{0},0,1,3\n", line_of("odd?"))));
  EXPECT_THAT(record_of("c.info", "names.h"), HasSubstr("FNDA:2,twice\n"));
}

TEST_P(CountFiles, LcovMergesRunsAndGenhtmlShowsThem) {
  ASSERT_EQ(run({"--coverage", "a.info", "--until-pc", "choose"}).status, 0);
  ASSERT_EQ(run({"--coverage", "b.info"}).status, 0);
  const Outcome merged = run_program(
      {"lcov", "--rc", "lcov_branch_coverage=1", "-a", "a.info", "-a", "b.info", "-o", "c.info"});
  ASSERT_EQ(merged.status, 0) << merged.err;
  EXPECT_THAT(record_of("c.info"),
              testing::AllOf(line_ran("odd", 6), line_ran("zero", 2), HasSubstr("FNDA:14,helper"),
                             HasSubstr(fmt::format("BRDA:{},0,0,8\n", line_of("odd?")))));
  const Outcome page = run_program({"genhtml", "--branch-coverage", "-o", "html", "b.info"});
  EXPECT_EQ(page.status, 0);
  EXPECT_EQ(page.err, "");
  EXPECT_THAT(page.out,
              ContainsRegex("lines\\.+: [0-9].*functions\\.+: [0-9].*branches\\.+: [0-9]"));
}

TEST_P(CountFiles, CountsAgreeWithTheInstructionLogAndTheCpusCycles) {
  ASSERT_EQ(
      run({"--until-pc", "finished", "--instruction-log", "i.log", "--profile", "slow.out"}).status,
      0);
  ASSERT_EQ(run({"--until-pc", "finished", "--profile", "p.out", "--coverage", "c.info", "--state",
                 "s.json"})
                .status,
            0);
  EXPECT_EQ(read_file("p.out"), read_file("slow.out"));

  // Each line of the log begins with the time, the part and the PC.
  const Outcome listing =
      run_tvsim({"disasm", "--chip", GetParam(), built(".hex"), "--from", "names.c:helper"});
  const unsigned long helper = std::stoul(listing.out.substr(listing.out.find('\n')), nullptr, 16);
  const std::size_t after = listing.out.find(":\n", listing.out.find("\n_", 1));
  const unsigned long end = std::stoul(listing.out.substr(after + 2), nullptr, 16);
  std::map<unsigned long, int> runs;
  double nanoseconds_in_helper = 0;
  std::istringstream log{read_file("i.log")};
  std::optional<double> began;
  for (std::string line; std::getline(log, line);) {
    double time = 0;
    std::string part;
    unsigned long pc = 0;
    if (!(std::istringstream{line} >> time >> part >> std::hex >> pc)) continue;
    if (began) nanoseconds_in_helper += time - *began;
    began = pc >= helper && pc < end ? std::optional{time} : std::nullopt;
    ++runs[pc];
  }
  EXPECT_THAT(record_of("c.info"), HasSubstr(fmt::format("FNDA:{},helper\n", runs[helper])));

  const std::string own = annotated("--auto=no");
  EXPECT_EQ(cost_of(own, "PROGRAM TOTALS"), cycles_of("chip"));
  // 8 MHz over 2, and 12 MHz over 12.
  EXPECT_NEAR(cost_of(own, "/names.c:helper"), nanoseconds_in_helper / (is_740() ? 250 : 1000),
              0.1);
  const std::string whole = annotated("--inclusive=yes");
  EXPECT_GT(cost_of(whole, "other-names.c:other"), cost_of(own, "other-names.c:other"));
  EXPECT_THAT(whole, ContainsRegex("=> [^\n]*names.c:helper \\(7x\\)"));
}

TEST_P(CountFiles, AFunctionIsListedOnceFromAFolderAboveItsSource) {
  const std::string script = R"(out=$PWD/p.out && cd "$0" &&
      "$1" run --chip "$2" --rom "$3" --for 20ms --profile "$out" &&
      callgrind_annotate --threshold=100 --auto=no --inclusive=yes "$out" | grep -c /names.c:helper)";
  const Outcome outcome = run_program(
      {"sh", "-c", script, source_dir(), build_dir() / "tvsim", GetParam(), built(".hex")});
  EXPECT_EQ(outcome.out, "1\n") << outcome.err;
}

TEST_P(CountFiles, ChipsAreSummedInCoverageAndKeptApartInTheProfile) {
  write_file("bare.hex", read_file(built(".hex")));
  write_file("board.toml", fmt::format("format = 1\nfor = '20ms'\n[parts]\n"
                                       "a = {{ type = '{0}', rom = '{1}' }}\n"
                                       "b = {{ type = '{0}', rom = '{1}' }}\n"
                                       "c = {{ type = '{0}', rom = 'bare.hex' }}\n",
                                       GetParam(), built(".hex")));
  const Outcome outcome = run_tvsim(
      {"run", "board.toml", "--coverage", "c.info", "--profile", "p.out", "--state", "s.json"});
  EXPECT_THAT(outcome.err, HasSubstr("c has no debug file"));
  EXPECT_THAT(record_of("c.info"), line_ran("odd", 6));
  const std::string report = annotated("--auto=no");
  EXPECT_NEAR(cost_of(report, "PROGRAM TOTALS"), 3.0 * cycles_of("a"), 18);
  EXPECT_GT(cost_of(report, "names.c:a.choose"), 0U);
  EXPECT_EQ(cost_of(report, "names.c:a.choose"), cost_of(report, "names.c:b.choose"));
  EXPECT_THAT(report, ContainsRegex("\\?\\?\\?:c\\.[0-9A-F]{4}h"));
}

TEST_P(CountFiles, CoverageNeedsADebugFile) {
  const Outcome outcome =
      run({"--coverage", "c.info"}, write_file("bare.hex", read_file(built(".hex"))));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("--coverage: it needs source lines"));
  EXPECT_FALSE(std::filesystem::exists(scratch_dir() / "c.info"));
}

}  // namespace
}  // namespace tvsim::test
