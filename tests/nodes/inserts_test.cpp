// The transversal filter, word length and the companders, against their definitions.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "dsp/vector/instruction_set.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr int kLinkRateHz = 32000;

Signal inserted(const std::string& settings, const Signal& input, int rate_hz = kLinkRateHz) {
  return Rig({1, 1, rate_hz}, direct_outs(1) + settings).render({input})[0];
}

TEST(Transversal, IsDirectConvolutionAtAnyLengthOnEveryInstructionSet) {
  const Signal input = noise(1, -6, 1500);
  for (const int count : {1, 2, 69, 71, 1024}) {
    const Signal taps = noise(count, -20, count);
    Signal wanted(input.size());
    for (int now = 0; now < std::ssize(input); ++now) {
      double sum = 0;
      for (int age = 0; age < count && age <= now; ++age) {
        sum += double{taps[age]} * input[now - age];
      }
      wanted[now] = static_cast<float>(sum);
    }
    for (const std::string& name : dsp::instruction_sets()) {
      dsp::use_instruction_set(name);
      const Signal got = inserted("ch.1.fir.taps=" + taps_value(taps), input);
      EXPECT_LT(peak_db(difference(got, wanted)), -105) << count << " taps, " << name;
    }
  }
  dsp::use_instruction_set(dsp::instruction_sets().front());
}

TEST(Inserts, GoInAndOutAndAreExchangedWithoutAClick) {
  Rig rig({1, 1}, "ch.1.pan=-1");
  const std::string late = "ch.1.fir.taps=" + taps_value(impulse(500, 1024));
  EXPECT_LT(
      worst_click_db(rig, {late, "ch.1.fir.taps=[-1]", late, "ch.1.fir.on=off", "ch.1.fir.on=on",
                           "ch.1.fir.taps=off", "ch.1.word.bits=16", "ch.1.word.mode=dither",
                           "ch.1.word.bits=off", "ch.1.compander.system=nicam2",
                           "ch.1.compander.emphasis=on", "ch.1.compander.passes=2",
                           "ch.1.compander.system=nicam3", "ch.1.compander.system=off"}),
      -60);
}

TEST(Inserts, AChangeLandsExactlyWithin50MillisecondsAndOffIsUntouched) {
  const Signals input = {noise(1, -10, 4900)};
  const int landed = samples_in(50, kLinkRateHz);
  for (const std::string settings :
       {"ch.1.fir.taps=[0.5;0.25]", "ch.1.word.bits=6 ch.1.word.mode=dither",
        "ch.1.compander.system=tdf"}) {
    Rig moved({1, 1, kLinkRateHz}, direct_outs(1));
    Rig still({1, 1, kLinkRateHz}, direct_outs(1) + settings);
    moved.set(settings);
    EXPECT_EQ(slice(moved.play(input), landed, 3000)[0], slice(still.play(input), landed, 3000)[0])
        << settings;
    moved.set("ch.1.fir.taps=off ch.1.word.bits=off ch.1.compander.system=off");
    EXPECT_EQ(slice(moved.render(input), landed, 3000)[0], slice(input, landed, 3000)[0]);
  }
}

TEST(WordLength, TruncatesOrRoundsToItsStepAndSaturates) {
  const Signal input = noise(1, 1, 1000);
  for (const int bits : {4, 11, 24}) {
    const double steps = std::exp2(bits - 1);
    const Signal truncated = inserted(fmt::format("ch.1.word.bits={}", bits), input);
    const Signal rounded =
        inserted(fmt::format("ch.1.word.bits={} ch.1.word.mode=round", bits), input);
    for (std::size_t now = 0; now < input.size(); ++now) {
      ASSERT_EQ(truncated[now] * steps,
                std::clamp(std::floor(input[now] * steps), -steps, steps - 1));
      ASSERT_EQ(rounded[now] * steps, std::clamp(std::rint(input[now] * steps), -steps, steps - 1));
    }
  }
}

TEST(WordLength, DitherCarriesAToneOfUnderHalfAStepAndDiffersBetweenChannels) {
  const Signal input = tone(1000, -54, 64'000, kLinkRateHz);
  const Signals out =
      Rig({2, 2, kLinkRateHz}, direct_outs(2) + "ch.*.word.bits=8 ch.*.word.mode=dither")
          .render({input, input});
  const std::array<double, 1> freq_hz = {1000};
  EXPECT_NEAR(to_db(spectrum(out[0], freq_hz, kLinkRateHz)[0] / 32'000), -54, 0.3);
  EXPECT_NEAR(rms(difference(out[0], input)), 0.5 / 128, 0.01 / 128);
  EXPECT_NEAR(correlation(difference(out[0], input), difference(out[1], input)), 0, 0.02);
}

// Whole steps of the word, with a new level every 20 samples, and the words at which ranges change.
Signal words_at_every_level(int bits) {
  const double steps = std::exp2(bits - 1);
  Signal signal = noise(5, 0, 6400);
  for (int now = 0; now < std::ssize(signal); ++now) {
    signal[now] =
        static_cast<float>(std::floor(signal[now] * steps / (1 << now / 20 * 7 % 8)) / steps);
  }
  for (const int word : {511, 512, -512, -513, 1024, -2048, -2049, 4095}) {
    signal.insert(signal.end(), 32, static_cast<float>(word / steps));
  }
  return signal;
}

struct CodecRule {
  const char* system;
  int bits;
  int block;
  int first_doubling;  // the magnitude from which a bit is dropped
};

TEST(Compander, EachSystemMatchesItsRuleBitForBitAndAddsNoDelay) {
  for (const auto [system, bits, block, first_doubling] : {CodecRule{"nicam3", 14, 32, 512},
                                                           {"nicam1", 13, 32, 512},
                                                           {"nicam2", 14, 32, 1024},
                                                           {"tdf", 14, 32, 256},
                                                           {"j41", 14, 1, 256},
                                                           {"rai", 14, 1, 128}}) {
    const double steps = std::exp2(bits - 1);
    const Signal input = words_at_every_level(bits);
    const Signal got = inserted(fmt::format("ch.1.compander.system={}", system), input);
    for (int first = 0; first < std::ssize(input); first += block) {
      double step = 1;
      for (const float sample : part(input, first, block)) {
        while ((sample < 0 ? -sample * steps - 1 : sample * steps) >= first_doubling * step) {
          step *= 2;
        }
      }
      for (int now = first; now < first + block; ++now) {
        ASSERT_EQ(got[now] * steps, std::floor(input[now] * steps / step) * step)
            << system << " at " << now;
      }
    }
  }
}

TEST(Compander, ItsEmphasisFollowsJ17) {
  const auto loss_db = [](double freq_hz) {
    const double squared = std::pow(2 * std::numbers::pi * freq_hz / 3000, 2);
    return 10 * std::log10((75 + squared) / (1 + squared));
  };
  for (const int rate_hz : {32000, 44100, 48000, 96000}) {
    const auto [b0, b1, a1] =
        dsp::Compander::design(dsp::Compander::System::kJ41, true, 1, rate_hz).emphasis;
    for (const double freq_hz : log_spaced(20, 15000, 60)) {
      const std::complex<double> delay = std::polar(1.0, -2 * std::numbers::pi * freq_hz / rate_hz);
      const double gain = std::abs((double{b0} + double{b1} * delay) / (1.0 + double{a1} * delay));
      EXPECT_NEAR(to_db(gain), loss_db(800) - 6.5 - loss_db(freq_hz), 0.1)
          << freq_hz << " at " << rate_hz;
    }
  }
}

TEST(Compander, EmphasisIsUndoneAndLoudTrebleIsLimitedAndNotClipped) {
  const std::string settings = "ch.1.compander.system=nicam3 ch.1.compander.emphasis=on";
  const Signal quiet = noise(1, -20, 3200);
  EXPECT_LT(to_db(rms(difference(inserted(settings, quiet), quiet))), -60);

  // At 11 kHz the emphasis adds 6 dB.
  const Signal limited = inserted(settings, tone(11'000, -1, 6400, kLinkRateHz));
  const std::vector<double> levels =
      spectrum(last(limited, 3200), std::array{11'000.0, 1000.0}, kLinkRateHz);
  EXPECT_NEAR(to_db(levels[0] / 1600), -6, 0.3);
  EXPECT_LT(to_db(levels[1] / levels[0]), -50) << "the third harmonic, folded back";
}

TEST(Compander, EachCodecInTandemAddsItsNoise) {
  const Signal input = noise(1, -3, 32'000);
  double last_db = -200;
  for (const int passes : {1, 2, 4, 8}) {
    const Signal out = inserted(
        fmt::format("ch.1.compander.system=nicam3 ch.1.compander.passes={}", passes), input);
    const double error_db = to_db(rms(difference(out, input)));
    EXPECT_GT(error_db, last_db + 2.5) << passes;
    EXPECT_LT(error_db, to_db(passes * 16.0 / 8192)) << passes;
    last_db = error_db;
  }
}

}  // namespace
}  // namespace sigmix::reference
