#include "testbenches/fuzz/parsers/parsers.h"

#include <tvsim/traces/check_vcd.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <stdexcept>
#include <utility>

#include "models/board/video/recorded_video.h"
#include "models/core/names.h"
#include "platforms/formats/character_file.h"
#include "platforms/formats/data_value.h"
#include "platforms/formats/hex_records.h"
#include "platforms/formats/omf51.h"
#include "platforms/formats/rom_image.h"
#include "platforms/formats/samples/sample_file.h"
#include "platforms/formats/samples/tbc_samples.h"
#include "platforms/formats/scc.h"
#include "platforms/formats/symbols.h"
#include "platforms/loader/board_spec.h"
#include "platforms/loader/catalogue.h"
#include "platforms/spice/deck.h"
#include "support/quantities.h"
#include "support/text.h"
#include "support/toml_value.h"
#include "testbenches/fuzz/parsers/debug_parsers.h"
#include "tools/live/request.h"
#include "traces/captures/capture.h"

namespace tvsim::fuzz {
namespace {

void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

/// For the parsers that take only files.
std::filesystem::path as_file(const char* name, std::string_view bytes) {
  static const struct Folder {
    Folder() { std::filesystem::create_directory(path); }
    ~Folder() {
      std::error_code ignored;
      std::filesystem::remove_all(path, ignored);
    }
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("tvsim-fuzz-" + std::to_string(getpid()));
  } folder;
  // A new file is far quicker than a truncated one, which some file systems flush.
  std::filesystem::remove(folder.path / name);
  std::ofstream{folder.path / name, std::ios::binary} << bytes;
  return folder.path / name;
}

std::string stored_zip(
    std::initializer_list<std::pair<std::string_view, std::string_view>> members) {
  const auto field = [](std::size_t value, std::size_t size) {
    std::string text;
    for (; text.size() < size; value >>= 8) text += static_cast<char>(value);
    return text;
  };
  std::string archive;
  std::string directory;
  for (const auto& [name, contents] : members) {
    const auto checksum =
        crc32_z(0, reinterpret_cast<const Bytef*>(contents.data()), contents.size());
    const std::string figures = field(0, 10) + field(checksum, 4) + field(contents.size(), 4) +
                                field(contents.size(), 4) + field(name.size(), 4);
    directory += "PK\1\2" + field(0, 2) + figures + field(0, 10) + field(archive.size(), 4);
    directory += name;
    archive.append("PK\3\4" + figures).append(name).append(contents);
  }
  return archive + directory + "PK\5\6" + field(0, 6) + field(members.size(), 2) +
         field(directory.size(), 4) + field(archive.size(), 4) + field(0, 2);
}

/// Takes the first byte as a choice among `count`; the digit 0 is the first.
std::size_t take_choice(std::string_view& bytes, std::size_t count) {
  if (bytes.empty()) return 0;
  const auto choice = static_cast<unsigned char>(bytes.front() - '0');
  bytes.remove_prefix(1);
  return choice % count;
}

const ChipInfo& take_chip(std::string_view& bytes) {
  constexpr std::array kChips{"m37280mk", "m37271mf", "83c054", "mb88313"};
  return *built_in_parts().chip(kChips[take_choice(bytes, kChips.size())]).chip;
}

void parse_text(std::string_view bytes) {
  const auto in_blocks = [bytes](std::size_t size) {
    TextDecoder decoder;
    std::string text;
    std::size_t at = bytes.size() / 2;
    decoder.decode(bytes.substr(0, at), false, text);
    for (; at < bytes.size(); at += size) decoder.decode(bytes.substr(at, size), false, text);
    decoder.decode({}, true, text);
    return text;
  };
  require(in_blocks(1) == in_blocks(bytes.size()), "the ends of blocks make no difference");
  const std::string text = TextReader{"input", bytes, {"a text"}}.read_all();
  require(to_utf8(from_utf8(text)) == text, "the text is UTF-8");
  require(escape_markup(bytes).find('<') == std::string::npos, "markup is escaped");
}

void parse_quantity(std::string_view bytes) {
  const std::size_t kind = take_choice(bytes, 4);
  if (kind == 0) {
    const Time time = parse_signed_time(bytes);
    require(parse_signed_time(format_time(time)) == time, "a time reads back");
  } else if (kind == 1) {
    format_frequency(parse_frequency(bytes));
  } else if (kind == 2) {
    format_volts(parse_volts(bytes));
  } else {
    const std::uint32_t address = parse_address(bytes);
    require(parse_address(format_address(address)) == address, "an address reads back");
  }
}

// Apart from parse_rom, which spends most of its time making an empty image.
void parse_records(std::string_view bytes) {
  TextReader reader{"input", bytes, kRomLimits};
  Notices notices;
  read_hex_records(
      reader, [](std::uint64_t /*address*/, std::uint8_t /*byte*/) {}, notices);
}

void parse_omf51(std::string_view bytes) {
  looks_like_omf(bytes);
  const auto check = [](std::uint64_t address, std::uint8_t /*byte*/) {
    require(address < 0x20000, "an address is a word, plus a place in its record");
  };
  Notices notices;
  read_omf51("input", bytes, check, notices);
}

void parse_signature(std::string_view bytes) { refuse_known_format("input", bytes, "a file"); }

void parse_rom(std::string_view bytes) {
  RomImage image{take_chip(bytes)};
  Notices notices;
  image.add({"input", std::string{bytes}}, notices);
  image.check(notices);
}

void parse_scc(std::string_view bytes) {
  TextReader reader{"input", bytes, kSccLimits};
  Notices notices;
  read_scc(reader, notices, {.standard = VideoStandard::pal, .length = 1s});
}

// Names are looked up too, with no ROM and with the file's own bytes as one.
void parse_labels(std::string_view bytes) {
  std::vector<std::uint8_t> eprom(0x2100);
  for (std::size_t at = 0; at < eprom.size() && !bytes.empty(); ++at)
    eprom[at] = bytes[at % bytes.size()];
  const ChipInfo chip{
      .instruction_set = bytes.starts_with('v') ? InstructionSet::m740 : InstructionSet::mcs51,
      .rom = {{RomRegion::Use::program, {0, 0x20FF}}}};
  for (const CodeImage& rom : {CodeImage{}, CodeImage{chip, eprom}}) {
    TextReader reader{"input", bytes, kLabelLimits};
    const SymbolTable table{read_link_records(reader, rom), rom};
    for (const Function& function : table.functions()) table.where(function.range.last);
    for (const Variable& variable : table.variables()) {
      table.describe_data(variable.space, variable.address + variable.size / 2);
      integer_value(variable, std::span{eprom}.first(std::min(variable.size, 8U)));
    }
    table.lines_from("tv.c", 4);
    table.find_variable("nodes[1].name+1");
  }
}

void parse_characters(std::string_view bytes) {
  const FontLayout& layout = character_layout(take_chip(bytes).family);
  TextReader reader{"input", bytes, kCharacterFileLimits};
  const CharacterMap map = read_characters(reader, layout);
  const std::string saved = characters_text(map);
  TextReader again{"saved", saved, kCharacterFileLimits};
  require(read_characters(again, layout).entries() == map.entries(), "a map reads back");
}

void read_and_check(const CaptureFiles& files) {
  static const std::vector<RuleSet> rules{load_rules("i2c-fast"), load_rules("um10204-fast")};
  const std::unique_ptr<Capture> capture = open_capture(files);
  const CaptureHeader& header = capture->header();
  for (std::size_t i = 0; i < header.variables.size(); ++i) capture->watch(header.signal(i));
  Time last = -kNever;
  for (auto changes = capture->read(); !changes.empty(); changes = capture->read()) {
    for (const Capture::Change& change : changes) {
      require(std::exchange(last, change.time) <= change.time, "changes come in time order");
    }
  }
  require(last <= capture->time(), "no change comes after the end");
  check_capture(files, rules);
}

// A format is told by its content, so the seeds alone choose the parser. FST is not ours to parse.
void parse_capture(std::string_view bytes) {
  if (bytes.starts_with('\0') || bytes.starts_with('\xFE') || bytes.starts_with('\x1F')) return;
  read_and_check({as_file("input", bytes)});
}

/// Two files, with a form feed between them.
void parse_captures(std::string_view bytes) {
  const std::size_t split = bytes.find('\f');
  if (std::ranges::any_of(bytes, [](char c) { return c == 0 || c == '\x1F'; })) return;
  read_and_check(
      {as_file("first", bytes.substr(0, split)), as_file("second", bytes.substr(split + 1))});
}

/// The metadata, a form feed and the samples, put in an archive with the right checksums.
void parse_sigrok_contents(std::string_view bytes) {
  const std::size_t split = bytes.find('\f');
  const std::string_view samples = bytes.substr(split + 1);
  parse_capture(stored_zip(
      {{"metadata", bytes.substr(0, split)}, {"logic-1-1", samples}, {"analog-1-3-1", samples}}));
}

void parse_board(std::string_view bytes) {
  TextReader reader{"input", bytes, toml_limits("a board file")};
  for (const PartSpec& part : read_board_file(reader).parts) {
    const PartType& type = built_in_parts().part(part.type.text);
    const Arguments checked{type.parameters, part.settings, part.name, part.origin};
  }
}

/// A netlist, a form feed, and a file named "models" that it may include.
void parse_netlist(std::string_view bytes) {
  // Keeps includes inside our own folder.
  const std::string lower = to_lower(bytes);
  if (lower.find('\0') != lower.npos || lower.starts_with('\x1F') ||
      (lower.find_first_of("/\\") != lower.npos &&
       (lower.find(".inc") != lower.npos || lower.find(".lib") != lower.npos))) {
    return;
  }
  const std::size_t split = bytes.find('\f');
  as_file("models", bytes.substr(split + 1));
  spice::Netlist netlist = spice::read_netlist(as_file("input", bytes.substr(0, split)),
                                               static_cast<spice::Dialect>(bytes.size() % 3));
  for (const spice::Card& card : netlist.cards) {
    for (const char* lead : {".control", ".inc", ".lib", "*"}) {
      require(!to_lower(card.text).starts_with(lead), "no command or file reaches ngspice");
    }
    require(card.text.find_first_of("`\n\r") == std::string::npos, "a card is one plain line");
  }
  try {
    const spice::Deck deck{std::move(netlist), {{"IN"}, {"OUT"}, 1us}};
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

void parse_live_request(std::string_view bytes) { live::parse_request(bytes); }

void parse_rule_file(std::string_view bytes) {
  // Keeps includes inside our own folder.
  if (bytes.find_first_of("/\\") != std::string_view::npos) return;
  static const std::filesystem::path origin = as_file("input.toml", "");
  Checker checker{parse_rules(bytes, origin)};
  const std::size_t roles = checker.rules().roles.size();
  for (std::size_t role = 0; role < roles; ++role) checker.bind(role, "signal");
  Time time{};
  for (const unsigned char byte : bytes.substr(0, roles == 0 ? 0 : 100)) {
    time += 10ns * (byte % 7);
    checker.change(time, byte / 2 % roles, SignalValue::volts({byte % 2 * 5.0}));
  }
  checker.report(time);
}

void parse_tbc_json(std::string_view bytes) {
  static const std::filesystem::path fields =
      as_file("input.tbc", std::string(4 * 910 * 263 * 2 + 1001, 0));
  as_file("input.tbc.json", bytes);
  Notices notices;
  const std::unique_ptr<SampleStore> store = open_tbc(fields, notices);
  std::array<float, 2> volts{};
  try {
    store->read(0, volts);
    store->read(store->size() - std::ssize(volts), volts);
  } catch (const InputError&) {
    require(false, "a recording that was accepted can be read to its end");
  }
}

void parse_samples(std::string_view bytes) {
  const auto format = static_cast<SampleFormat>(take_choice(bytes, 5));
  const std::shared_ptr<SampleStore> store = open_samples(as_file("input", bytes), {2_MHz, format});
  RecordedVideo video{*store, timing_of(VideoStandard::ntsc)};
  for (int event = 0; event < 50; ++event) video.next_sync();
  std::array<float, 100> volts{};
  video.sample({}, 33us, volts);
}

constexpr auto kParsers = std::to_array<Parser>({{"board", parse_board},
                                                 {"captures", parse_captures},
                                                 {"characters", parse_characters},
                                                 {"debug-expression", parse_debug_expression},
                                                 {"debug-stream", parse_debug_stream},
                                                 {"keil-m51", parse_labels},
                                                 {"labels", parse_labels},
                                                 {"ld65-dbg", parse_labels},
                                                 {"live-request", parse_live_request},
                                                 {"netlist", parse_netlist},
                                                 {"omf51", parse_omf51},
                                                 {"quantity", parse_quantity},
                                                 {"raw", parse_capture},
                                                 {"records", parse_records},
                                                 {"rom", parse_rom},
                                                 {"rules", parse_rule_file},
                                                 {"samples", parse_samples},
                                                 {"scc", parse_scc},
                                                 {"sdcc-cdb", parse_labels},
                                                 {"signature", parse_signature},
                                                 {"sigrok", parse_capture},
                                                 {"sigrok-contents", parse_sigrok_contents},
                                                 {"table", parse_capture},
                                                 {"tbc-json", parse_tbc_json},
                                                 {"text", parse_text},
                                                 {"vcd", parse_capture}});

}  // namespace

std::span<const Parser> parsers() { return kParsers; }

}  // namespace tvsim::fuzz
