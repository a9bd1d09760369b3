// Ballistics against the standards' burst tables, and loudness against EBU Tech 3341 and 3342.
#include "dsp/meters/meters.h"

#include <ebur128.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/meters/loudness.h"
#include "dsp/vector/instruction_set.h"
#include "tests/reference/signals.h"

namespace sigmix::dsp {
namespace {

using reference::joined;
using reference::samples_in;
using reference::Signal;
using reference::to_db;
using reference::tone;

constexpr int kMeteredLane = 11;

// What one kind of meter reads after each packet, in dB.
std::vector<double> watch(const Signal& signal, Row Levels::*kind, int rate_hz) {
  Meters meters(rate_hz);
  std::vector<double> readings;
  for (std::size_t first = 0; first < signal.size(); first += kPacketSamples) {
    BoardPacket audio{};
    for (std::size_t sample = 0; sample < kPacketSamples && first + sample < signal.size();
         ++sample) {
      audio[sample][kMeteredLane] = signal[first + sample];
    }
    meters.process(audio);
    Levels levels;
    meters.read(levels);
    readings.push_back(to_db(std::max((levels.*kind)[kMeteredLane], 0.0f)));
    EXPECT_EQ((levels.*kind)[kMeteredLane - 1], 0);
  }
  return readings;
}

class Ballistics : public testing::TestWithParam<int> {
 protected:
  static Signal burst(double time_ms, double freq_hz = 5000) {
    return tone(freq_hz, -10, samples_in(time_ms, GetParam()), GetParam());
  }
  static double highest_db(const Signal& signal, Row Levels::*kind) {
    return std::ranges::max(watch(signal, kind, GetParam()));
  }
  static double burst_db(Row Levels::*kind, double time_ms, double freq_hz = 5000) {
    return highest_db(burst(time_ms, freq_hz), kind) - highest_db(burst(1000, freq_hz), kind);
  }
  static double seconds_of(std::ptrdiff_t packets) {
    return static_cast<double>(packets) * kPacketSamples / GetParam();
  }
  static double seconds_to_fall(Row Levels::*kind, double by_db) {
    const auto readings = watch(joined({burst(500), Signal(4 * GetParam())}), kind, GetParam());
    const auto is_up = [&](double reading) { return reading > -10 - by_db; };
    return seconds_of(readings.rend() - std::find_if(readings.rbegin(), readings.rend(), is_up)) -
           0.5;
  }
};
INSTANTIATE_TEST_SUITE_P(Rates, Ballistics, testing::Values(44100, 48000, 96000));

TEST_P(Ballistics, TheBbcMeterMeetsItsTable) {
  EXPECT_NEAR(burst_db(&Levels::bbc, 100), 0, 0.5);
  EXPECT_NEAR(burst_db(&Levels::bbc, 10), -2, 0.5);
  EXPECT_NEAR(burst_db(&Levels::bbc, 5), -4, 0.75);
  EXPECT_NEAR(burst_db(&Levels::bbc, 1.5), -9, 1);
  EXPECT_NEAR(burst_db(&Levels::bbc, 0.5, 10000), -17, 2);
  EXPECT_NEAR(seconds_to_fall(&Levels::bbc, 24), 2.8, 0.05);
}

TEST_P(Ballistics, TheDinMeterMeetsItsTable) {
  EXPECT_NEAR(burst_db(&Levels::din, 100), 0, 0.1);
  EXPECT_NEAR(burst_db(&Levels::din, 10), -1, 0.3);
  EXPECT_NEAR(burst_db(&Levels::din, 5), -2, 0.3);
  EXPECT_NEAR(seconds_to_fall(&Levels::din, 20), 1.7, 0.05);
}

TEST_P(Ballistics, TheVuMeterArrivesIn300MsAndOvershootsALittle) {
  const std::vector<double> readings = watch(burst(2000, 997), &Levels::vu, GetParam());
  const auto has_arrived = [&](double reading) { return reading >= readings[1000] + to_db(0.99); };
  EXPECT_NEAR(seconds_of(std::ranges::find_if(readings, has_arrived) - readings.begin()), 0.3,
              0.01);
  const double overshoot_db = std::ranges::max(readings) - readings[1000];
  EXPECT_GT(overshoot_db, to_db(1.01));
  EXPECT_LT(overshoot_db, to_db(1.015));
}

TEST_P(Ballistics, ASteadySineReadsItsPeakOnEveryMeterAndInstructionSet) {
  for (const std::string& set : instruction_sets()) {
    use_instruction_set(set);
    for (const auto kind : {&Levels::peak, &Levels::bbc, &Levels::din, &Levels::vu}) {
      EXPECT_NEAR(watch(burst(2000, 997), kind, GetParam())[1000], -10, 0.05) << set;
    }
  }
  use_instruction_set(instruction_sets().front());
}

TEST(Meters, ThePeakCatchesOneSampleAndAnAbsurdOneIsForgotten) {
  Signal signal = reference::impulse(100, 30 * 44100);
  signal[300] = 3e38f;
  const std::vector<double> peaks = watch(signal, &Levels::peak, 44100);
  EXPECT_EQ(peaks[1], 0);
  EXPECT_EQ(peaks[2], -HUGE_VAL);
  for (const auto kind : {&Levels::bbc, &Levels::din, &Levels::vu}) {
    EXPECT_LT(watch(signal, kind, 44100).back(), -120);
  }
}

Signal in_stereo(const Signal& left, const Signal& right) {
  Signal frames;
  for (std::size_t frame = 0; frame < left.size(); ++frame) {
    frames.insert(frames.end(), {left[frame], right[frame]});
  }
  return frames;
}

Loudness loudness_of(const Signal& both_sides) {
  Loudness loudness(48000);
  loudness.add(in_stereo(both_sides, both_sides));
  return loudness;
}

TEST(Loudness, MeetsTheEbusTestTones) {
  const auto kilohertz = [](double level_db, int seconds) {
    return tone(1000, level_db, seconds * 48000, 48000);
  };
  const Loudness steady = loudness_of(kilohertz(-23, 5));
  EXPECT_NEAR(steady.momentary_lufs(), -23, 0.1);
  EXPECT_NEAR(steady.short_term_lufs(), -23, 0.1);
  EXPECT_NEAR(steady.integrated_lufs(), -23, 0.1);
  EXPECT_NEAR(loudness_of(joined({kilohertz(-36, 5), kilohertz(-23, 30)})).integrated_lufs(), -23,
              0.1);
  EXPECT_NEAR(loudness_of(joined({kilohertz(-20, 20), kilohertz(-30, 20)})).range_lu(), 10, 1);
  EXPECT_EQ(loudness_of(Signal(48000)).integrated_lufs(), -HUGE_VAL);
}

TEST(Loudness, TruePeakSeesBetweenTheSamples) {
  Signal quarter_rate(48000);
  for (int sample = 0; sample < 48000; ++sample) {
    const double fade = std::min(sample / 1000.0, 1.0);
    quarter_rate[sample] =
        static_cast<float>(fade * 0.5 * std::sin((sample + 0.5) * std::numbers::pi / 2));
  }
  EXPECT_NEAR(reference::peak_db(quarter_rate), -9.03, 0.01);
  EXPECT_NEAR(loudness_of(quarter_rate).true_peak_db(), -6.02, 0.2);
}

TEST(Loudness, SkippingQuietStretchesFindsWhatTheLibraryFindsInTheWhole) {
  for (unsigned seed = 1; seed <= 60; ++seed) {
    const int rate_hz = std::array{44100, 96000, 192000}[seed % 3];
    Signal frames =
        in_stereo(reference::noise(seed, -6, 4000), reference::noise(seed + 99, -6, 4000));
    frames[frames.size() - seed] = seed % 2 == 0 ? 0.95f : 0;
    ebur128_state* whole = ebur128_init(2, rate_hz, EBUR128_MODE_TRUE_PEAK);
    ebur128_add_frames_float(whole, frames.data(), 4000);
    std::array<double, 2> peaks{};
    ebur128_true_peak(whole, 0, peaks.data());
    ebur128_true_peak(whole, 1, &peaks[1]);
    ebur128_destroy(&whole);

    Loudness loudness(rate_hz);
    for (std::span<const float> rest = frames; !rest.empty();) {
      const std::size_t count = std::min<std::size_t>(2 * seed * seed, rest.size());
      loudness.add(rest.first(count));
      rest = rest.subspan(count);
    }
    EXPECT_NEAR(loudness.true_peak_db(), to_db(std::ranges::max(peaks)), 1e-6) << seed;
  }
}

}  // namespace
}  // namespace sigmix::dsp
