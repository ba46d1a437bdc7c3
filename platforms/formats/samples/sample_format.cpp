#include "platforms/formats/samples/sample_format.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "models/core/names.h"

namespace tvsim {
namespace {

struct Encoding {
  std::string_view name;
  std::size_t size;
  std::uint32_t sign_bit;
};
constexpr std::array<Encoding, 5> kEncodings{
    {{"u8", 1, 0}, {"s8", 1, 0x80}, {"u16", 2, 0}, {"s16", 2, 0x8000}, {"f32", 4, 0}}};

const Encoding& encoding_of(SampleFormat format) {
  return kEncodings[static_cast<std::size_t>(format)];
}

constexpr float kCodeAt0V = 0x0400;
constexpr float kCodesInVolt = (0xC800 - kCodeAt0V) / 2;

/// The size is a constant so that the loop can be vectorised.
template <std::size_t kSize>
void decode_words(const char* bytes, std::uint32_t sign_bit, std::span<float> volts) {
  for (float& out : volts) {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < kSize; ++i) {
      word |= std::uint32_t{static_cast<unsigned char>(*bytes++)} << 8 * i;
    }
    if constexpr (kSize == sizeof(float)) {
      const auto value = std::bit_cast<float>(word);
      out = std::abs(value) < 1e9F ? value : 0;  // Also keeps out NaN.
    } else {
      const auto code = static_cast<std::int32_t>((word ^ sign_bit) << (16 - 8 * kSize));
      out = (static_cast<float>(code) - kCodeAt0V) * (1 / kCodesInVolt);
    }
  }
}

}  // namespace

std::string_view name_of(SampleFormat format) { return encoding_of(format).name; }

std::optional<SampleFormat> sample_format_named(std::string_view name) {
  for (std::size_t i = 0; i < kEncodings.size(); ++i) {
    if (same_name(kEncodings[i].name, name)) return static_cast<SampleFormat>(i);
  }
  return std::nullopt;
}

std::size_t size_of(SampleFormat format) { return encoding_of(format).size; }

void decode_samples(SampleFormat format, std::string_view bytes, std::span<float> volts) {
  const Encoding& encoding = encoding_of(format);
  const auto decode = encoding.size == 1   ? decode_words<1>
                      : encoding.size == 2 ? decode_words<2>
                                           : decode_words<4>;
  decode(bytes.data(), encoding.sign_bit, volts);
}

void encode_samples(SampleFormat format, std::span<const float> volts, std::string& bytes) {
  const Encoding& encoding = encoding_of(format);
  const float scale = encoding.size == 1 ? 1.0F / 256 : 1;
  const float most = encoding.size == 1 ? 0xFF : 0xFFFF;
  bytes.clear();
  for (const float value : volts) {
    auto word = std::bit_cast<std::uint32_t>(value);
    if (format != SampleFormat::f32) {
      const float code = std::clamp((value * kCodesInVolt + kCodeAt0V) * scale, 0.0F, most);
      word = static_cast<std::uint32_t>(std::lrint(code)) ^ encoding.sign_bit;
    }
    for (std::size_t i = 0; i < encoding.size; ++i) bytes += static_cast<char>(word >> 8 * i);
  }
}

}  // namespace tvsim
