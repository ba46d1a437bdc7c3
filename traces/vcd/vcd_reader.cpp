#include "traces/vcd/vcd_reader.h"

#include <fmt/format.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <utility>

#include "models/core/names.h"
#include "support/text.h"
#include "traces/captures/word_value.h"
#include "traces/vcd/even_samples.h"
#include "traces/vcd/vcd_header.h"

namespace tvsim {
namespace {

using ValueKind = SignalValue::Kind;

/// Verilog's four values and VHDL's nine; `absent` for any other character.
constexpr auto kLogicDigits = [] {
  std::array<ValueKind, 256> kinds{};
  kinds.fill(ValueKind::absent);
  for (const unsigned char c : std::string_view("0lL")) kinds[c] = ValueKind::low;
  for (const unsigned char c : std::string_view("1hH")) kinds[c] = ValueKind::high;
  for (const unsigned char c : std::string_view("zZ")) kinds[c] = ValueKind::floating;
  for (const unsigned char c : std::string_view("xXuUwW-")) kinds[c] = ValueKind::unknown;
  return kinds;
}();

ValueKind logic_digit(char c) { return kLogicDigits[static_cast<unsigned char>(c)]; }

/// Codes of up to eight characters are their own keys; longer ones are hashed.
std::uint64_t code_key(std::string_view code) {
  if (code.size() > 8) return std::hash<std::string_view>{}(code) | std::uint64_t{1} << 63;
  std::uint64_t key = 0;
  for (const char c : code) key = key << 8 | static_cast<unsigned char>(c);
  return key;
}

/// A vector is written without its leading zeros, or with only one of its leading x's or z's.
ValueKind vector_bit(std::string_view bits, std::uint32_t position) {
  if (position < bits.size()) return logic_digit(bits[bits.size() - 1 - position]);
  const ValueKind first = logic_digit(bits[0]);
  return first == ValueKind::high ? ValueKind::low : first;
}

SignalValue whole_vector(std::string_view bits) {
  while (bits.size() > 1 && (bits[0] == '0' ? bits[1] == '0' || bits[1] == '1'
                                            : bits[0] != '1' && bits[0] == bits[1])) {
    bits.remove_prefix(1);
  }
  const ValueKind first = logic_digit(bits[0]);
  if (bits.size() == 1 && first != ValueKind::low && first != ValueKind::high) return {first};
  constexpr std::size_t kExactBits = 53;
  std::uint64_t number = 0;
  if (bits.size() <= kExactBits &&
      std::from_chars(bits.data(), bits.data() + bits.size(), number, 2).ptr ==
          bits.data() + bits.size()) {
    return {ValueKind::word, static_cast<double>(number)};
  }
  std::string plain(bits);
  for (char& bit : plain) bit = "01zx"[static_cast<std::size_t>(logic_digit(bit))];
  return {ValueKind::word, odd_word_number(plain)};
}

/// Eight digits in three multiplications, as timestamps are most of a file.
std::optional<std::uint64_t> eight_digits(const char* text) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  if constexpr (std::endian::native != std::endian::little) return std::nullopt;
  std::uint64_t lanes = 0;
  std::memcpy(&lanes, text, sizeof lanes);
  lanes ^= kEachByte * '0';
  if (((lanes | (lanes + kEachByte * 0x76)) & kEachByte * 0x80) != 0) return std::nullopt;
  lanes = (lanes * 10 + (lanes >> 8)) & 0x00FF00FF00FF00FF;
  lanes = (lanes * 100 + (lanes >> 16)) & 0x0000FFFF0000FFFF;
  return (lanes * 10000 + (lanes >> 32)) & 0xFFFFFFFF;
}

}  // namespace

VcdReader::VcdReader(InputFile file, const CaptureOptions& options)
    : Capture(file.path(), options), tokens_(std::move(file)) {
  VcdHeader declared = read_vcd_header(tokens_, options);
  scale_ =
      TickScale(timescale(declared.timescale, "there is no $timescale, so times have no unit"));
  header_.variables = std::move(declared.variables);
  header_.tick = scale_.step();
  header_.exact = declared.version == "tvsim";

  slots_.resize(std::bit_ceil(header_.variables.size() * 2 + 1024));
  slot_shift_ = 64 - std::countr_zero(slots_.size());
  for (const CaptureVariable& variable : header_.variables) {
    slot_for(variable.code).key = code_key(variable.code);
  }
}

inline VcdReader::Slot& VcdReader::slot_for(std::string_view code) {
  const std::uint64_t key = code_key(code);
  std::size_t index = key * 0x9E3779B97F4A7C15 >> slot_shift_;
  while (slots_[index].key != key && slots_[index].key != 0) {
    index = (index + 1) & (slots_.size() - 1);
  }
  return slots_[index];
}

void VcdReader::begin() {
  constexpr std::size_t kChangesLookedAt = 1 << 16;
  const auto may_be_sampled = [&](const Watch& each) {
    return !header_.exact && header_.variables[each.signal.variable].real;
  };
  for (const Watch& each : watches_) {
    Slot& slot = slot_for(header_.variables[each.signal.variable].code);
    links_.push_back({each.signal.bit, slot.first_watch});
    slot.first_watch = static_cast<std::uint32_t>(links_.size() - 1);
  }
  if (std::ranges::any_of(watches_, may_be_sampled)) read_up_to(kChangesLookedAt);
  for (std::uint32_t i = 0; i < watches_.size(); ++i) {
    if (!may_be_sampled(watches_[i])) continue;
    if (const std::optional<Time> step = even_sample_step(changes_, i, header_.tick)) {
      watches_[i].sampling = {.step = *step, .curve = true, .repeats_left_out = true};
    }
  }
}

bool VcdReader::begins_longer_code(std::string_view code) const {
  return std::ranges::any_of(header_.variables, [&](const CaptureVariable& variable) {
    return variable.code.size() > code.size() && variable.code.starts_with(code);
  });
}

/// Whether more text could have mended the file's last word.
bool VcdReader::may_be_cut(std::string_view word) const {
  if (word.empty() || begins_longer_code(word)) return true;
  const std::string_view rest = word.substr(1);
  if (word.front() == '#') return rest.find_first_not_of("0123456789") == rest.npos;
  if (logic_digit(word.front()) != ValueKind::absent) return begins_longer_code(rest);
  return std::string_view("bBrR").find(word.front()) != std::string_view::npos;
}

/// Returns the first watch on the code that comes next.
inline std::uint32_t VcdReader::read_code() {
  const std::string_view code = tokens_.next();
  const Slot& slot = slot_for(code);
  if (slot.key == 0) [[unlikely]] {
    tokens_.fail(code.empty() ? "the file ends in the middle of a value change"
                              : "no $var declares the identifier " + quote(code));
  }
  if (tokens_.position() + 1 == tokens_.end() && tokens_.in_unended_word() &&
      begins_longer_code(code)) [[unlikely]] {
    tokens_.fail("the last identifier may be the start of a longer one");
  }
  return in_dumpoff_ ? kNone : slot.first_watch;
}

inline void VcdReader::emit_bits(std::string_view bits, std::uint32_t watch) {
  for (; watch != kNone; watch = links_[watch].next) {
    const std::optional<std::uint32_t>& bit = links_[watch].bit;
    changes_.push_back(
        {time_, watch, bit ? SignalValue{vector_bit(bits, *bit)} : whole_vector(bits)});
  }
}

inline void VcdReader::read_timestamp() {
  constexpr std::ptrdiff_t kMostDigits = 19;
  const char* const first = tokens_.position() + 1;
  const char* at = first;
  std::uint64_t tick = 0;
  if (const auto eight = tokens_.end() - at >= 8 ? eight_digits(at) : std::nullopt) {
    tick = *eight;
    at += 8;
  }
  for (; *at >= '0' && *at <= '9'; ++at) tick = tick * 10 + (*at - '0');
  if (!VcdTokens::is_space(*at) || at == first || at - first > kMostDigits ||
      tick > scale_.last() || tick < tick_) [[unlikely]] {
    fail_timestamp();
  }
  tokens_.seek(at);
  tick_ = tick;
  time_ = scale_.time(tick);
}

void VcdReader::fail_timestamp() {
  const std::string_view word = tokens_.next();
  const std::string_view digits = word.substr(1);
  if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos) {
    tokens_.fail("the timestamp " + quote(word) + " is not a whole number");
  }
  std::uint64_t tick = tick_;
  std::from_chars(digits.data(), digits.data() + digits.size(), tick);
  if (tick < tick_) {
    tokens_.fail(fmt::format("time runs backwards, from #{} to #{}", tick_, tick));
  }
  tokens_.fail(fmt::format("the timestamp {} is past the limit of #{} at this timescale",
                           quote(word), scale_.last()));
}

void VcdReader::read_vector() {
  const std::string_view word = tokens_.next();
  bits_ = word.substr(1);
  const auto is_bad = [](char c) { return logic_digit(c) == ValueKind::absent; };
  if (bits_.empty() || std::ranges::any_of(bits_, is_bad)) {
    tokens_.fail("the vector value " + quote(word) + " is not made of 0, 1, x and z");
  }
  emit_bits(bits_, read_code());
}

void VcdReader::read_real() {
  const std::string_view word = tokens_.next();
  const char* const end = word.data() + word.size();
  double number = 0;
  const auto parsed = std::from_chars(word.data() + (word.find('+') == 1 ? 2 : 1), end, number);
  if (parsed.ec == std::errc::invalid_argument || parsed.ptr != end) {
    tokens_.fail("the real value " + quote(word) + " is not a number");
  }
  const SignalValue value = measured_value(parsed.ec == std::errc{} ? number : HUGE_VAL);
  for (auto watch = read_code(); watch != kNone; watch = links_[watch].next) {
    changes_.push_back({time_, watch, value});
  }
}

void VcdReader::read_keyword() {
  const std::string keyword = to_lower(tokens_.next());
  // The x's that follow $dumpoff only say that nothing is recorded.
  in_dumpoff_ = keyword == "$dumpoff";
  if (in_dumpoff_) {
    for (std::uint32_t watch = 0; watch < watches_.size(); ++watch) {
      changes_.push_back({time_, watch, {}});
    }
  } else if (keyword == "$var" || keyword == "$timescale" || keyword == "$enddefinitions") {
    tokens_.fail(keyword + " comes after $enddefinitions; were two files joined?");
  } else if (keyword != "$end" && !keyword.starts_with("$dump")) {
    tokens_.skip_section(keyword);
  }
}

inline void VcdReader::read_item() {
  const char first = *tokens_.position();
  if (first == '#') return read_timestamp();
  if (logic_digit(first) != ValueKind::absent) {
    tokens_.seek(tokens_.position() + 1);
    return emit_bits({&first, 1}, read_code());
  }
  if (first == 'b' || first == 'B') return read_vector();
  if (first == 'r' || first == 'R') return read_real();
  if (first == '$') return read_keyword();
  const std::string_view word = tokens_.next();
  if (first != 's' && first != 'S') {
    tokens_.fail(quote(word) + " is neither a timestamp nor a value change");
  }
  read_code();  // A string, which nothing here can use.
}

void VcdReader::read_up_to(std::size_t changes) {
  while (!ended_ && changes_.size() < changes) {
    if (!tokens_.skip_space()) return end(tokens_.cut_short());
    try {
      read_item();
    } catch (const InputError&) {
      // A simulator that is killed stops wherever its buffer did.
      const bool cut = tokens_.in_unended_word() && may_be_cut(tokens_.unended_word());
      if (!cut && !tokens_.ran_out()) throw;
      end(true);
    }
  }
}

void VcdReader::end(bool cut) {
  ended_ = true;
  if (cut) notice_cut(fmt::format("in line {}", tokens_.line()), time_);
}

void VcdReader::fill() { read_up_to(kChangesAtOnce); }

/// Every line is parsed, whether or not it is watched.
void VcdReader::skim() { read(); }

}  // namespace tvsim
