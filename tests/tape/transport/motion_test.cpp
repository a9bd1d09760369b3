// Varispeed and loops, by arithmetic and by spectrum.
#include "tape/transport/motion.h"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "tape/edit/edit_list.h"
#include "tape/transport/play_head.h"
#include "tests/reference/signals.h"
#include "tests/tape/reels.h"

namespace sigmix::tape {
namespace {

constexpr int kMotionRateHz = 44100;
using Wave = std::function<double(double frame)>;

class WaveTracks : public Multitrack {
 public:
  explicit WaveTracks(Wave wave) : wave_(std::move(wave)) {}

  void read(Frames first_frame, int /*first_track*/, Planes out) override {
    for (int frame = 0; frame < out.frames; ++frame) {
      out[0][frame] = static_cast<float>(wave_(static_cast<double>(first_frame + frame)));
    }
  }

 private:
  Wave wave_;
};

Wave sine_of(double freq_hz) {
  return [=](double frame) {
    return std::sin(2 * std::numbers::pi * freq_hz * frame / kMotionRateHz);
  };
}

double ones(double /*frame*/) { return 1; }

Motion moving(Frames frame, double speed) {
  Motion motion(kMotionRateHz);
  motion.locate(frame * kFrameTicks);
  motion.start(std::llround(speed * kFrameTicks));
  return motion;
}

// Until it stops, or for that many.
tests::Samples played(Motion& motion, const Course& course, const Wave& wave,
                      std::size_t most_samples, Quality quality = Quality::kLinear) {
  WaveTracks audio(wave);
  PlayHead head(1, 4);
  Passage passage{};
  std::vector<dsp::Packet> packets(1);
  tests::Samples samples;
  while (!motion.has_stopped() && samples.size() < most_samples) {
    motion.advance(course, passage);
    head.play(passage, audio, 1, quality, packets);
    samples.insert(samples.end(), packets[0].begin(), packets[0].begin() + passage.samples);
  }
  return samples;
}

// Of what differs from the tone at its new pitch, or from silence if that is above half the rate.
double error_db(double freq_hz, double speed, Quality quality) {
  constexpr Frames kStart = 100'000;
  Motion motion = moving(kStart, speed);
  const tests::Samples samples = played(motion, {}, sine_of(freq_hz), 700, quality);
  const bool is_audible = freq_hz * std::abs(speed) < kMotionRateHz / 2.0;
  double worst = 0;
  for (int sample = 0; sample < std::ssize(samples); ++sample) {
    worst = std::max(worst, std::abs(samples[sample] -
                                     (is_audible ? sine_of(freq_hz)(kStart + speed * sample) : 0)));
  }
  return reference::to_db(worst);
}

TEST(Varispeed, BandLimitedIsWithin80DbOfTheIdealUpToFourTimesNormalSpeed) {
  for (const double speed : {0.5, 0.73, 0.999, 1.001, 1.37, 2.0, -1.5, 1.0 / 64, 4.0}) {
    const double top_hz = kMotionRateHz / 2.0 / std::max(std::abs(speed), 1.0);
    for (const double share : {0.005, 0.3, 0.9, 1.0005, 1.1, 1.5, 1.95}) {
      if (share * top_hz < kMotionRateHz / 2.0) {
        EXPECT_LT(error_db(share * top_hz, speed, Quality::kBandLimited), -80)
            << speed << " " << share;
      }
    }
  }
}

TEST(Varispeed, LinearJoinsTheSamplesWithStraightLines) {
  Motion motion = moving(10, 0.25);
  const tests::Samples samples = played(
      motion, {}, [](double frame) { return frame * frame; }, 70);
  EXPECT_EQ(tests::slice(samples, 0, 6), (tests::Samples{100, 105.25, 110.5, 115.75, 121, 126.75}));
  EXPECT_GT(error_db(10'000, 0.73, Quality::kLinear), -20);
}

TEST(Varispeed, ChangesSmoothlyEvenFromForwardsToBackwards) {
  Motion motion = moving(100'000, 2);
  tests::Samples places = played(
      motion, {}, [](double frame) { return frame - 100'000; }, 70);
  motion.glide_to(-2 * kFrameTicks);
  const tests::Samples later = played(
      motion, {}, [](double frame) { return frame - 100'000; }, 7000);
  places.insert(places.end(), later.begin(), later.end());
  for (std::size_t sample = 2; sample < places.size(); ++sample) {
    ASSERT_NEAR(places[sample] - places[sample - 1], places[sample - 1] - places[sample - 2],
                0.003);
  }
  EXPECT_EQ(motion.speed(), -2 * kFrameTicks);
}

TEST(Loop, AThousandAtPointSevenThreeEndWhereArithmeticSays) {
  constexpr Frames kFrom = 5000;
  constexpr Frames kLength = 1237;
  for (const Loop& times :
       {Loop{}, Loop{.crossfade = 441}, Loop{.pause = 100, .fade_in = 50, .fade_out = 300}}) {
    Course course{100'000, 1, times};
    course.loop.from = kFrom;
    course.loop.to = kFrom + kLength;
    Motion motion = moving(kFrom, 0.73);
    Passage passage{};
    std::int64_t samples = 0;
    for (; motion.wraps() < 1000 || samples < 1000 * (times.pause + kLength * 100 / 73 + 1);
         samples += 70) {
      motion.advance(course, passage);
    }
    EXPECT_EQ(motion.position(),
              (kFrom - 1000 * kLength) * kFrameTicks + (samples - 1000 * times.pause) * 730'000);
  }
}

TEST(Loop, ItsFadesAreOnePoleAndLastAsLongAtAnySpeed) {
  constexpr int kIn = 400;
  constexpr int kOut = 1000;
  constexpr int kPause = 250;
  for (const double speed : {0.5, 1.0, 2.0, -4.0}) {
    const Course course{100'000, 1, {20'000, 30'000, 0, kPause, kIn, kOut}};
    Motion motion = moving(25'000, speed);
    const tests::Samples gains = played(motion, course, ones, 15'000);
    const auto wrap = static_cast<int>(5000 / std::abs(speed)) + (speed < 0 ? 1 : 0);
    EXPECT_EQ(gains[wrap - kOut - 1], 1) << speed;
    EXPECT_EQ(tests::slice(gains, wrap, kPause), tests::Samples(kPause)) << speed;
    EXPECT_EQ(gains[wrap + kPause + kIn], 1) << speed;
    // The paper's filters, with the gain terms that bring them within 60 dB in their times.
    double rising = 0;
    for (int sample = 0; sample < kIn;
         ++sample, rising += (1 - std::pow(0.001, 1.0 / kIn)) * (1 - rising)) {
      ASSERT_NEAR(gains[wrap + kPause + sample], rising, 0.0011) << speed;
    }
    double falling = 1;
    for (int sample = 0; sample < kOut;
         ++sample, falling -= (1 - std::pow(0.001, 1.0 / kOut)) * falling) {
      ASSERT_NEAR(gains[wrap - kOut + sample], falling, 0.008) << speed;
    }
  }
}

TEST(Loop, ACrossfadeKeepsItsLevelAndNeverReadsPastEitherEndOfTheTape) {
  const auto on_tape = [](double frame) { return frame >= 0 && frame <= 10'000 ? 1 : 100; };
  for (const Span span : {Span{2000, 5000}, Span{2000, 10'000}, Span{0, 5000}}) {
    for (const double speed : {1.3, -1.3}) {
      Motion motion = moving(3000, speed);
      const tests::Samples gains =
          played(motion, {10'000, 1, {span.from, span.to, 700}}, on_tape, 21'000);
      EXPECT_LT(tests::largest_difference(gains, tests::Samples(21'000, 1)), 1e-5)
          << span.to << " " << speed;
      EXPECT_GT(motion.wraps(), 2);
    }
  }
}

TEST(Loop, ACrossfadeTakesTheClickOutOfTheWrap) {
  const auto click_db = [](std::int64_t crossfade) {
    Motion motion = moving(1000, 1);
    return reference::to_db(reference::peak_above(
        5000, played(motion, {100'000, 1, {1000, 5520, crossfade}}, sine_of(100), 14'000),
        kMotionRateHz));
  };
  EXPECT_GT(click_db(0), -20);
  EXPECT_LT(click_db(2205), -55);
}

}  // namespace
}  // namespace sigmix::tape
