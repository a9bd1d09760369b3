// Times a packet of the three consoles with every section at work: the engine on one thread with
// each instruction set, and the scalar reference. Takes Google Benchmark's flags.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <array>
#include <map>
#include <string>
#include <vector>

#include "dsp/instruction_set.h"
#include "tests/reference/console.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

constexpr std::array<nodes::Machine, 3> kConsoles = {{{32, 4}, {44, 6}, {60, 6}}};
constexpr const char* kReference = "reference";

// The input goes round a loop this long, in which every channel's level changes several times.
constexpr int kLoopPackets = 64;
constexpr int kLoopSamples = kLoopPackets * dsp::kPacketSamples;

std::string name_of(const std::string& contender, const nodes::Machine& machine) {
  return fmt::format("{}/{}", contender, machine.channels);
}

void time_engine(benchmark::State& state, const nodes::Machine& machine, const std::string& set) {
  dsp::use_instruction_set(set);
  Rig rig(machine, busy_mix(machine) + "master.bits=24 monitor.bits=24 aux.*.bits=24");
  const Signals inputs = bursts(machine.channels, kLoopSamples);
  std::vector<std::vector<dsp::Packet>> loop(kLoopPackets);
  for (int number = 0; number < kLoopPackets; ++number) {
    loop[number] = packets_of(inputs, number);
  }
  nodes::Engine& engine = rig.engine();
  while (state.KeepRunning()) {
    engine.step(loop[engine.steps() % kLoopPackets]);
    benchmark::DoNotOptimize(engine.output(0));
  }
}

void time_reference(benchmark::State& state, const nodes::Machine& machine) {
  Rig rig(machine, busy_mix(machine));
  Console console(rig.desk(), machine);
  const Signals inputs = bursts(machine.channels, kLoopSamples);
  int first = 0;
  while (state.KeepRunning()) {
    for (int tick = 0; tick < dsp::kPacketTicks; ++tick) {
      benchmark::DoNotOptimize(console.next(inputs, first));
      first = (first + dsp::kTickSamples) % kLoopSamples;
    }
  }
}

// The usual report, then a table of each median beside the reference's.
class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration || run.aggregate_name == "median") {
        times_us_[run.run_name.function_name] = run.GetAdjustedCPUTime();
      }
    }
    ConsoleReporter::ReportRuns(runs);
  }

  void Finalize() override {
    GetOutputStream() << "\nThread CPU time for a packet, and speed against the reference:\n";
    for (const nodes::Machine& machine : kConsoles) {
      const auto reference = times_us_.find(name_of(kReference, machine));
      for (const std::string& set : dsp::instruction_sets()) {
        const auto engine = times_us_.find(name_of(set, machine));
        if (engine != times_us_.end() && reference != times_us_.end()) {
          GetOutputStream() << fmt::format(
              "{} channels  {:8} {:7.2f} us   reference {:7.2f} us   {:5.1f} times\n",
              machine.channels, set, engine->second, reference->second,
              reference->second / engine->second);
        }
      }
    }
  }

 private:
  std::map<std::string, double> times_us_;
};

void register_benchmarks() {
  for (const nodes::Machine& machine : kConsoles) {
    benchmark::RegisterBenchmark(name_of(kReference, machine).c_str(), time_reference, machine)
        ->Unit(benchmark::kMicrosecond);
    for (const std::string& set : dsp::instruction_sets()) {
      benchmark::RegisterBenchmark(name_of(set, machine).c_str(), time_engine, machine, set)
          ->Unit(benchmark::kMicrosecond);
    }
  }
}

}  // namespace
}  // namespace sigmix::reference

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  sigmix::reference::register_benchmarks();
  sigmix::reference::RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
