// A filter that takes a PWM's pattern whole gives the volts of one that follows every edge.
#include <gtest/gtest.h>
#include <tvsim/board/rc_filter.h>
#include <tvsim/m372xx/pwm.h>
#include <tvsim/mtv/pwm.h>
#include <tvsim/mtv/tdac.h>

#include <array>
#include <deque>
#include <memory>
#include <random>
#include <vector>

#include "testbenches/harness/bench.h"

namespace tvsim::test {
namespace {

struct Modulator {
  std::unique_ptr<Peripheral> block;
  Pin* pin;
  std::vector<std::uint32_t> registers;
};
using MakeModulator = Modulator (*)(const char* name, const Clock& clock);

template <unsigned Output>
Modulator m37280_pwm(const char* name, const Clock& clock) {
  auto pwm = std::make_unique<m372xx::Pwm>(name, m372xx::Family::m37280, clock);
  Pin& pin = pwm->pin(Output);
  return {std::move(pwm), &pin, {0x207, 0x207, 0x20A, 0x20B}};  // PWM7, PN and PW
}

Modulator mtv_pwm(const char* name, const Clock& clock) {
  auto pwm = std::make_unique<mtv::Pwm>(name, clock);
  Pin& pin = pwm->output(2).pin;
  return {std::move(pwm), &pin, {0xD6}};
}

Modulator mtv_tdac(const char* name, const Clock& clock) {
  auto tdac = std::make_unique<mtv::Tdac>(name, clock);
  Pin& pin = tdac->output().pin;
  return {std::move(tdac), &pin, {0xD2, 0xD3, 0xD3}};
}

struct FilteredPwm {
  FilteredPwm(MakeModulator make, const Clock& clock, Time time_constant)
      : pwm(make(sc_core::sc_gen_unique_name("pwm"), clock)),
        filter(sc_core::sc_gen_unique_name("filter"), {.time_constant = time_constant}) {
    connect(*pwm.pin, filter.in).set_pull(Pull::up);
  }

  Modulator pwm;
  RcFilter filter;
  Host host{*pwm.block};
};

class FilteredPwms : public testing::TestWithParam<MakeModulator> {};
INSTANTIATE_TEST_SUITE_P(, FilteredPwms,
                         testing::Values(m37280_pwm<7>, m37280_pwm<m372xx::Pwm::kCmosOutput>,
                                         mtv_pwm, mtv_tdac));

/// Does one thing to all of them: mostly a write, but also a reset, or a change of clock or net.
void disturb(std::deque<FilteredPwm>& all, Clock& clock, std::mt19937& random) {
  const unsigned kind = random() % 32;
  const unsigned choice = random() % 256;
  const auto data = static_cast<std::uint8_t>(random());
  if (kind < 3) {
    return clock.retune(std::array{8_MHz, 12_MHz, 11'059'200_Hz, 0_Hz}[choice % 4]);
  }
  for (auto& [pwm, filter, host] : all) {
    Net& net = filter.in.net();
    if (kind == 3) {
      pwm.block->reset();
    } else if (kind < 6) {
      net.set_pull(std::array{Pull::up, Pull::up, Pull::down, Pull::none}[choice % 4]);
    } else if (kind == 6) {
      net.set_pull(12.0_V);
    } else if (kind == 7) {
      filter.in.force(choice % 4 == 0 ? Drive::analog(3.0_V) : Drive::released());
    } else {
      host.write(pwm.registers[choice % pwm.registers.size()], data);
    }
  }
}

TEST_P(FilteredPwms, GiveTheVoltsOfEveryEdgeWhoeverLooks) {
  Clock clock{8_MHz};
  std::deque<FilteredPwm> all;
  std::deque<Probe> probes;
  std::deque<Driver> idle_drivers;
  for (const Time time_constant : {Time{100us}, Time{20ms}}) {
    all.emplace_back(GetParam(), clock, time_constant);
    RcFilter& watched = all.emplace_back(GetParam(), clock, time_constant).filter;
    probes.emplace_back(watched.in);
    probes.emplace_back(watched.out);
    idle_drivers.emplace_back(all.emplace_back(GetParam(), clock, time_constant).filter.in);
  }
  std::mt19937 random{1};
  int patterns = 0;
  for (int step = 0; step < 1000; ++step) {
    // From a part of a count to several periods, and often ending on a clock edge.
    const Time wait{1 + random() % 1000 * (std::int64_t{1000} << random() % 16)};
    run_for(step % 3 == 0 ? 1us + wait - (now() + wait) % 1us : wait);
    disturb(all, clock, random);
    run_through(now());
    for (std::size_t first = 0; first < all.size() && step % 2 == 0; first += 3) {
      const auto volts = [&](std::size_t index) { return all[first + index].filter.out.volts(); };
      ASSERT_EQ(volts(0).value, volts(1).value) << "step " << step;
      // An edge is rounded to a picosecond, and the output to a microvolt.
      ASSERT_NEAR(volts(0).value, volts(2).value, 1.5e-6) << "step " << step;
      ASSERT_FALSE(all[first + 2].filter.in.net().pattern());
    }
    if (all[0].filter.in.net().pattern()) {
      ++patterns;
      ASSERT_FALSE(all[0].pwm.pin->watched());
    }
  }
  EXPECT_GT(patterns, 50);
}

TEST(FilteredTdac, GivesAllFourteenBitsAfterAnHourWithoutAnEdge) {
  const Clock clock{12_MHz};
  FilteredPwm tuning{mtv_tdac, clock, 20s};
  int changes = 0;
  tuning.filter.in.overhear([&] { ++changes; });
  tuning.host.write(0xD2, 0x35);
  tuning.host.write(0xD3, 0x80 | 0x12);
  run_for(1h);
  EXPECT_NEAR(tuning.filter.out.volts().value, 5.0 * 0x1235 / 16384, 2e-5);
  EXPECT_LT(changes, 5);
}

}  // namespace
}  // namespace tvsim::test
