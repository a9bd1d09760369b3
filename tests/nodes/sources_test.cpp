// What a channel listens to: a live input, a tape track or an aux bus. And what a bus does: a
// cascade.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

// What each of three channels hears, when input N holds N and track N holds 10 N.
Signal heard(int tape_tracks, const std::string& settings) {
  Rig rig({.channels = 3, .auxes = 3, .tape_tracks = tape_tracks}, direct_outs(3) + settings);
  const auto inputs = packets_of({Signal(70, 1), Signal(70, 2), Signal(70, 3)}, 0);
  const auto tape = packets_of({Signal(70, 10), Signal(70, 20)}, 0);
  for (int step = 0; step < nodes::kDelayPackets; ++step) {
    rig.engine().step(inputs, std::span(tape).first(tape_tracks));
  }
  return {rig.engine().output(0)[0], rig.engine().output(1)[0], rig.engine().output(2)[0]};
}

TEST(Sources, AChannelHearsItsOwnTrackIfThereIsOneAndOtherwiseItsOwnInput) {
  EXPECT_EQ(heard(0, ""), (Signal{1, 2, 3}));
  EXPECT_EQ(heard(2, ""), (Signal{10, 20, 3}));
}

TEST(Sources, EveryChannelCanGoOverToTheInputsOrTheTapeAtOnce) {
  EXPECT_EQ(heard(2, "ch.*.source=in"), (Signal{1, 2, 3}));
  EXPECT_EQ(heard(2, "ch.*.source=tape"), (Signal{10, 20, 0}));
}

TEST(Sources, AnyChannelMayHearAnyInputOrTrack) {
  EXPECT_EQ(heard(2, "ch.1-2.source=in.3 ch.3.source=tape.1"), (Signal{3, 3, 10}));
}

TEST(Sources, ASendAndItsReturnTakeTwiceTheDelay) {
  for (const bool low_latency : {false, true}) {
    Rig rig({.channels = 2, .auxes = 2, .low_latency = low_latency},
            direct_outs(2) + "ch.2.source=aux.1");
    EXPECT_EQ(rig.play({impulse(5, 1000)})[1], impulse(5 + (low_latency ? 140 : 420), 1000));
  }
}

TEST(Sources, AReturnThatHowlsIsGoneOnceItsSendIsShut) {
  Rig rig(
      {2, 1},
      direct_outs(1) +
          "ch.2.source=aux.1 ch.2.trim=24 ch.2.aux.1.level=10 ch.2.eq.low.gain=18 master.bits=24");
  EXPECT_EQ(peak(rig.play({noise(1, -20, kRateHz)})[rig.engine().machine().master().first]), 1);
  rig.set("ch.2.aux.1.level=off");
  const Signal input = noise(2, -20, 10'000);
  EXPECT_EQ(peak(difference(last(rig.render({input})[0], 5000), last(input, 5000))), 0);
}

TEST(Cascade, EachFarBusJoinsItsOwnAfterOnePacketAndOurChannelsWaitForIt) {
  const nodes::Machine machine{
      .channels = 1, .auxes = 16, .has_cascade = true, .cascade_delay_samples = 333};
  Signals inputs = {impulse(0, 1000)};
  for (int output = 0; output < machine.outputs(); ++output) {
    inputs.push_back(impulse(output, 1000));
  }
  inputs.back()[500] = NAN;
  Rig rig(machine, direct_outs(1) + "ch.1.pan=1");
  const Signals outputs = rig.play(inputs);
  for (int output = 0; output < machine.outputs(); ++output) {
    Signal wanted = impulse(output + 70, 1000);
    const bool hears_channel = output == 0 || output == machine.monitor().first + 1 ||
                               output == machine.master().first + 1;
    wanted[210 + 333] = hears_channel ? 1 : 0;
    EXPECT_EQ(outputs[output], wanted) << output;
  }
  EXPECT_EQ(rig.engine().bad_samples(), 1);
}

TEST(Cascade, JoinsBeforeTheFaderAndTheDither) {
  const nodes::Machine machine{.channels = 1, .auxes = 1, .has_cascade = true};
  const std::string settings = direct_outs(1) + "aux.1.fader=-7 aux.1.bits=16";
  const Signal sound = noise(1, -20, 1000);
  const Signal as_a_channel = Rig(machine, settings).play({sound})[0];
  EXPECT_EQ(Rig(machine, settings).play({Signal(1000), joined({Signal(140), sound})})[0],
            as_a_channel);
}

}  // namespace
}  // namespace sigmix::reference
