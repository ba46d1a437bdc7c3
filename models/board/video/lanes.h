// Four numbers that are worked on at once. GCC and Clang make these the host's vector instructions,
// and each lane is rounded just as a lone float would be.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace tvsim {

inline constexpr int kLanes = 4;

using Lanes = float __attribute__((vector_size(kLanes * sizeof(float))));
using IntLanes = std::int32_t __attribute__((vector_size(kLanes * sizeof(std::int32_t))));

/// One number or lanes of them, at any address.
template <class Value, class Number>
Value load(const Number* from) {
  Value value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class Value, class Number>
void store(Number* to, Value value) {
  std::memcpy(to, &value, sizeof value);
}

inline float to_float(std::int32_t whole) { return static_cast<float>(whole); }
inline Lanes to_float(IntLanes whole) { return __builtin_convertvector(whole, Lanes); }
inline IntLanes truncated(Lanes lanes) { return __builtin_convertvector(lanes, IntLanes); }

/// A lane that is not a number becomes `low`.
inline Lanes clamped(Lanes lanes, float low, float high) {
  const Lanes lows = Lanes{} + low;
  const Lanes highs = Lanes{} + high;
#ifdef __SSE__
  // With constant limits, GCC 12 makes six instructions of the comparisons below.
  return _mm_min_ps(_mm_max_ps(lanes, lows), highs);
#else
  lanes = lanes > lows ? lanes : lows;
  return lanes < highs ? lanes : highs;
#endif
}

inline std::array<Lanes, kLanes> transposed(Lanes a, Lanes b, Lanes c, Lanes d) {
  const Lanes ab_low{a[0], b[0], a[1], b[1]};
  const Lanes cd_low{c[0], d[0], c[1], d[1]};
  const Lanes ab_high{a[2], b[2], a[3], b[3]};
  const Lanes cd_high{c[2], d[2], c[3], d[3]};
  return {Lanes{ab_low[0], ab_low[1], cd_low[0], cd_low[1]},
          Lanes{ab_low[2], ab_low[3], cd_low[2], cd_low[3]},
          Lanes{ab_high[0], ab_high[1], cd_high[0], cd_high[1]},
          Lanes{ab_high[2], ab_high[3], cd_high[2], cd_high[3]}};
}

}  // namespace tvsim
