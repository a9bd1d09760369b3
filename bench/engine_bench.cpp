// Times a packet of the engine with every section at work, and gives the ratios that matter.
//   engine_bench [Google Benchmark's flags] [SCENE, in place of the tests' busy mix]
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/multiply_add.h"
#include "desk/scenes/scene.h"
#include "dsp/vector/instruction_set.h"
#include "server/engine/meter_feed.h"
#include "tests/reference/console.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr std::array<nodes::Machine, 3> kConsoles = {{{32, 4}, {44, 6}, {60, 6}}};

// The least arithmetic for 60 channels: four boards of 16 lanes and 70 samples, each with 48
// operations for six filters, 10 for the buses, and 5 for trim and dynamics.
constexpr int kFloorOperations = 4 * 16 * 70 * (48 + 10 + 5);

// The input goes round a loop, which for 60 channels is a tenth of a second. Larger consoles have
// shorter ones, so that, as from a device, it does not come from main memory.
int loop_packets(const nodes::Machine& machine) { return std::max(63 / machine.lines(), 2); }

enum class Input { kMusic, kSilence, kTails };

struct Trial {
  nodes::Machine machine;
  std::string instruction_set = dsp::instruction_sets().front();
  int workers = 1;
  Input input = Input::kMusic;
  bool is_moving = false;
  std::string rack = {};
  bool rack_is_undone = false;
};

std::optional<TextFile> scene;

Signals make_input(const Trial& trial) {
  const int samples = loop_packets(trial.machine) * dsp::kPacketSamples;
  Signals signals = bursts(trial.machine.channels, samples);
  for (Signal& signal : signals) {
    for (int sample = 0; sample < samples && trial.input != Input::kMusic; ++sample) {
      // A tail falls through the denormal numbers to nothing.
      const double gain = trial.input == Input::kTails ? to_gain(-1000.0 * sample / samples) : 0;
      signal[sample] *= static_cast<float>(gain);
    }
  }
  return signals;
}

// For each packet of the loop. Every fader and every EQ gain moves 100 times a second.
std::vector<std::vector<nodes::Change>> make_moves(const Trial& trial, Rig& rig) {
  std::vector<std::vector<nodes::Change>> moves(loop_packets(trial.machine));
  const int samples = loop_packets(trial.machine) * dsp::kPacketSamples;
  for (int sample = 0; trial.is_moving && sample < samples; sample += kRateHz / 100) {
    for (const char* name :
         {"fader", "eq.low.gain", "eq.mid1.gain", "eq.mid2.gain", "eq.high.gain"}) {
      rig.set(fmt::format("ch.*.{}={}", name, -1 - 12.0 * sample / samples));
    }
    rig.translator().translate(moves[sample / dsp::kPacketSamples]);
  }
  return moves;
}

// An engine at play. It lasts from one repetition to the next, so that those can be short and many.
class Performance {
 public:
  explicit Performance(const Trial& trial)
      : rig_(
            trial.machine,
            (scene ? "" : busy_mix(trial.machine)) + "master.bits=24 monitor.bits=24 aux.*.bits=24",
            trial.workers) {
    if (scene) {
      apply_scene(*scene, rig_.desk());
      rig_.translator().preset(rig_.engine());
    }
    if (!trial.rack.empty()) {
      work_rack(trial);
    }
    if (trial.machine.has_meters) {
      meter_feed_.emplace(trial.machine);
      for (int place = 0; place < server::kWatchedChannels; ++place) {
        meter_feed_->choose(place, place);
      }
    }
    moves_ = make_moves(trial, rig_);
    const Signals signals = make_input(trial);
    for (int number = 0; number < std::ssize(moves_); ++number) {
      loop_.push_back(packets_of(signals, number));
    }
  }

  void step() {
    nodes::Engine& engine = rig_.engine();
    const std::size_t number = engine.steps() % loop_.size();
    for (const nodes::Change& change : moves_[number]) {
      engine.apply(change);
    }
    engine.step(loop_[number]);
    if (meter_feed_) {
      meter_feed_->take(engine, 0);
      if (meter_feed_->ring().to_drain() != nullptr) {
        meter_feed_->ring().drained();
      }
    }
    benchmark::DoNotOptimize(engine.output(0));
  }

 private:
  void work_rack(const Trial& trial) {
    const desk::Desk before = rig_.desk().copy();
    const Signals settling(trial.machine.channels, Signal(kRateHz / 10));
    rig_.set(trial.rack);
    rig_.play(settling);
    if (trial.rack_is_undone) {
      rig_.desk().copy_controls(before);
      rig_.play(settling);
    }
  }

  Rig rig_;
  std::optional<server::MeterFeed> meter_feed_;
  std::vector<std::vector<nodes::Change>> moves_;
  std::vector<std::vector<dsp::Packet>> loop_;
};

void time_engine(benchmark::State& state, const Trial& trial) {
  static std::map<const Trial*, Performance> performances;
  Performance& performance = performances.try_emplace(&trial, trial).first->second;
  dsp::use_instruction_set(trial.instruction_set);
  while (state.KeepRunning()) {
    performance.step();
  }
}

void time_reference(benchmark::State& state, const nodes::Machine& machine) {
  Rig rig(machine, busy_mix(machine));
  Console console(rig.desk(), machine);
  const Signals inputs = make_input({machine});
  int first = 0;
  while (state.KeepRunning()) {
    for (int tick = 0; tick < dsp::kPacketTicks; ++tick) {
      benchmark::DoNotOptimize(console.next(inputs, first));
      first = (first + dsp::kTickSamples) % static_cast<int>(inputs[0].size());
    }
  }
}

void time_floor(benchmark::State& state, const std::string& instruction_set) {
  dsp::use_instruction_set(instruction_set);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(bench::multiply_add(kFloorOperations));
  }
}

// The usual report, then ratios of the medians.
class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  // `scale` times one benchmark's time over another's.
  void add_ratio(const std::string& title, const std::string& over, const std::string& under,
                 double scale = 1) {
    ratios_.push_back({title, over, under, scale});
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration || run.aggregate_name == "median") {
        const bool is_threaded = run.run_name.function_name.starts_with("workers");
        times_us_[run.run_name.function_name] =
            is_threaded ? run.GetAdjustedRealTime() : run.GetAdjustedCPUTime();
      }
    }
    ConsoleReporter::ReportRuns(runs);
  }

  void Finalize() override {
    GetOutputStream() << "\n";
    for (const auto& [title, over, under, scale] : ratios_) {
      if (times_us_.contains(over) && times_us_.contains(under)) {
        GetOutputStream() << fmt::format("{:<48}{:6.2f}  ({:.2f} us, {:.2f} us)\n", title,
                                         scale * times_us_[over] / times_us_[under],
                                         times_us_[over], times_us_[under]);
      }
    }
  }

 private:
  struct Ratio {
    std::string title;
    std::string over;
    std::string under;
    double scale;
  };

  std::vector<Ratio> ratios_;
  std::map<std::string, double> times_us_;
};

template <typename Argument>
std::string add(const std::string& name, void (*function)(benchmark::State&, const Argument&),
                const Argument& argument) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    function(state, argument);
  })->Unit(benchmark::kMicrosecond);
  return name;
}

void register_benchmarks(RatioReporter& reporter) {
  for (const nodes::Machine& machine : kConsoles) {
    const std::string reference =
        add(fmt::format("reference/{}", machine.channels), time_reference, machine);
    for (const std::string& set : dsp::instruction_sets()) {
      reporter.add_ratio(
          fmt::format("{} channels: reference / {}", machine.channels, set), reference,
          add(fmt::format("{}/{}", set, machine.channels), time_engine, {machine, set}));
    }
  }
  for (const std::string& set : dsp::instruction_sets()) {
    reporter.add_ratio(set + " / its floor", set + "/60", add("floor/" + set, time_floor, set));
  }

  const nodes::Machine sixty;
  const std::string best = dsp::instruction_sets().front();
  const std::string still = best + "/60";
  reporter.add_ratio("Everything moving / still",
                     add("moving", time_engine, {.machine = sixty, .is_moving = true}), still);
  reporter.add_ratio("Meters and analyser / none",
                     add("metered", time_engine, {{.has_meters = true}}), still);
  reporter.add_ratio("Silence / music",
                     add("silence", time_engine, {.machine = sixty, .input = Input::kSilence}),
                     still);
  reporter.add_ratio("Tails / music",
                     add("tails", time_engine, {.machine = sixty, .input = Input::kTails}), still);
  const std::vector<std::pair<std::string, std::string>> racks = {
      {"1,024 taps on a channel", "ch.1.fir.taps=" + taps_value(noise(1, -40, 1024))},
      {"Dither on a channel", "ch.1.word.bits=8 ch.1.word.mode=dither"},
      {"NICAM-3 on a channel", "ch.1.compander.system=nicam3"},
      {"8 with emphasis",
       "ch.1.compander.system=nicam3 ch.1.compander.passes=8 ch.1.compander.emphasis=on"},
      {"RMS on every channel", "ch.*.comp.detector=rms"},
      {"The master's strip", "master.eq.on=on master.comp.on=on"},
      {"Pink noise", "generator.kind=pink ch.1.source=generator"},
      {"An echo", "fx.1.type=echo"},
      {"A reverb", "fx.2.type=reverb"}};
  std::string whole_rack;
  for (const auto& [title, settings] : racks) {
    reporter.add_ratio(title + " / none",
                       add("rack/" + title, time_engine, {.machine = sixty, .rack = settings}),
                       still);
    whole_rack += " " + settings;
  }
  reporter.add_ratio(
      "All of those, switched off again / none",
      add("rack/off", time_engine, {.machine = sixty, .rack = whole_rack, .rack_is_undone = true}),
      still);
  for (const int channels : {600, 1920}) {
    reporter.add_ratio(fmt::format("A channel of {} / a channel of 60", channels),
                       add(fmt::format("large/{}", channels), time_engine, {{channels}}), still,
                       60.0 / channels);
  }
  for (const nodes::Machine& machine : {kConsoles[0], nodes::Machine{960}}) {
    const auto with = [&](int workers) {
      return add(fmt::format("workers/{}/{}", workers, machine.channels), time_engine,
                 {machine, best, workers});
    };
    reporter.add_ratio(fmt::format("{} channels: one worker / two, by the clock", machine.channels),
                       with(1), with(2));
  }
}

}  // namespace
}  // namespace sigmix::reference

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc == 2 && argv[1][0] != '-') {
    sigmix::reference::scene = sigmix::TextFile::read(argv[--argc]);
  }
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  sigmix::reference::RatioReporter reporter;
  sigmix::reference::register_benchmarks(reporter);
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
