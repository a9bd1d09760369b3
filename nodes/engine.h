// The whole machine: packets and settings in, packets out. Built on the control side; after that,
// one thread at a time calls it, and none of these calls allocates, locks or does I/O.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <thread>
#include <vector>

#include "dsp/packet.h"
#include "dsp/vector/dither.h"
#include "nodes/change.h"
#include "nodes/machine.h"
#include "nodes/patchbay.h"

namespace sigmix::nodes {

struct BoardLevels;
class BusStrips;
class Cascade;
class Line;
class OutputModule;
class Rack;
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

  // Takes packet N of each live input and tape track (silence for any that are left out), and mixes
  // N - 2, or in low latency N.
  void step(std::span<const dsp::Packet> inputs, std::span<const dsp::Packet> tape);
  // Away from a live show, the tracks stand in for the inputs too.
  void step(std::span<const dsp::Packet> tracks) { step(tracks, tracks); }

  // Offline, the halves of a step may be taken apart, so that threads need not meet at every
  // packet. Each board, and the mix, may have a thread and go at its own pace, which also applies
  // its own changes. That needs each channel to hear its own track, and the usual latency.
  //
  // `packets` has one for each channel. The board replaces its own with those that it has finished.
  void step_board(int first_channel, std::span<dsp::Packet> packets);
  // Takes what the boards finished in the step before; for the first, silence.
  void step_mix(std::span<const dsp::Packet> finished);

  // Steps so far, which is the number of the next packet.
  std::int64_t steps() const { return steps_; }

  // The last step's results: as they leave, and before dither and saturation.
  const dsp::Packet& output(int index) const { return outputs_[index]; }
  const dsp::Packet& unrounded_output(int index) const;
  dsp::WordFormat format(int index) const;

  // The samples that a channel took in the last step, until that step's inputs change.
  const float* heard(int channel) const;
  // What its strip made in the last step.
  const dsp::Packet& finished(int channel) const;

  // For a machine that has meters, with a place for each board. Peaks start afresh.
  void read_meters(std::span<BoardLevels> boards);

  // In doublings, of the bus that begins at this output.
  float compressor_gain(int output) const;

  // Control side: the threads that work beside the caller of step().
  std::vector<std::thread::native_handle_type> helpers() const;

  std::uint64_t bad_samples() const;
  std::uint64_t bus_faults() const;

 private:
  void set(const Change& change, Pace pace);
  void fade(bool is_in);
  void run_job(int job);
  void finish_step(std::span<const dsp::Packet> inputs);

  const Machine machine_;
  const Pace pace_;
  std::vector<std::unique_ptr<Line>> lines_;
  std::vector<Cascade> cascades_;
  std::unique_ptr<Rack> rack_;
  std::unique_ptr<BusStrips> bus_strips_;
  std::vector<OutputModule> modules_;
  std::vector<dsp::Packet> outputs_;
  std::vector<dsp::Packet> aux_returns_;
  std::int64_t steps_ = 0;
  Feeds feeds_;

  struct Job {
    enum Kind { kBoard, kMix, kWholeLine } kind;
    Line* line;
    int part;  // the board or the parity
  };
  bool jobs_are_lines_;
  std::vector<Job> jobs_;
  std::unique_ptr<WorkerPool> pool_;
};

}  // namespace sigmix::nodes
