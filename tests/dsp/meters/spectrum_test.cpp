#include "dsp/meters/spectrum.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sigmix::dsp {
namespace {

struct Sine {
  double freq_hz;
  double level_db;
};

std::vector<double> sines(const std::vector<Sine>& parts, double seconds, int rate_hz) {
  std::vector<double> samples(static_cast<std::size_t>(seconds * rate_hz));
  for (const auto& [freq_hz, level_db] : parts) {
    const double gain = std::pow(10, level_db / 20);
    for (std::size_t index = 0; index < samples.size(); ++index) {
      const double turns = std::fmod(freq_hz * static_cast<double>(index), rate_hz) / rate_hz;
      samples[index] += gain * std::sin(2 * std::numbers::pi * turns);
    }
  }
  return samples;
}

SpectrumSummary summarise(const std::vector<double>& samples, int rate_hz, double top_hz = 20000) {
  SpectrumSummary summary;
  for (const SpectrumFrame& frame : Spectrum(rate_hz, top_hz).add(samples)) {
    summary.add(frame);
  }
  return summary;
}

int band_of(double freq_hz, double top_hz = 20000) {
  return static_cast<int>(std::lround(511 * std::log(1000 * freq_hz / top_hz) / std::log(1000)));
}

TEST(Spectrum, AFullScaleSineReadsZeroInItsBandAtAnyFrequencyAndRate) {
  for (const int rate_hz : {44100, 48000, 192000}) {
    for (double freq_hz = 41; freq_hz < 20000; freq_hz *= 1.83) {
      const auto levels = summarise(sines({{freq_hz, 0}}, 0.5, rate_hz), rate_hz).average_db();
      EXPECT_NEAR(levels[band_of(freq_hz)], 0, 0.01) << freq_hz << " Hz at " << rate_hz;
      EXPECT_LT(std::ranges::max(levels), 0.01);
    }
  }
}

TEST(Spectrum, AToneAtMinus170StandsClearBesideOneAtFullScale) {
  const auto levels = summarise(sines({{1000, 0}, {1200, -170}}, 1, 48000), 48000).average_db();
  EXPECT_NEAR(levels[band_of(1200)], -170, 0.3);
  for (int band = 0; band < kBands; ++band) {
    if (band < band_of(940) || band > band_of(1240)) {
      EXPECT_LT(levels[band], -185) << band;
    }
  }
}

TEST(Spectrum, TheLowerScalesResolveWhatTheFirstCannotAndFoldNothingDown) {
  for (const double top_hz : {2000, 200}) {
    const double low_hz = top_hz / 200;
    // The last two lie where a poor decimator would bring them into view.
    const std::vector<double> samples = sines(
        {{low_hz, -6}, {1.6 * low_hz, -6}, {0.99 * top_hz, -20}, {1.3 * top_hz, 0}, {3900, 0}},
        4400 / top_hz, 8800);
    const auto levels = summarise(samples, 8800, top_hz).average_db();
    EXPECT_NEAR(levels[band_of(low_hz, top_hz)], -6, 0.05);
    EXPECT_NEAR(levels[band_of(1.6 * low_hz, top_hz)], -6, 0.05);
    EXPECT_LT(levels[band_of(1.3 * low_hz, top_hz)], -50);
    EXPECT_NEAR(levels[band_of(0.99 * top_hz, top_hz)], -20, 0.05);
    for (int band = band_of(3 * low_hz, top_hz); band < band_of(0.96 * top_hz, top_hz); ++band) {
      EXPECT_LT(levels[band], -180) << band;
    }
  }
}

TEST(Spectrum, FramesComeTenASecondHoweverTheSamplesArrive) {
  const std::vector<double> samples = sines({{440, -3}}, 2, 44100);
  const std::vector<SpectrumFrame> at_once = Spectrum(44100, 2000).add(samples);
  ASSERT_EQ(at_once.size(), 20U);
  Spectrum spectrum(44100, 2000);
  std::vector<SpectrumFrame> in_pieces;
  for (std::size_t first = 0; first < samples.size(); first += 70) {
    std::ranges::copy(spectrum.add(std::span(samples).subspan(first, 70)),
                      back_inserter(in_pieces));
  }
  ASSERT_EQ(in_pieces.size(), 20U);
  EXPECT_EQ(in_pieces.back().seconds, at_once.back().seconds);
  EXPECT_NEAR(in_pieces.back().level_db[400], at_once.back().level_db[400], 1e-3);
}

TEST(Spectrum, AClickIsFoundAtItsTimeAndLevelWhereverItFallsBetweenFrames) {
  std::vector<double> totals_db;
  for (int position = 44100; position < 44100 + 4410; position += 311) {
    std::vector<double> samples(2 * 44100);
    samples[position] = 1;
    const SpectrumSummary summary = summarise(samples, 44100);
    EXPECT_NEAR(summary.peak_seconds()[300], position / 44100.0, 0.051);
    totals_db.push_back(summary.average_db()[300]);
  }
  EXPECT_LT(std::ranges::max(totals_db) - std::ranges::min(totals_db), 0.2);
}

TEST(Spectrum, BandsPastHalfTheRateAreEmpty) {
  const auto levels = summarise(sines({{3900, 0}}, 2, 8000), 8000).average_db();
  EXPECT_NEAR(levels[band_of(3900)], 0, 0.01);
  EXPECT_EQ(levels[band_of(4100)], -200);
}

}  // namespace
}  // namespace sigmix::dsp
