// The machine with one packet of delay in place of three.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr nodes::Machine kQuick{.channels = 1, .auxes = 1, .low_latency = true};

Signal quickly_through(const std::string& settings, const Signal& input) {
  return Rig(kQuick, direct_outs(1) + settings).render({input})[0];
}

TEST(LowLatency, AnImpulseReachesEveryBusAfterExactly70Samples) {
  for (const int position : {0, 33, 69}) {
    for (const Signal& output : Rig(kQuick, direct_outs(1)).play({impulse(position, 400)})) {
      EXPECT_GT(output[position + 70], 0.7);
      EXPECT_EQ(std::ranges::count(output, 0.0f), 399);
    }
  }
}

TEST(LowLatency, OnlyTheDynamicsSoundAnyDifferent) {
  const nodes::Machine usual{.channels = 44};
  const std::string settings =
      busy_mix(usual) + "ch.*.gate.on=false ch.*.comp.on=false master.bits=16";
  const Signals inputs = bursts(usual.channels, 3000);
  EXPECT_TRUE(Rig({.channels = 44, .low_latency = true}, settings).render(inputs) ==
              Rig(usual, settings).render(inputs));
}

TEST(LowLatency, TwoToOneTakesSixDecibelsOverToThree) {
  const Signal output = quickly_through("ch.1.comp.on=true", tone(1000, -12, samples_in(400)));
  EXPECT_NEAR(peak_db(part(output, samples_in(350), samples_in(20))), -15, 0.2);
}

TEST(LowLatency, TheLimiterStillPassesNothingOverTheThreshold) {
  Signal input = bursts(1, kRateHz)[0];
  for (int place = 0; place < 70; ++place) {
    input = joined({input, impulse(0, 70 * 50 + 1)});
  }
  for (const double threshold_db : {-60, -20, 0}) {
    const Signal output = quickly_through(
        fmt::format("ch.1.trim=24 ch.1.comp.on=true ch.1.comp.ratio=limit ch.1.comp.threshold={}",
                    threshold_db),
        input);
    EXPECT_LE(peak(output), to_gain(threshold_db));
    EXPECT_GT(peak(output), to_gain(threshold_db - 0.01));
  }
}

TEST(LowLatency, AGateLooksAheadWithinThePacket) {
  for (int place = dsp::kTickSamples; place < 70; ++place) {
    const int hit = 70 * 40 + place;
    Signal input = steady(-60, hit + 100);
    input[hit] = 0.75f;
    const Signal output = quickly_through("ch.1.gate.on=true ch.1.gate.attack=0.1", input);
    EXPECT_NEAR(to_db(output[hit - 100]), -120, 0.01) << "it was not shut";
    EXPECT_NEAR(output[hit], 0.75, 1e-6) << place;
  }
}

}  // namespace
}  // namespace sigmix::reference
