// The generator's signals, against their formulas.
#include "dsp/effects/generator.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "tests/reference/signals.h"

namespace sigmix::dsp {
namespace {

using Kind = Generator::Kind;
constexpr int kTestRateHz = 48000;

reference::Signal generated(const Generator::Settings& settings, int samples) {
  Generator generator;
  generator.start(settings, {});
  reference::Signal signal;
  for (Packet packet; std::ssize(signal) < samples;) {
    generator.process({}, packet);
    signal.insert(signal.end(), packet.begin(), packet.begin() + kPacketSamples);
  }
  signal.resize(samples);
  return signal;
}

TEST(Generator, ItsSineHasNoiseAndDistortionBelowMinus140Decibels) {
  for (const double freq_hz : {1.0, 20.0, 997.0, 23'900.0}) {
    const reference::Signal sine = generated({Kind::kSine, kTestRateHz, freq_hz}, kTestRateHz);
    const double error_db = reference::peak_db(
        reference::difference(sine, reference::tone(freq_hz, 0, kTestRateHz, kTestRateHz)));
    EXPECT_LT(error_db, -140) << freq_hz;
  }
}

TEST(Oscillator, HoldsItsLevelAndItsPhaseForHours) {
  constexpr int kLowRateHz = 8000;
  Oscillator oscillator(997.0 / kLowRateHz);
  for (int sample = 0; sample < 3 * 3600 * kLowRateHz; ++sample) {
    oscillator.next();
  }
  for (int sample = 0; sample < 2000; ++sample) {
    ASSERT_NEAR(oscillator.next(), std::sin(2 * std::numbers::pi * 997 * sample / kLowRateHz),
                1e-7);
  }
}

TEST(Generator, ItsNoisesHaveThePowerOfASineAndTheirSlopes) {
  constexpr int kStretch = 4096;
  constexpr int kStretches = 100;
  for (const auto& [kind, db_a_decade] : {std::pair{Kind::kWhite, 0}, {Kind::kPink, -10}}) {
    const reference::Signal noise = generated({kind, kTestRateHz}, kStretch * kStretches);
    EXPECT_NEAR(reference::to_db(reference::rms(noise)), -3.01, 0.3);
    const auto level_db = [&](double freq_hz) {
      double power = 0;
      for (int stretch = 0; stretch < kStretches; ++stretch) {
        for (const double gain : reference::spectrum(
                 reference::part(noise, stretch * kStretch, kStretch),
                 reference::log_spaced(freq_hz / 1.15, freq_hz * 1.15, 6), kTestRateHz)) {
          power += gain * gain;
        }
      }
      return 10 * std::log10(power);
    };
    const double middle_db = level_db(1700);
    EXPECT_NEAR(level_db(170) - middle_db, -db_a_decade, 0.8);
    EXPECT_NEAR(level_db(17'000) - middle_db, db_a_decade, 0.8);
  }
}

TEST(Generator, ItsSweepGoesByEqualRatios) {
  const reference::Signal sweep =
      generated({Kind::kSweep, kTestRateHz, 20, 20'000, 3 * kTestRateHz}, 3 * kTestRateHz);
  for (int decade = 0; decade < 3; ++decade) {
    int crossings = 0;
    for (int now = decade * kTestRateHz + 1; now < (decade + 1) * kTestRateHz; ++now) {
      crossings += sweep[now - 1] <= 0 && sweep[now] > 0 ? 1 : 0;
    }
    EXPECT_NEAR(crossings, 180 * std::pow(10, decade) / std::log(10), 1.5);
  }
}

TEST(Generator, ItsImpulsesAndBurstsComeOnceAPeriod) {
  using reference::joined;
  const reference::Signal pulse = reference::impulse(0, 100);
  EXPECT_EQ(generated({.kind = Kind::kImpulse, .rate_hz = kTestRateHz, .period_samples = 100}, 200),
            joined({pulse, pulse}));
  const reference::Signal burst =
      joined({reference::tone(1000, 0, 96, kTestRateHz), reference::Signal(404)});
  const reference::Signal got = generated({Kind::kBurst, kTestRateHz, 1000, 0, 500, 96}, 1000);
  EXPECT_LT(reference::peak(reference::difference(got, joined({burst, burst}))), 1e-6);
}

TEST(Generator, ItsNotesHaveTheirPitchesAttackAndDecay) {
  constexpr int kNote = kTestRateHz / 2;
  const reference::Signal notes = generated(
      {Kind::kNotes, kTestRateHz, 1000, 0, kNote, 0, 4800, kNote, {0, Generator::kRest, 12}},
      3 * kNote);
  const auto level_db = [&](int now) {
    return reference::peak_db(reference::part(notes, now - 12, 24));
  };
  EXPECT_NEAR(level_db(2400), -6.02, 0.1);
  EXPECT_NEAR(level_db(4800), 0, 0.1);
  EXPECT_NEAR(level_db(4800 + kNote / 2), -30, 0.1);
  EXPECT_EQ(reference::peak(reference::part(notes, kNote, kNote)), 0);
  EXPECT_GT(reference::correlation(reference::part(notes, 2 * kNote + 4800, 480),
                                   reference::tone(2000, 0, 480, kTestRateHz)),
            0.99);
}

}  // namespace
}  // namespace sigmix::dsp
