// The compressor's detectors, the buses' own strips, and quad.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

// Of the gain at the end of the sound, with a compressor that follows its detector at once.
double detected_db(const std::string& detector, const Signal& input) {
  const Signal out = Rig({1, 1}, direct_outs(1) +
                                     "ch.1.comp.on=on ch.1.comp.threshold=-60 ch.1.comp.attack=0.1 "
                                     "ch.1.comp.release=5 ch.1.comp.detector=" +
                                     detector)
                         .render({joined({input, steady(-100, 200)})})[0];
  return -60 - 2 * (to_db(out[input.size() + 10]) + 100);
}

TEST(Detectors, HearThePeakTheRmsOrWhatAPpmWouldRead) {
  const Signal steady_tone = tone(5000, -10, samples_in(300));
  EXPECT_NEAR(detected_db("peak", steady_tone), -10, 0.1);
  EXPECT_NEAR(detected_db("rms", steady_tone), -13.01, 0.1);
  EXPECT_NEAR(detected_db("ppm", steady_tone), -10, 0.1);
  EXPECT_NEAR(detected_db("rms", steady(-10, samples_in(300))), -10, 0.1);
  EXPECT_NEAR(detected_db("ppm", tone(5000, -10, samples_in(10))), -12, 0.5);
  EXPECT_NEAR(detected_db("ppm", tone(5000, -10, samples_in(5))), -14, 0.75);
  EXPECT_NEAR(detected_db("ppm", joined({steady_tone, Signal(samples_in(1400))})), -22, 1);
}

TEST(Detectors, AreSharedByALinkAndLeaveOtherChannelsAlone) {
  const Signals inputs = {tone(1000, -6, 9000), tone(1000, -40, 9000), noise(1, -6, 9000)};
  const std::string settings =
      direct_outs(3) + "ch.*.comp.on=on ch.1.link=on ch.1.aux.2.level=off ";
  const auto rig_with = [&](const char* more) {
    return Rig({3, 3}, settings + more).render(inputs);
  };
  const Signals averaged =
      rig_with("ch.1.comp.detector=rms ch.1.pan=-1 ch.2.pan=1 ch.3.fader=off ch.3.aux.3.pre=on");
  EXPECT_NEAR(peak_db(last(averaged[5], 500)) - peak_db(last(averaged[6], 500)), 34, 0.01);
  EXPECT_EQ(averaged[2], rig_with("")[2]);
}

TEST(BusStrips, AreTheChannelsEqWithNoDelayAndOffByDefault) {
  const Signals input = {noise(1, -10, 2000)};
  const auto eq_of = [](const char* target) {
    return fmt::format(" {0}.eq.low.gain=6 {0}.eq.mid2.gain=-9 {0}.eq.on=true ", target);
  };
  const nodes::Machine machine{1, 16};
  const std::string patch = "ch.1.pan=-1 ch.1.aux.16.level=0";
  const Signal wanted = Rig(machine, patch + eq_of("ch.1")).render(input)[15];
  EXPECT_EQ(Rig(machine, patch + " aux.16.eq.low.gain=6").render(input)[15], input[0]);
  EXPECT_EQ(Rig(machine, patch + eq_of("aux.16")).render(input)[15], wanted);

  const Signals mastered = Rig(machine, patch + eq_of("master")).render(input);
  EXPECT_EQ(mastered[machine.master().first], wanted);
  EXPECT_EQ(mastered[machine.monitor().first], wanted);
  EXPECT_EQ(mastered[15], input[0]);
  const Signals monitored = Rig(machine, patch + eq_of("monitor")).render(input);
  EXPECT_EQ(monitored[machine.monitor().first], wanted);
  EXPECT_EQ(monitored[machine.master().first], input[0]);
}

TEST(BusStrips, TheMastersLimiterPassesNothingOverItsThresholdAndHoldsTheImage) {
  const nodes::Machine quad{.channels = 2, .auxes = 0, .is_quad = true};
  const std::string settings =
      "ch.1.pan=-1 ch.2.pan=1 ch.2.frontback=1 master.comp.on=on master.comp.ratio=limit "
      "master.comp.threshold=-20";
  const Signals leaping = Rig(quad, settings).render(bursts(2, 20'000));
  for (const int output : {2, 5}) {
    EXPECT_LE(peak_db(leaping[output]), -20);
    EXPECT_GT(peak_db(leaping[output]), -20.1);
  }
  const Signals held = Rig(quad, settings).render({tone(1000, -5, 5000), tone(1000, -30, 5000)});
  EXPECT_NEAR(peak_db(last(held[5], 500)), -45, 0.05);
}

TEST(Quad, PansAtConstantPowerAndTheMonitorHasFrontAndBackAlike) {
  const nodes::Machine quad{.channels = 1, .auxes = 0, .is_quad = true};
  for (const double back : {-1.0, -0.3, 0.0, 1.0}) {
    const Signals out =
        Rig(quad, fmt::format("ch.1.pan=0.5 ch.1.frontback={}", back)).render({steady(0, 1)});
    const double across = 1.5 * std::acos(0) / 2;
    const double along = (1 + back) * std::acos(0) / 2;
    const std::array wanted = {std::cos(across),
                               std::sin(across),
                               std::cos(across) * std::cos(along),
                               std::sin(across) * std::cos(along),
                               std::cos(across) * std::sin(along),
                               std::sin(across) * std::sin(along)};
    for (int output = 0; output < quad.outputs(); ++output) {
      EXPECT_NEAR(out[output][0], wanted[output], 1e-6) << back << ", output " << output;
    }
  }
  Rig rig({.channels = 60, .auxes = 16, .is_quad = true}, "ch.1.pan=-1");
  EXPECT_LT(worst_click_db(rig, {"ch.1.frontback=1", "ch.1.frontback=-1"}), -60);
  EXPECT_EQ(rig.engine().bus_faults(), 0);
}

}  // namespace
}  // namespace sigmix::reference
