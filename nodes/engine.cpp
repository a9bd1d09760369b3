#include "nodes/engine.h"

#include <algorithm>
#include <type_traits>

#include "dsp/audio_scope.h"
#include "dsp/instruction_set.h"
#include "dsp/mix.h"
#include "nodes/line.h"
#include "nodes/output_module.h"
#include "nodes/worker_pool.h"

namespace sigmix::nodes {
namespace {

// A switch must be complete 10 ms after it arrives, and may wait a packet to start. A glide must
// reach the output within 50 ms, and a delay's crossfade may have to wait for another.
Pace live_pace(int rate_hz) {
  const auto packets_in = [&](int time_ms) {
    return std::max(time_ms * rate_hz / (1000 * dsp::kPacketSamples), 1);
  };
  return {.switch_packets = packets_in(7),
          .glide_packets = packets_in(20),
          .slow_glide_packets = std::max(packets_in(49) - kDelayPackets, packets_in(20))};
}

}  // namespace

Engine::Engine(const Machine& machine, int workers)
    : machine_(machine),
      pace_(live_pace(machine.rate_hz)),
      // With lines to go round, whole lines make better jobs: packets stay with one processor.
      jobs_are_lines_(machine.lines() >= 2 * workers) {
  dsp::instruction_set();
  for (int index = 0; index < machine.lines(); ++index) {
    Line* const line = lines_.emplace_back(std::make_unique<Line>(machine, index)).get();
    if (jobs_are_lines_) {
      jobs_.push_back({line, kWholeLine});
    } else {
      for (int part = 0; part < line->jobs(); ++part) {
        jobs_.push_back({line, part});
      }
    }
  }
  for (int output = 0; output < machine.outputs(); ++output) {
    // Master and monitor keep their noise whatever the number of auxes.
    const int noise_stream = output < machine.auxes ? output : output - machine.auxes + kMostAuxes;
    outputs_.emplace_back(noise_stream, machine.rate_hz);
  }
  pool_ = std::make_unique<WorkerPool>(workers, jobs_.size(), [this](int job) { run_job(job); });
}

Engine::~Engine() = default;

void Engine::preset(const Change& change) { set(change, Pace{}); }

void Engine::apply(const Change& change) { set(change, pace_); }

void Engine::set(const Change& change, Pace pace) {
  const dsp::AudioScope scope;
  const auto deliver = [&]<typename Setting>(const Setting& setting) {
    if constexpr (std::is_same_v<Setting, Output>) {
      outputs_[change.index].set(setting, pace);
    } else {
      lines_[change.index / kLineChannels]->set(change.index % kLineChannels, setting, pace);
    }
  };
  std::visit(deliver, change.setting);
}

void Engine::step(std::span<const dsp::Packet> inputs) {
  const dsp::AudioScope scope;
  inputs_ = inputs;
  if (jobs_are_lines_) {
    pool_->run();
  } else {
    for (const auto& line : lines_) {
      line->route(steps_);
    }
    pool_->run();
    for (const auto& line : lines_) {
      line->finish();
    }
  }

  for (int index = 0; index < machine_.outputs(); ++index) {
    OutputModule& module = outputs_[index];
    module.mix() = lines_.front()->mix(index);
    for (const auto& line : std::span(lines_).subspan(1)) {
      dsp::accumulate(line->mix(index), module.mix());
    }
    module.process(steps_ - kMixStage);
  }
  ++steps_;
}

void Engine::run_job(int job) {
  const auto [line, part] = jobs_[job];
  if (part != kWholeLine) {
    line->run_job(part, steps_, inputs_);
    return;
  }
  line->route(steps_);
  for (int each = 0; each < line->jobs(); ++each) {
    line->run_job(each, steps_, inputs_);
  }
  line->finish();
}

const dsp::Packet& Engine::output(int index) const { return outputs_[index].output(); }

const dsp::Packet& Engine::unrounded_output(int index) const { return outputs_[index].mix(); }

dsp::WordFormat Engine::format(int index) const { return outputs_[index].format(); }

std::uint64_t Engine::bad_samples() const {
  std::uint64_t total = 0;
  for (const auto& line : lines_) {
    total += line->bad_samples();
  }
  return total;
}

std::uint64_t Engine::bus_faults() const {
  std::uint64_t total = 0;
  for (const auto& line : lines_) {
    total += line->bus_faults();
  }
  return total;
}

}  // namespace sigmix::nodes
