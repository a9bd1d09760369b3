#include "nodes/engine.h"

#include <algorithm>
#include <type_traits>

#include "dsp/audio_scope.h"
#include "dsp/vector/instruction_set.h"
#include "dsp/vector/mix.h"
#include "nodes/bus_strips.h"
#include "nodes/cascade.h"
#include "nodes/line.h"
#include "nodes/output_module.h"
#include "nodes/rack.h"
#include "nodes/worker_pool.h"

namespace sigmix::nodes {
namespace {

// A switch must be complete 10 ms after it arrives, and may wait a packet to start. A glide must
// reach the output within 50 ms, and a delay's crossfade may have to wait for another.
Pace live_pace(const Machine& machine) {
  const auto packets_in = [&](int time_ms) { return std::max(machine.packets_in(time_ms), 1); };
  return {.switch_packets = packets_in(7),
          .glide_packets = packets_in(20),
          .slow_glide_packets = std::max(packets_in(49) - kDelayPackets, packets_in(20))};
}

template <typename Type, typename... Types>
constexpr bool kIsOneOf = (std::is_same_v<Type, Types> || ...);

// For two boards, passing packets between processors can cost more than sharing the work saves.
int useful_workers(const Machine& machine, int workers) {
  return machine.channels <= 2 * dsp::kBoardLanes ? 1 : workers;
}

}  // namespace

Engine::Engine(const Machine& machine, int workers)
    : machine_(machine),
      pace_(live_pace(machine)),
      rack_(std::make_unique<Rack>(machine.rate_hz)),
      bus_strips_(std::make_unique<BusStrips>(machine)),
      outputs_(machine.outputs()),
      aux_returns_(machine.auxes),
      // With lines to go round, whole lines make better jobs: packets stay with one processor.
      jobs_are_lines_(useful_workers(machine, workers) == 1 || machine.lines() >= 2 * workers) {
  dsp::instruction_set();
  for (int index = 0; index < machine.lines(); ++index) {
    Line* const line =
        lines_.emplace_back(std::make_unique<Line>(machine, index, !jobs_are_lines_)).get();
    if (jobs_are_lines_) {
      jobs_.push_back({Job::kWholeLine, line, 0});
      continue;
    }
    for (int board = 0; board < line->boards(); ++board) {
      jobs_.push_back({Job::kBoard, line, board});
    }
    if (!machine.low_latency) {
      jobs_.insert(jobs_.end(), {{Job::kMix, line, kOdd}, {Job::kMix, line, kEven}});
    }
  }
  for (int output = 0; output < machine.outputs(); ++output) {
    // Master and monitor keep their noise whatever the number of auxes.
    const int noise_stream = output < machine.auxes ? output : output - machine.auxes + kMostAuxes;
    modules_.emplace_back(noise_stream, machine.rate_hz);
    if (machine.has_cascade) {
      cascades_.emplace_back(machine.cascade_delay_samples);
    }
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
      modules_[change.index].set(setting, pace);
    } else if constexpr (kIsOneOf<Setting, BusEqBand, BusCompressor>) {
      bus_strips_->set(change.index, setting, pace);
    } else if constexpr (kIsOneOf<Setting, Effect, Echo, ReverbLine>) {
      rack_->effect(change.index).set(setting, pace);
    } else if constexpr (std::is_same_v<Setting, Generator>) {
      rack_->set(setting, pace);
    } else if constexpr (std::is_same_v<Setting, Fade>) {
      fade(setting.is_in);
    } else {
      lines_[change.index / kLineChannels]->set(change.index % kLineChannels, setting, pace);
    }
  };
  std::visit(deliver, change.setting);
}

void Engine::step(std::span<const dsp::Packet> inputs, std::span<const dsp::Packet> tape) {
  const dsp::AudioScope scope;
  std::copy_n(outputs_.begin(), machine_.auxes, aux_returns_.begin());
  rack_->step(steps_, std::span(modules_).first(machine_.auxes));
  feeds_ = {inputs, tape, aux_returns_, rack_->generated(), rack_->returns()};
  if (jobs_are_lines_) {
    pool_->run();
  } else if (machine_.low_latency) {
    pool_->run();
    for (const auto& line : lines_) {
      line->mix_whole(line->to_mix(steps_));
    }
  } else {
    for (const auto& line : lines_) {
      line->route(line->to_mix(steps_));
    }
    pool_->run();
    for (const auto& line : lines_) {
      line->finish();
    }
  }
  finish_step(inputs);
}

void Engine::step_board(int first_channel, std::span<dsp::Packet> packets) {
  const dsp::AudioScope scope;
  const int place = first_channel % kLineChannels;
  const int board = place / dsp::kBoardLanes;
  lines_[first_channel / kLineChannels]->step_board(board, {packets, packets},
                                                    packets.subspan(first_channel - place), board);
}

void Engine::step_mix(std::span<const dsp::Packet> finished) {
  const dsp::AudioScope scope;
  for (const auto& line : lines_) {
    // Another processor made them.
    for (const dsp::Packet& packet : finished.first(line->channels())) {
      dsp::prefetch(packet);
    }
    line->mix_whole(finished);
    finished = finished.subspan(line->channels());
  }
  finish_step({});
}

void Engine::finish_step(std::span<const dsp::Packet> inputs) {
  for (int index = 0; index < machine_.outputs(); ++index) {
    // Other processors may have made these, and asking for all at once overlaps the waits.
    for (const auto& line : std::span(lines_).subspan(1)) {
      dsp::prefetch(line->sum(std::min(index + 1, machine_.outputs() - 1)));
    }
    OutputModule& module = modules_[index];
    module.mix() = lines_.front()->sum(index);
    for (const auto& line : std::span(lines_).subspan(1)) {
      dsp::accumulate(line->sum(index), module.mix());
    }
    if (machine_.has_cascade) {
      const int input = machine_.channels + index;
      cascades_[index].join(input < std::ssize(inputs) ? inputs[input] : dsp::kSilence,
                            module.mix());
    }
  }
  bus_strips_->process(modules_);
  for (int index = 0; index < machine_.outputs(); ++index) {
    modules_[index].process(steps_ - machine_.mix_lag(), outputs_[index]);
  }
  ++steps_;
}

void Engine::run_job(int job) {
  const auto [kind, line, part] = jobs_[job];
  switch (kind) {
    case Job::kBoard:
      line->step_board(part, feeds_, line->finished(steps_), part);
      break;
    case Job::kMix:
      line->mix(static_cast<Parity>(part));
      break;
    case Job::kWholeLine:
      line->step(steps_, feeds_);
      break;
  }
}

void Engine::fade(bool is_in) {
  if (is_in) {
    std::fill(outputs_.begin(), outputs_.end(), dsp::kSilence);
  }
  for (OutputModule& module : modules_) {
    if (is_in) {
      module.fade(0, 0);
    }
    module.fade(is_in ? 1 : 0, machine_.packets_in(is_in ? Fade::kInMs : Fade::kOutMs));
  }
}

const dsp::Packet& Engine::unrounded_output(int index) const { return modules_[index].mix(); }

dsp::WordFormat Engine::format(int index) const { return modules_[index].format(); }

const float* Engine::heard(int channel) const {
  return lines_[channel / kLineChannels]->heard(channel % kLineChannels);
}

const dsp::Packet& Engine::finished(int channel) const {
  return lines_[channel / kLineChannels]->finished(steps_ - 1)[channel % kLineChannels];
}

void Engine::read_meters(std::span<BoardLevels> boards) {
  auto next = boards.begin();
  for (const auto& line : lines_) {
    for (int board = 0; board < line->boards(); ++board) {
      line->read_meters(board, *next++);
    }
  }
}

float Engine::compressor_gain(int output) const { return bus_strips_->compressor_gain(output); }

std::vector<std::thread::native_handle_type> Engine::helpers() const { return pool_->helpers(); }

std::uint64_t Engine::bad_samples() const {
  std::uint64_t total = 0;
  for (const auto& line : lines_) {
    total += line->bad_samples();
  }
  for (const Cascade& cascade : cascades_) {
    total += cascade.bad_samples();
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
