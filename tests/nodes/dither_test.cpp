// What leaves the outputs at a fixed word length.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr nodes::Machine kMachine{.channels = 1, .auxes = 1};
constexpr float kStep = 0x1p-15f;  // at 16 bits

// Rounding adds 1/12 of a step squared, and triangular dither twice as much.
constexpr double kNoiseRms = kStep / 2;

Signal dithered(const Signal& input, const char* dither = "tpdf", int bits = 16) {
  const std::string format = fmt::format("aux.1.bits={} aux.1.dither={}", bits, dither);
  return Rig(kMachine, direct_outs(1) + format).render({input})[0];
}

// The amplitude at each frequency, with the powers of each tenth of a second averaged.
std::vector<double> amplitudes(const Signal& signal, const std::vector<double>& freqs_hz) {
  constexpr int kBlock = kRateHz / 10;
  const int blocks = static_cast<int>(signal.size()) / kBlock;
  std::vector<double> levels(freqs_hz.size());
  for (int block = 0; block < blocks; ++block) {
    const auto magnitudes = spectrum(part(signal, block * kBlock, kBlock), freqs_hz, kRateHz);
    for (std::size_t index = 0; index < levels.size(); ++index) {
      levels[index] = std::hypot(levels[index], magnitudes[index] * 2 / kBlock / std::sqrt(blocks));
    }
  }
  return levels;
}

// What amplitudes() makes of white noise at kNoiseRms.
double noise_floor_db() { return to_db(2 * kNoiseRms / std::sqrt(kRateHz / 10.0)); }

TEST(Dither, AToneAtMinus100DecibelsSurvivesWithNoHarmonicAboveTheNoise) {
  std::vector<double> partials_hz;
  for (int partial = 1; partial <= 20; ++partial) {
    partials_hz.push_back(1000 * partial);
  }
  const auto levels = amplitudes(dithered(tone(1000, -100, 20 * kRateHz)), partials_hz);
  const double harmonic_db = to_db(*std::max_element(levels.begin() + 1, levels.end()));
  EXPECT_NEAR(to_db(levels[0]), -100, 0.1);
  // The mean of 200 powers has a standard deviation of 0.3 dB.
  EXPECT_LT(harmonic_db, noise_floor_db() + 1);
  RecordProperty("tone_db", std::to_string(to_db(levels[0])));
  RecordProperty("harmonic_over_floor_db", std::to_string(harmonic_db - noise_floor_db()));
}

TEST(Dither, SwitchedOffItRoundsToTheNearestStep) {
  EXPECT_EQ(dithered({0.4f * kStep, 0.6f * kStep, -0.4f * kStep, -100.6f * kStep}, "off"),
            (Signal{0, kStep, 0, -101 * kStep}));
}

TEST(Dither, TheNoiseDoesNotDependOnTheSignal) {
  constexpr int kSamples = 100000;
  std::vector<Signal> inputs = {tone(1000, -100, kSamples), noise(1, -6, kSamples)};
  for (const float steps : {0.0f, 0.25f, 0.5f, 20000.75f}) {
    inputs.emplace_back(kSamples, steps * kStep);
  }
  double worst_db = 0;
  for (const Signal& input : inputs) {
    const Signal error = difference(dithered(input), input);
    EXPECT_NEAR(to_db(rms(error) / kNoiseRms), 0, 0.1);
    // Five standard deviations. With a steady input, this is the error's mean.
    if (peak(input) > 0) {
      EXPECT_NEAR(correlation(error, input), 0, 5 / std::sqrt(kSamples));
    }
    worst_db = std::max(worst_db, std::abs(to_db(rms(error) / kNoiseRms)));
  }
  RecordProperty("worst_db", std::to_string(worst_db));
}

TEST(Dither, TheNoiseIsWhiteAndIndependentBetweenOutputs) {
  constexpr int kSamples = 100000;
  const double chance = 5 / std::sqrt(kSamples);
  const Signals outputs =
      Rig(kMachine, "aux.1.bits=16 monitor.bits=16 master.bits=16").render({Signal(kSamples + 70)});
  for (std::size_t one = 0; one < outputs.size(); ++one) {
    for (std::size_t other = 0; other < outputs.size(); ++other) {
      for (const int lag : {one == other ? 2 : 0, 1, 16, 70}) {
        EXPECT_NEAR(
            correlation(part(outputs[one], 0, kSamples), part(outputs[other], lag, kSamples)), 0,
            chance)
            << one << " and " << other << ", " << lag << " apart";
      }
    }
  }
}

TEST(Dither, EveryWordLengthGivesWholeStepsAndHalfAStepOfNoise) {
  const Signal input = noise(1, -1, 20000);
  for (int bits = 16; bits <= 24; ++bits) {
    const double step = std::ldexp(1, 1 - bits);
    const auto is_whole = [&](float sample) { return sample / step == std::round(sample / step); };
    EXPECT_TRUE(std::ranges::all_of(dithered(input, "shaped", bits), is_whole)) << bits;
    const Signal output = dithered(input, "tpdf", bits);
    EXPECT_TRUE(std::ranges::all_of(output, is_whole)) << bits;
    EXPECT_NEAR(rms(difference(output, input)) / step, 0.5, 0.01) << bits;
  }
}

TEST(Dither, OutputsSaturateAndNeverWrap) {
  for (const char* dither : {"off", "tpdf", "shaped"}) {
    for (const int bits : {16, 24}) {
      const float top = 1 - std::ldexp(1.0f, 1 - bits);
      const Signal output = dithered({1.01f, -1.01f, 3, -3, 1e15f, -1e15f, 0}, dither, bits);
      EXPECT_EQ(Signal(output.begin(), output.end() - 1), (Signal{top, -1, top, -1, top, -1}));
      EXPECT_LE(std::abs(output.back()), 6 * kStep) << dither << " did not recover";
    }
  }
}

TEST(Dither, ShapedNoiseMovesAwayFrom4kHzAndKeepsTheTone) {
  const auto levels =
      amplitudes(dithered(tone(1000, -100, 5 * kRateHz), "shaped"), {1000, 3000, 4000, 20000});
  EXPECT_NEAR(to_db(levels[0]), -100, 0.1);
  EXPECT_LT(to_db(levels[1]), noise_floor_db() - 10);
  EXPECT_LT(to_db(levels[2]), noise_floor_db() - 12);
  EXPECT_GT(to_db(levels[3]), noise_floor_db());
}

}  // namespace
}  // namespace sigmix::reference
