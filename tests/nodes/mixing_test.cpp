// Where a channel's signal goes, when, and at what level.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "dsp/vector/instruction_set.h"
#include "tests/reference/console.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr nodes::Machine kSmall{.channels = 4, .auxes = 2};
enum SmallOutput { kAux1, kAux2, kMonitorLeft, kMonitorRight, kMasterLeft, kMasterRight };

// From each of the small console's channels to one output.
using Gains = Signal;

Gains gains_to(SmallOutput output, const std::string& settings) {
  Signals inputs;
  for (int channel = 0; channel < kSmall.channels; ++channel) {
    inputs.push_back(impulse(channel, kSmall.channels));
  }
  return Rig(kSmall, settings).render(inputs)[output];
}

TEST(Delay, AnImpulseReachesEveryBusAfterExactly210Samples) {
  for (const nodes::Machine machine : {nodes::Machine{32, 4}, {44, 6}, {60, 6}, {130, 2, 96000}}) {
    std::string settings = "ch.*.gate.on=true ch.*.comp.on=true ch.*.comp.ratio=limit";
    for (int aux = 1; aux <= machine.auxes; ++aux) {
      settings += fmt::format(" ch.*.aux.{}.level=0", aux);
    }
    // A stride of 3 visits every place in a packet.
    const int length = 3 * machine.channels + 300;
    Signals inputs;
    std::vector<int> wanted;
    for (int channel = 0; channel < machine.channels; ++channel) {
      inputs.push_back(impulse(3 * channel, length));
      wanted.push_back(3 * channel + 210);
    }
    Rig rig(machine, settings);
    for (const Signal& output : rig.play(inputs)) {
      std::vector<int> arrivals;
      for (int sample = 0; sample < length; ++sample) {
        if (output[sample] != 0) {
          arrivals.push_back(sample);
        }
      }
      EXPECT_EQ(arrivals, wanted);
    }
    EXPECT_EQ(rig.engine().bus_faults(), 0);
  }
}

TEST(Delay, AChannelIsLateByExactlyItsOwnDelay) {
  constexpr std::array kDelays = {1, 69, 70, 71, 1000, 32767};
  constexpr int kChannels = kDelays.size();
  std::string settings = direct_outs(kChannels);
  for (int channel = 0; channel < kChannels; ++channel) {
    settings += fmt::format("ch.{}.delay={} ", channel + 1, kDelays[channel]);
  }
  // Long enough to go twice round the delay's memory.
  const Signal input = noise(1, 0, 70000);
  const Signals outputs = Rig({kChannels, kChannels}, settings).render(Signals(kChannels, input));
  for (int channel = 0; channel < kChannels; ++channel) {
    Signal wanted = joined({Signal(kDelays[channel]), input});
    wanted.resize(input.size());
    EXPECT_EQ(outputs[channel], wanted) << kDelays[channel];
  }
}

TEST(Strip, PassesSamplesUnchangedByDefault) {
  const Signals inputs = {noise(1, 0, 5000), noise(2, -140, 5000), noise(3, 40, 5000)};
  const Signals outputs = Rig(kSmall,
                              "ch.1.pan=-1 ch.2.pan=1 ch.3.fader=off ch.3.aux.1.level=0 "
                              "ch.3.aux.1.pre=true")
                              .render(inputs);
  EXPECT_EQ(outputs[kMasterLeft], inputs[0]);
  EXPECT_EQ(outputs[kMasterRight], inputs[1]);
  EXPECT_EQ(outputs[kAux1], inputs[2]);
}

TEST(Strip, TrimScalesAndPhaseInverts) {
  EXPECT_EQ(gains_to(kMasterLeft, "ch.*.pan=-1 ch.1.trim=20 ch.2.trim=-20 ch.3.phase=true"),
            (Gains{10, 0.1f, -1, 1}));
}

TEST(Pan, KeepsPowerConstantAndIs3DecibelsDownAtCentre) {
  for (const double pan : {-1.0, -0.5, 0.0, 0.25, 1.0}) {
    const std::string settings = fmt::format("ch.1.pan={}", pan);
    const double angle = (pan + 1) * std::numbers::pi / 4;
    EXPECT_NEAR(gains_to(kMasterLeft, settings)[0], std::cos(angle), 1e-7) << pan;
    EXPECT_NEAR(gains_to(kMasterRight, settings)[0], std::sin(angle), 1e-7) << pan;
  }
  EXPECT_NEAR(to_db(gains_to(kMasterLeft, "")[0]), -3.01, 0.001);
}

TEST(Sends, IgnorePanAndFollowTheFaderUnlessPre) {
  const std::string settings =
      "ch.1-3.aux.2.level=-20 ch.1.pan=1 ch.2-3.fader=-20 ch.3.aux.2.pre=true";
  EXPECT_EQ(gains_to(kAux2, settings), (Gains{0.1f, 0.01f, 0.1f, 0}));
  EXPECT_EQ(gains_to(kAux1, settings), (Gains{0, 0, 0, 0}));
}

// Every channel at unity to aux 1, and to the left of master and monitor.
std::string unity_and(const char* settings) {
  return std::string("ch.*.pan=-1 ch.*.aux.1.level=0 ch.*.aux.1.pre=true ") + settings;
}

TEST(Switches, AChannelThatIsOffLeavesEveryBus) {
  for (const SmallOutput output : {kAux1, kMonitorLeft, kMasterLeft}) {
    EXPECT_EQ(gains_to(output, unity_and("ch.2.on=false")), (Gains{1, 0, 1, 1}));
  }
  EXPECT_EQ(gains_to(kMonitorLeft, unity_and("ch.2.on=false ch.2-3.solo=true")),
            (Gains{0, 0, 1, 0}));
}

TEST(Switches, CutAndSoloTouchTheMonitorAlone) {
  EXPECT_EQ(gains_to(kMonitorLeft, unity_and("ch.2.cut=true")), (Gains{1, 0, 1, 1}));
  EXPECT_EQ(gains_to(kMonitorLeft, unity_and("ch.3.solo=true")), (Gains{0, 0, 1, 0}));
  for (const SmallOutput output : {kAux1, kMasterLeft}) {
    EXPECT_EQ(gains_to(output, unity_and("ch.2.cut=true ch.3.solo=true")), (Gains{1, 1, 1, 1}));
  }
}

TEST(Switches, SolosAddKeepFaderAndPanAndOverrideCut) {
  const std::string settings =
      unity_and("ch.1-3.solo=true ch.1.cut=true ch.2.fader=-20 ch.3.pan=1");
  EXPECT_EQ(gains_to(kMonitorLeft, settings), (Gains{1, 0.1f, 0, 0}));
  EXPECT_EQ(gains_to(kMonitorRight, settings), (Gains{0, 0, 1, 0}));
}

TEST(Buses, TheMonitorIsTheMasterTimesItsOwnFader) {
  const std::string settings = unity_and("master.fader=-20 monitor.fader=-20");
  EXPECT_EQ(gains_to(kMasterLeft, settings), Gains(4, 0.1f));
  EXPECT_EQ(gains_to(kMonitorLeft, settings), Gains(4, 0.01f));
  EXPECT_EQ(gains_to(kAux1, settings), Gains(4, 1));
  EXPECT_EQ(gains_to(kMonitorLeft, unity_and("master.on=false")), Gains(4, 0));
  EXPECT_EQ(gains_to(kMasterLeft, unity_and("monitor.on=false")), Gains(4, 1));
}

TEST(Buses, AnAuxHasItsOwnFaderAndSwitch) {
  EXPECT_EQ(gains_to(kAux1, unity_and("aux.1.fader=-20")), Gains(4, 0.1f));
  EXPECT_EQ(gains_to(kAux1, unity_and("aux.1.on=false")), Gains(4, 0));
}

class EveryInstructionSet : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { dsp::use_instruction_set(GetParam()); }
  void TearDown() override { dsp::use_instruction_set(dsp::instruction_sets().front()); }
};
INSTANTIATE_TEST_SUITE_P(Here, EveryInstructionSet, testing::ValuesIn(dsp::instruction_sets()),
                         [](const auto& each) { return each.param; });

TEST_P(EveryInstructionSet, AgreesWithTheReferenceWithin100Decibels) {
  double worst_db = -200;
  for (const nodes::Machine machine : {nodes::Machine{60, 6, 44100}, {67, 3, 96000}}) {
    Rig rig(machine, busy_mix(machine));
    const Signals inputs = bursts(machine.channels, 15000);
    const Signals wanted = Console(rig.desk(), machine).render(inputs);
    const Signals outputs = rig.render(inputs);
    for (int output = 0; output < machine.outputs(); ++output) {
      const double error_db =
          peak_db(difference(outputs[output], wanted[output])) - peak_db(wanted[output]);
      EXPECT_LT(error_db, -100) << "output " << output;
      worst_db = std::max(worst_db, error_db);
    }
  }
  RecordProperty("worst_db", std::to_string(worst_db));
}

TEST_P(EveryInstructionSet, GlidesAndDithersLikeTheBest) {
  constexpr nodes::Machine kOneBoard{.channels = 16, .auxes = 1};
  const auto render = [&] {
    Rig rig(kOneBoard, "master.bits=24");
    rig.set(busy_mix(kOneBoard));
    return rig.render(bursts(kOneBoard.channels, 3000))[kOneBoard.master().first];
  };
  const Signal output = render();
  dsp::use_instruction_set(dsp::instruction_sets().front());
  EXPECT_LT(peak_db(difference(output, render())), -100);
}

TEST_P(EveryInstructionSet, CountsNanAndInfinityAndTakesThemForZero) {
  using Limits = std::numeric_limits<float>;
  constexpr std::array kBad = {Limits::quiet_NaN(), Limits::infinity(), -Limits::infinity()};
  Signals spoiled = bursts(kSmall.channels, 6000);
  Signals zeroed = spoiled;
  for (int place = 0; place < dsp::kPacketSamples; ++place) {
    spoiled[place % 4][71 * place] = kBad[place % 3];
    zeroed[place % 4][71 * place] = 0;
  }
  Rig rig(kSmall, busy_mix(kSmall));
  EXPECT_EQ(rig.render(spoiled), Rig(kSmall, busy_mix(kSmall)).render(zeroed));
  EXPECT_EQ(rig.engine().bad_samples(), dsp::kPacketSamples);
}

TEST(Strip, RecoversFromTheLargestFloatAtTheHighestGain) {
  const std::string settings = busy_mix(kSmall) +
                               "ch.*.trim=24 ch.*.comp.makeup=24 ch.*.fader=10 master.fader=10 "
                               "ch.*.eq.mid1.gain=18 ch.*.eq.mid2.gain=18 ch.*.eq.high.gain=18 "
                               "ch.*.comp.release=5";
  Signals inputs(kSmall.channels, noise(1, -40, 2 * kRateHz));
  const Signal wanted = Rig(kSmall, settings).render(inputs)[kMasterLeft];
  for (Signal& input : inputs) {
    std::fill_n(input.begin(), 100, std::numeric_limits<float>::max());
  }
  const Signal output = Rig(kSmall, settings).render(inputs)[kMasterLeft];
  EXPECT_TRUE(std::isfinite(peak(output)));
  EXPECT_LT(peak_db(last(difference(output, wanted), 1000)), peak_db(wanted) - 100);
}

}  // namespace
}  // namespace sigmix::reference
