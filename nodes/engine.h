// The whole machine: packets and settings in, packets out. Built on the control side; after that,
// one thread at a time calls it, and none of these calls allocates, locks or does I/O.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "dsp/dither.h"
#include "dsp/packet.h"
#include "nodes/change.h"
#include "nodes/machine.h"

namespace sigmix::nodes {

class Line;
class OutputModule;
class WorkerPool;

class Engine {
 public:
  // `workers` counts the thread that calls step(). The engine is silent until it has its settings.
  Engine(const Machine& machine, int workers);
  ~Engine();

  const Machine& machine() const { return machine_; }

  // Sets the state before the first step, with no glide.
  void preset(const Change& change);

  // Starts a change on the packet that its stage takes in the next step.
  void apply(const Change& change);

  // Takes packet N of each channel (silence for any that `inputs` leaves out), and mixes N - 2.
  void step(std::span<const dsp::Packet> inputs);

  // Steps so far, which is the number of the next packet.
  std::int64_t steps() const { return steps_; }

  // The last step's results: as they leave, and before dither and saturation.
  const dsp::Packet& output(int index) const;
  const dsp::Packet& unrounded_output(int index) const;
  dsp::WordFormat format(int index) const;

  std::uint64_t bad_samples() const;
  std::uint64_t bus_faults() const;

 private:
  void set(const Change& change, Pace pace);
  void run_job(int job);

  const Machine machine_;
  const Pace pace_;
  std::vector<std::unique_ptr<Line>> lines_;
  std::vector<OutputModule> outputs_;
  std::int64_t steps_ = 0;
  std::span<const dsp::Packet> inputs_;

  struct Job {
    Line* line;
    int part;  // one of the line's jobs, or kWholeLine
  };
  static constexpr int kWholeLine = -1;
  bool jobs_are_lines_;
  std::vector<Job> jobs_;
  std::unique_ptr<WorkerPool> pool_;
};

}  // namespace sigmix::nodes
