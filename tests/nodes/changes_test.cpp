// What a moving control sounds like, and when it lands. These walk the parameter table, so a new
// control is tested as soon as it has a row.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "protocol/names.h"
#include "protocol/values.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

using desk::Control;
using desk::Target;
using desk::Value;

// The lowest and highest values, and every word: `off`, `limit`, each mode.
std::vector<Value> extremes(const protocol::Parameter& parameter) {
  std::vector<Value> values;
  if (parameter.has_range()) {
    values = {parameter.lowest, parameter.highest};
  }
  for (const protocol::Word& word : parameter.words) {
    values.push_back(word.value);
  }
  if (!parameter.series.empty()) {
    // The channel's own input, and a silent one.
    values = {parameter.initial, static_cast<Value>(parameter.series.front().base + 2)};
  }
  return values;
}

struct Jump {
  Value from;
  Value to;
};

// Each jump starts where the last ended, and together they go both ways between every two extremes.
std::vector<Jump> tour_of_extremes(Control control) {
  const std::vector<Value> values = extremes(control.parameter());
  std::vector<Jump> jumps;
  for (std::size_t newest = 1; newest < values.size(); ++newest) {
    jumps.push_back({values[0], values[newest]});
    for (std::size_t other = 1; other < newest; ++other) {
      jumps.push_back({values[newest], values[other]});
      jumps.push_back({values[other], values[newest]});
    }
    jumps.push_back({values[newest], values[0]});
  }
  return jumps;
}

std::string describe(Control control, Jump jump) {
  return fmt::format("{} from {} to {}", protocol::format_name(control), jump.from, jump.to);
}

// Where the other controls stand while one jumps, and which controls are worth trying there.
struct Scene {
  const char* name;
  const char* controls;  // what their names start with
  int auxes;
  const char* settings;
  bool low_latency = false;
};

// Hard left, so that pan hides nothing. Channel 2 is there to be linked and soloed against.
constexpr const char* kEveryScene = " ch.1.pan=-1 ch.2.pan=1 ch.1.aux.1.level=0 ";

constexpr std::array kScenes = {
    Scene{"Flat", "", 1, ""},
    Scene{"Sends", "ch.1.aux", nodes::kMostAuxes, "ch.1.fader=-30"},
    Scene{"Busy", "ch.1", 1,
          "ch.1.lowcut.on=true ch.1.highcut.on=true ch.1.gate.on=true ch.1.comp.on=true "
          "ch.1.eq.low.gain=6 ch.1.eq.mid1.gain=-6 ch.1.eq.mid2.gain=6 ch.1.eq.high.gain=-6"},
    Scene{"Cuts", "ch.1", 1,
          "ch.1.lowcut.on=true ch.1.lowcut.freq=315 ch.1.highcut.on=true ch.1.highcut.freq=7500"},
    Scene{"BoostedShelves", "ch.1.eq", 1,
          "ch.1.eq.low.gain=18 ch.1.eq.mid1.gain=18 ch.1.eq.mid2.gain=18 ch.1.eq.high.gain=18"},
    Scene{"CutBells", "ch.1.eq", 1,
          "ch.1.eq.low.gain=-18 ch.1.eq.mid1.gain=-18 ch.1.eq.mid2.gain=-18 ch.1.eq.high.gain=-18 "
          "ch.1.eq.low.type=bell ch.1.eq.high.type=bell"},
    Scene{"BoostedBells", "ch.1.eq", 1,
          "ch.1.eq.low.gain=18 ch.1.eq.high.gain=18 ch.1.eq.low.type=bell ch.1.eq.high.type=bell"},
    Scene{"ShutGate", "ch.1.gate", 1, "ch.1.gate.on=true ch.1.gate.threshold=-6"},
    Scene{"Expander", "ch.1.gate", 1,
          "ch.1.gate.on=true ch.1.gate.threshold=-6 ch.1.gate.mode=expand"},
    Scene{"Lifter", "ch.1.gate", 1, "ch.1.gate.on=true ch.1.gate.threshold=0 ch.1.gate.mode=lift"},
    Scene{"Limiter", "ch.1", 1, "ch.1.comp.on=true ch.1.comp.ratio=limit ch.1.comp.makeup=6"},
    Scene{"QuickCompressor", "ch.1.comp", 1,
          "ch.1.comp.on=true ch.1.comp.ratio=10 ch.1.comp.attack=0.1 ch.1.comp.release=5"},
    Scene{"AveragingCompressor", "ch.1.comp", 1, "ch.1.comp.on=true ch.1.comp.detector=rms"},
    Scene{"ClassicBoostedShelves", "ch.1.eq", 1,
          "ch.1.eq.design=bbc ch.1.eq.low.gain=18 ch.1.eq.mid1.gain=18 ch.1.eq.mid2.gain=18 "
          "ch.1.eq.high.gain=18"},
    Scene{"BusyMaster", "master", 1,
          "master.eq.on=true master.eq.low.gain=6 master.eq.high.gain=-6 master.comp.on=true"},
    Scene{"InAGroup", "group", 1, "ch.1.group.1=true"},
    Scene{"JoiningAGroup", "ch.1.group", 1, "group.1.fader=-40 group.1.solo=true"},
    Scene{"SixteenBits", "master", 1, "master.bits=16"},
    // With no look-ahead it clips the front of a swell, so the controls before it are left out.
    Scene{"LowLatencyLimiter", "ch.1.comp", 1,
          "ch.1.comp.on=true ch.1.comp.ratio=limit ch.1.comp.makeup=6", true},
    Scene{"LowLatencyShutGate", "ch.1.gate", 1, "ch.1.gate.on=true ch.1.gate.threshold=-6", true},
};

class InScene : public testing::TestWithParam<Scene> {
 protected:
  static nodes::Machine machine(int rate_hz = kRateHz) {
    return {2, GetParam().auxes, rate_hz, 0, GetParam().low_latency};
  }

  static std::string settings() {
    std::string all = std::string(kEveryScene) + GetParam().settings;
    for (int aux = 2; aux <= GetParam().auxes; ++aux) {
      all += fmt::format(" ch.1.aux.{}.level=0", aux);
    }
    return all;
  }

  static std::vector<Control> controls() {
    std::vector<Control> all = desk::Desk(desk::size_of(machine())).controls();
    std::erase_if(all, [](Control control) {
      const std::string name = protocol::format_name(control);
      const bool is_second = name.starts_with("ch.2") && name != "ch.2.solo";
      // The first group stands for the rest.
      const bool is_later_group =
          (control.target.kind == Target::kGroup && control.target.number > 1) ||
          (control.parameter().family == "group.N" && control.parameter().index > 1);
      // These are meant to add noise, or need a sound of their own. The rack's tests have them.
      const bool is_of_rack = name.starts_with("generator") || name.starts_with("fx") ||
                              name.starts_with("ch.1.word") || name.starts_with("ch.1.compander") ||
                              name == "ch.1.fir.taps" || name == "ch.1.frontback";
      return is_second || is_later_group || is_of_rack ||
             control.parameter().role != protocol::Role::kMix ||
             !name.starts_with(GetParam().controls);
    });
    return all;
  }

  static std::string settings_with(Control control, Value value) {
    return fmt::format("{} {}={}", settings(), protocol::format_name(control),
                       format_value(control.parameter(), value));
  }

  // The outputs where a control can be heard. One aux stands for the rest.
  static std::vector<int> outputs_of(Control control) {
    if (control.parameter().needs == protocol::Needs::kAux) {
      return {control.parameter().index - 1};
    }
    return {0, machine().monitor().first, machine().master().first, machine().master().first + 1};
  }
};
INSTANTIATE_TEST_SUITE_P(Changes, InScene, testing::ValuesIn(kScenes),
                         [](const auto& each) { return each.param.name; });

TEST_P(InScene, NoJumpOfAnyControlClicks) {
  constexpr double kToneDb = -12;
  // Not a whole number of cycles, so that each jump meets the tone in another phase.
  constexpr int kJumpSamples = 64 * dsp::kPacketSamples;
  constexpr int kJumps = 6;
  constexpr int kLongestRunIn = 8 * kJumpSamples;
  const Signals input = {tone(100, kToneDb, kLongestRunIn + kJumps * kJumpSamples)};

  double worst_db = -200;
  for (const Control control : controls()) {
    const std::vector<Jump> tour = tour_of_extremes(control);
    ASSERT_LE(tour.size(), kJumps);
    Rig rig(machine(), settings_with(control, tour.front().from));
    // The tone's own start must be over, even at the far end of the delay.
    const int run_in = control.parameter().name == "delay" ? kLongestRunIn : kJumpSamples;
    rig.play(slice(input, 0, run_in));

    for (int count = 0; count < kJumps; ++count) {
      const Jump jump = tour[count % tour.size()];
      rig.desk().set(control, jump.to);
      const Signals outputs = rig.play(slice(input, run_in + count * kJumpSamples, kJumpSamples));
      for (const int output : outputs_of(control)) {
        const double added_db = std::max(peak_db(outputs[output]) - kToneDb, 0.0);
        const double click_db = to_db(peak_above(4000, outputs[output], kRateHz)) - added_db;
        EXPECT_LT(click_db, -60) << describe(control, jump) << ", output " << output;
        worst_db = std::max(worst_db, click_db);
      }
    }
  }
  RecordProperty("worst_db", std::to_string(worst_db));
}

// A filter or a compressor remembers what it has heard. So the change is made in silence, and what
// follows is compared with a console that always stood so.
TEST_P(InScene, EveryChangeLandsExactlyWithin50Milliseconds) {
  constexpr int kSlowRateHz = 32000;  // where packets are longest
  const int landed = samples_in(50, kSlowRateHz);
  const Signal probe = joined({Signal(landed - machine().delay_samples()), noise(1, -10, 500)});
  for (const Control control : controls()) {
    // A lift takes its release time to come up in silence.
    const int run_in_packets = control.parameter().name == "gate.release" ? 1400 : 50;
    const Signals run_in = {Signal(run_in_packets * dsp::kPacketSamples)};
    Signals input = {probe};
    input[0].resize(probe.size() + (control.parameter().name == "delay" ? 33000 : 210));
    const auto once_landed = [&](Rig& rig) {
      return slice(rig.play(input), landed, static_cast<int>(input[0].size()) - landed);
    };
    for (const Jump jump : tour_of_extremes(control)) {
      Rig moved(machine(kSlowRateHz), settings_with(control, jump.from));
      Rig still(machine(kSlowRateHz), settings_with(control, jump.to));
      moved.play(run_in);
      still.play(run_in);
      moved.desk().set(control, jump.to);
      // Shaped noise feeds on its own past, so no two starts of it ever meet.
      const bool is_shaped = control.parameter().name == "dither" &&
                             jump.to == static_cast<Value>(dsp::DitherKind::kShaped);
      const Signals got = once_landed(moved);
      const Signals wanted = once_landed(still);
      for (std::size_t output = 0; output < got.size(); ++output) {
        EXPECT_LE(peak(difference(got[output], wanted[output])), is_shaped ? 8 * 0x1p-15 : 0)
            << describe(control, jump);
      }
    }
  }
}

TEST(Changes, SwitchesAreCompleteAtTheOutputWithin10Milliseconds) {
  struct Switch {
    const char* name;
    const char* silent;
    const char* heard;
  };
  for (const int rate_hz : {32000, 44100, 48000, 96000}) {
    const nodes::Machine machine{.channels = 2, .auxes = 1, .rate_hz = rate_hz};
    for (const Switch& each : {Switch{"ch.1.on", "false", "true"},
                               {"ch.1.cut", "true", "false"},
                               {"ch.2.solo", "true", "false"},
                               {"master.on", "false", "true"},
                               {"monitor.on", "false", "true"}}) {
      Rig rig(machine, "ch.1.pan=-1");
      // A change waits longest when it arrives just as a packet begins.
      const Signals input = {steady(0, 20 * dsp::kPacketSamples)};
      const int late_samples = 20 * dsp::kPacketSamples - samples_in(10, rate_hz);
      rig.play(input);
      for (const bool heard : {false, true}) {
        rig.set(fmt::format("{}={}", each.name, heard ? each.heard : each.silent));
        const Signal monitor = rig.play(input)[machine.monitor().first];
        const Signal wanted(late_samples, heard ? 1 : 0);
        EXPECT_EQ(peak(difference(last(monitor, late_samples), wanted)), 0)
            << each.name << " at " << rate_hz;
      }
    }
  }
}

TEST(Changes, ASendThatIsSwitchedOffFallsSilentWithNoClickAndComesBackAtItsLevel) {
  constexpr int kSamples = 64 * dsp::kPacketSamples;
  constexpr int kSettled = 4 * 441;  // whole cycles of the tone
  const Signals input = {tone(100, -12, 3 * kSamples)};
  Rig rig({1, 2}, "ch.1.aux.1.level=-6 ch.1.aux.2.level=-3");
  const Signals before = rig.play(slice(input, 0, kSamples));
  rig.set("ch.1.aux.1.on=false");
  const Signals off = rig.play(slice(input, kSamples, kSamples));
  rig.set("ch.1.aux.1.on=true");
  const Signals on = rig.play(slice(input, 2 * kSamples, kSamples));

  EXPECT_EQ(peak(last(off[0], kSettled)), 0);
  EXPECT_NEAR(peak_db(last(off[1], kSettled)), -12 - 3, 0.01);
  EXPECT_NEAR(peak_db(last(on[0], kSettled)), -12 - 6, 0.01);
  const Signal heard = joined({before[0], off[0], on[0]});
  EXPECT_LT(to_db(peak_above(4000, last(heard, 2 * kSamples + kSettled), kRateHz)), -60 - 6);
}

TEST(Changes, ADelayChangedDuringItsCrossfadeStillLandsWithin50Milliseconds) {
  for (const int rate_hz : {32000, 44100, 48000, 96000}) {
    const Signals input = {noise(1, 0, 8000)};
    const int second_change = 10 * dsp::kPacketSamples;
    Rig rig({1, 1, rate_hz}, direct_outs(1));
    rig.play(slice(input, 0, second_change - 1));
    rig.set("ch.1.delay=100");
    rig.play(slice(input, second_change - 1, 1));
    rig.set("ch.1.delay=300");
    const int landed = second_change + samples_in(50, rate_hz);
    rig.play(slice(input, second_change, landed - second_change));
    EXPECT_EQ(rig.play(slice(input, landed, 1000))[0], slice(input, landed - 510, 1000)[0]);
  }
}

TEST(Changes, AFaderThatIsTurnedBackMidGlideDoesNotClick) {
  const Signals input = {tone(100, -12, 40 * 300)};
  Rig rig({1, 1}, direct_outs(1));
  Signal output;
  for (int move = 0; move < 40; ++move) {
    rig.set(move % 2 == 0 ? "ch.1.fader=off" : "ch.1.fader=0");
    output = joined({output, rig.play(slice(input, move * 300, 300))[0]});
  }
  EXPECT_LT(to_db(peak_above(4000, last(output, 38 * 300), kRateHz)), -60);
}

TEST(Changes, AFloodToOneFilterCostsOneDesignAndTheLastValueWins) {
  Rig flooded({1, 1}, direct_outs(1));
  const std::uint64_t designs_before = flooded.translator().filter_designs();
  for (int freq_hz = 1000; freq_hz <= 2000; ++freq_hz) {
    flooded.set(fmt::format("ch.1.eq.mid1.freq={} ch.1.eq.mid1.gain={}", freq_hz, freq_hz % 7));
  }
  const Signal input = impulse(samples_in(50), samples_in(60));
  Rig still({1, 1}, direct_outs(1) + "ch.1.eq.mid1.freq=2000 ch.1.eq.mid1.gain=5");
  EXPECT_EQ(flooded.render({input}), still.render({input}));
  EXPECT_EQ(flooded.translator().filter_designs() - designs_before, 1);
}

}  // namespace
}  // namespace sigmix::reference
