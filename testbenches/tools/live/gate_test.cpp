#include "tools/live/gate.h"

#include <gtest/gtest.h>

namespace tvsim::live {
namespace {

TEST(RateLimit, AllowsABurstAndThenASteadyRate) {
  RateLimit limit{RateLimit::Moment{}};
  const auto allowed_at = [&](int seconds) {
    int count = 0;
    while (limit.allows(RateLimit::Moment{std::chrono::seconds{seconds}})) ++count;
    return count;
  };
  EXPECT_EQ(allowed_at(0), 500);
  EXPECT_EQ(allowed_at(1), 250);
  EXPECT_EQ(allowed_at(3600), 500);
}

}  // namespace
}  // namespace tvsim::live
