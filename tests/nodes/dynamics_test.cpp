// The gate and the compressor, heard through the engine.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr nodes::Machine kPair{.channels = 2, .auxes = 2};

// "gate.on=true" becomes "ch.*.gate.on=true".
std::string on_every_channel(std::string_view settings) {
  std::string named = " ch.*.";
  for (const char letter : settings) {
    named += letter == ' ' ? std::string(" ch.*.") : std::string(1, letter);
  }
  return named + " ";
}

Signal through(std::string_view settings, const Signal& input, int rate_hz = kRateHz) {
  return Rig({1, 1, rate_hz}, direct_outs(1) + on_every_channel(settings)).render({input})[0];
}

// The level at which a 1 kHz tone comes out, once the gain has settled.
double settled_db(std::string_view settings, double level_db) {
  const Signal output = through(settings, tone(1000, level_db, samples_in(400)));
  return peak_db(part(output, samples_in(350), samples_in(20)));
}

// One level after another, each for a time.
Signal steps(std::initializer_list<std::pair<double, double>> levels_db_and_times_ms) {
  Signal signal;
  for (const auto& [level_db, time_ms] : levels_db_and_times_ms) {
    signal = joined({signal, steady(level_db, samples_in(time_ms))});
  }
  return signal;
}

double db_at(const Signal& signal, double time_ms) { return to_db(signal.at(samples_in(time_ms))); }

TEST(Compressor, TwoToOneTakesSixDecibelsOverToThree) {
  const double over_db = settled_db("comp.on=true comp.threshold=-18 comp.ratio=2", -12) + 18;
  EXPECT_NEAR(over_db, 3, 0.2);
  RecordProperty("over_db", std::to_string(over_db));
}

TEST(Compressor, DividesTheExcessByTheRatio) {
  for (const double ratio : {1.0, 1.5, 4.0, 50.0}) {
    const std::string settings =
        fmt::format("comp.on=true comp.threshold=-40 comp.ratio={}", ratio);
    EXPECT_NEAR(settled_db(settings, -10), -40 + 30 / ratio, 0.01) << ratio;
  }
}

TEST(Compressor, LeavesSamplesAloneBelowTheThreshold) {
  const Signal input = noise(1, -18.1, 5000);
  EXPECT_EQ(through("comp.on=true comp.threshold=-18", input), input);
}

TEST(Compressor, DoesNotDistortALowNote) {
  const Signal output = through("comp.on=true comp.ratio=10 comp.attack=0.1 comp.release=5",
                                tone(50, 0, samples_in(500)));
  const auto partials =
      spectrum(part(output, samples_in(200), samples_in(200)), std::array{50.0, 150.0}, kRateHz);
  EXPECT_LT(to_db(partials[1] / partials[0]), -80);
}

TEST(Compressor, TheKneeIsAParabolaCentredOnTheThreshold) {
  const char* const settings = "comp.on=true comp.threshold=-20 comp.ratio=4 comp.knee=12";
  for (const double level_db : {-26.0, -23.0, -20.0, -14.0}) {
    const double reduction_db = 0.75 * std::pow(level_db + 26, 2) / 24;
    EXPECT_NEAR(settled_db(settings, level_db), level_db - reduction_db, 0.01) << level_db;
  }
  EXPECT_NEAR(settled_db(settings, 0), -15, 0.01);
}

TEST(Compressor, MakeupIsAddedOnlyWhileItIsOn) {
  EXPECT_NEAR(settled_db("comp.on=true comp.makeup=9", -30), -21, 0.01);
  EXPECT_NEAR(settled_db("comp.on=true comp.makeup=9", -12), -6, 0.01);
  EXPECT_NEAR(settled_db("comp.on=false comp.makeup=9", -12), -12, 0.01);
}

TEST(Compressor, AttackAndReleaseAreTimeConstants) {
  const Signal output = through("comp.on=true comp.threshold=-20 comp.attack=50 comp.release=200",
                                steps({{-30, 100}, {0, 500}, {-30, 400}}));
  EXPECT_NEAR(db_at(output, 150), -10 * (1 - 1 / std::numbers::e), 0.1);
  // The release begins once the peak has been held for 12.5 ms.
  EXPECT_NEAR(db_at(output, 812.5), -30 - 10 / std::numbers::e, 0.1);
}

TEST(Compressor, WaitsBeforeItActs) {
  const char* const settings = "comp.on=true comp.threshold=-20 comp.attack=0.1 comp.wait=30";
  const Signal short_burst = steps({{-30, 50}, {0, 29}, {-30, 50}});
  EXPECT_EQ(through(settings, short_burst), short_burst);

  const Signal output = through(settings, steps({{-30, 50}, {0, 100}}));
  EXPECT_EQ(db_at(output, 79.5), 0);
  EXPECT_NEAR(db_at(output, 83), -10, 0.01);
}

constexpr const char* kLimiter = "comp.on=true comp.ratio=limit comp.threshold=-20 comp.release=5";
constexpr double kCeiling = 0.1;

TEST(Limiter, StopsALoneFullScaleSampleAtEveryPlaceInAPacket) {
  for (const int rate_hz : {8000, 44100, 96000}) {
    // Each comes long after the last has been forgotten, and one place later in its packet.
    const int spacing = samples_in(80, rate_hz) / 70 * 70 + 1;
    Signal input(70 * spacing);
    for (int place = 0; place < 70; ++place) {
      input[place * spacing] = place % 2 == 0 ? 1 : -1;
    }
    const Signal output = through(kLimiter, input, rate_hz);
    for (int place = 0; place < 70; ++place) {
      const double height = std::abs(output[place * spacing]);
      EXPECT_LE(height, kCeiling) << place;
      EXPECT_GT(height, kCeiling * 0.999) << place;
    }
  }
}

TEST(Limiter, PassesNothingOverTheThresholdWhateverElseIsSet) {
  const Signal input = bursts(1, kRateHz)[0];
  for (const char* others : {"trim=0", "comp.attack=200 comp.wait=100", "comp.knee=24",
                             "comp.release=3000", "gate.on=true gate.threshold=-10",
                             "gate.on=true gate.mode=lift gate.threshold=0 gate.attack=100"}) {
    for (const double threshold_db : {-60, -20, 0}) {
      const Signal output = through(
          fmt::format("{} trim=24 comp.threshold={} {}", kLimiter, threshold_db, others), input);
      EXPECT_LE(peak(output), to_gain(threshold_db)) << others << " at " << threshold_db;
    }
  }
}

TEST(Limiter, HoldsBothSidesOfALinkedPair) {
  Rig rig(kPair, on_every_channel(kLimiter) + direct_outs(2) + "ch.1.link=true ch.1.trim=24 " +
                     "ch.1.aux.1.level=off ch.1.pan=-1 ch.2.pan=1");
  const Signals outputs = rig.render(bursts(2, kRateHz));
  for (const int side : {0, 1}) {
    EXPECT_LE(peak(outputs[kPair.master().first + side]), kCeiling);
    EXPECT_GT(peak(outputs[kPair.master().first + side]), kCeiling * 0.999);
  }
}

TEST(Limiter, HoldsWithin50MillisecondsOfBeingAskedFor) {
  for (const char* before : {"comp.on=false", "comp.threshold=0", "comp.makeup=24",
                             "comp.ratio=1 comp.attack=200 comp.wait=100"}) {
    Rig rig(kPair, direct_outs(1) + on_every_channel(kLimiter) + on_every_channel(before));
    rig.play({noise(1, 0, 1000)});
    rig.set(on_every_channel(kLimiter) + "ch.1.comp.makeup=0");
    rig.play({noise(2, 0, samples_in(50))});
    EXPECT_LE(peak(rig.play({noise(3, 6, 5000)})[0]), kCeiling) << before;
  }
}

TEST(Limiter, HoldsWhileOtherControlsMove) {
  Rig rig(kPair, direct_outs(1) + on_every_channel(kLimiter));
  unsigned seed = 0;
  for (const char* change : {"trim=24", "comp.knee=24", "link=true", "comp.release=3000",
                             "comp.knee=0", "gate.on=true", "link=false", "comp.release=5",
                             "phase=true", "delay=500", "comp.wait=100", "comp.attack=200"}) {
    rig.set(on_every_channel(change));
    EXPECT_LE(peak(rig.play({noise(++seed, 0, 2000)})[0]), kCeiling) << change;
  }
}

TEST(Link, GivesBothSidesTheSameGain) {
  const Signal loud = bursts(1, kRateHz)[0];
  Signal quiet = loud;
  for (float& sample : quiet) {
    sample /= 16;
  }
  Rig rig(kPair,
          "ch.1.link=true ch.1.pan=-1 ch.2.pan=1 ch.1.gate.on=true ch.1.gate.hold=0 "
          "ch.1.gate.threshold=-30 ch.2.comp.on=true ch.2.comp.threshold=-25");
  const Signals outputs = rig.render({quiet, loud});
  Signal left = outputs[kPair.master().first];
  for (float& sample : left) {
    sample *= 16;
  }
  EXPECT_EQ(left, outputs[kPair.master().first + 1]);
  EXPECT_LT(rms(left), 0.9 * rms(loud));
}

TEST(Link, LeavesUnlinkedNeighboursApart) {
  const Signal quiet = noise(1, -30, 5000);
  Rig rig(kPair, direct_outs(2) + on_every_channel(kLimiter));
  EXPECT_EQ(rig.render({quiet, noise(2, 0, 5000)})[0], quiet);
}

constexpr const char* kQuickGate =
    "gate.on=true gate.threshold=-40 gate.unmute=6 gate.depth=30 gate.hold=0 gate.release=5";

// A low note whose level wanders between that gate's threshold and its unmute level.
Signal hovering(int samples) {
  Signal signal = tone(50, -37, samples);
  for (int sample = 0; sample < samples; ++sample) {
    signal[sample] *= static_cast<float>(to_gain(2.8 * std::sin(sample / 2000.0)));
  }
  return signal;
}

TEST(Gate, StaysOpenBetweenThresholdAndUnmute) {
  const Signal input = joined({steady(-30, 500), hovering(kRateHz)});
  EXPECT_EQ(through(kQuickGate, input), input);
}

TEST(Gate, StaysShutBetweenThresholdAndUnmute) {
  const Signal input = hovering(kRateHz);
  Signal wanted = input;
  for (float& sample : wanted) {
    sample *= static_cast<float>(to_gain(-30));
  }
  EXPECT_LT(peak_db(difference(through(kQuickGate, input), wanted)), peak_db(wanted) - 100);
}

TEST(Gate, KeepsTheFirstSampleOfADrumHitAtEveryPlaceInAPacket) {
  constexpr int kSpacing = 70 * 40 + 1;
  for (const int rate_hz : {44100, 96000}) {
    Signal input = steady(-60, 71 * kSpacing);
    for (int hit = 1; hit <= 70; ++hit) {
      input[hit * kSpacing] = 0.75f;
    }
    const Signal output = through(std::string(kQuickGate) + " gate.depth=90", input, rate_hz);
    for (int hit = 1; hit <= 70; ++hit) {
      EXPECT_NEAR(to_db(output[hit * kSpacing - 100]), -150, 0.01) << "it was not shut";
      EXPECT_EQ(output[hit * kSpacing], 0.75f) << hit;
    }
  }
}

TEST(Gate, AttacksHoldsAndReleasesInItsSetTimes) {
  const Signal output =
      through("gate.on=true gate.depth=40 gate.attack=50 gate.hold=100 gate.release=200",
              steps({{-60, 100}, {0, 100}, {-60, 400}}));
  EXPECT_NEAR(db_at(output, 90), -100, 0.01);
  EXPECT_NEAR(db_at(output, 125), -20, 2);
  EXPECT_EQ(db_at(output, 150), 0);
  EXPECT_NEAR(db_at(output, 299), -60, 0.01);
  EXPECT_NEAR(db_at(output, 400), -80, 0.5);
  EXPECT_NEAR(db_at(output, 503), -100, 0.01);
}

TEST(Gate, ExpandMultipliesTheDistanceBelowTheThresholdUpToTheDepth) {
  const char* const settings =
      "gate.on=true gate.mode=expand gate.threshold=-30 gate.ratio=3 gate.depth=30";
  EXPECT_NEAR(settled_db(settings, -20), -20, 0.01);
  EXPECT_NEAR(settled_db(settings, -40), -30 - 10 * 3, 0.01);
  EXPECT_NEAR(settled_db(settings, -60), -60 - 30, 0.01);
}

TEST(Gate, LiftDividesTheDistanceBelowTheThresholdUpToTheDepth) {
  const char* const settings =
      "gate.on=true gate.mode=lift gate.threshold=-30 gate.ratio=4 gate.depth=20";
  EXPECT_NEAR(settled_db(settings, -20), -20, 0.01);
  EXPECT_NEAR(settled_db(settings, -50), -30 - 20.0 / 4, 0.01);
  EXPECT_NEAR(settled_db(settings, -80), -80 + 20, 0.01);
}

TEST(Gate, LiftIsGoneBeforeADrumHit) {
  const Signal output = through("gate.on=true gate.mode=lift", steps({{-120, 300}, {0, 10}}));
  EXPECT_NEAR(db_at(output, 290), -85, 0.01);
  EXPECT_EQ(peak(output), 1);
}

}  // namespace
}  // namespace sigmix::reference
