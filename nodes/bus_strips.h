// The buses' EQ and compressors, ahead of their faders. They are the channels' kernels, with no
// look-ahead. Built on the control side, then owned by the thread that steps the engine.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "dsp/dynamics/dynamics.h"
#include "dsp/filters/filter_pair.h"
#include "dsp/vector/trim.h"
#include "nodes/change.h"
#include "nodes/output_module.h"

namespace sigmix::nodes {

// The monitor is the master's sound, so it goes through a copy of the master's strip before its
// own.
class BusStrips {
 public:
  explicit BusStrips(const Machine& machine);

  // For the bus that begins at this output.
  void set(int output, const BusEqBand& eq, Pace pace);
  void set(int output, const BusCompressor& compressor, Pace pace);

  void process(std::span<OutputModule> modules);

  // In doublings.
  float compressor_gain(int output) const;

 private:
  struct Strip {
    int owner;  // the first output of the bus whose settings it has
    Outputs outputs;
    int first_lane;
    bool has_eq = false;
    bool has_compressor = false;
  };

  // It runs only while a strip is on, or is gliding to off.
  struct Board {
    dsp::Dynamics dynamics;
    std::array<dsp::FilterPair, kEqBands / dsp::FilterPair::kFilters> eq = {};
    std::vector<Strip> strips = {};
    bool is_on = false;
    int packets_left = 0;
  };

  template <typename SetLane>
  void set_lanes(int owner, Pace pace, SetLane set_lane);
  void run(Board& board, std::span<OutputModule> modules);

  std::vector<Board> boards_;
  dsp::Trim unity_;
};

}  // namespace sigmix::nodes
