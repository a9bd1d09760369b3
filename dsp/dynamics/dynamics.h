// The gate/expander and compressor/limiter of every channel on a board. Built on the control side,
// then owned by one audio job at a time.
#pragma once

#include <array>
#include <vector>

#include "dsp/dynamics/averagers.h"
#include "dsp/dynamics/dynamics_design.h"
#include "dsp/glides.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

// Both sections always run, on or off, so either can be switched in with its state already right.
struct Dynamics {
  struct Gate {
    Row threshold, unmute_level, hold_ticks, closed_gain, slope, depth;  // as in GateSettings
    Row rise_rate, fall_rate, settle_rate;
    Row settle_left;  // ticks
    Row hold_left;    // ticks; the gate is open while there are any
    Row gain;
  };

  struct Compressor {
    enum Field { kAmount, kThreshold, kSlope, kKnee, kAttack, kRelease, kWait, kMakeup, kFields };
    Glides<kFields * kBoardLanes> settings;
    Row ticks_over;
    Row reduction;
    Row was_gliding;  // in the last packet; kept only in low latency
  };

  struct Detector {
    Glides<kBoardLanes> link;      // 1 where a channel hears its partner too
    std::vector<Row> past_levels;  // the highest of each of the last few packets
    int oldest = 0;
  };

  // In doublings.
  struct Readings {
    Row level;
    Row gate_gain;
    Row compressor_gain;  // before make-up
  };

  Detector detector;
  Averagers averagers;
  Gate gate;
  Compressor compressor;
  // The gains decided at the end of the last packet, then room for this packet's.
  std::array<Row, kSmoothingTicks + kPacketTicks> gains;

  // The last packet, which waits here while the side chain looks into the next. Empty if it does
  // not.
  std::vector<Row> waiting;

  Dynamics(double rate_hz, bool looks_ahead);

  // With no glide, a gate starts closed.
  void set(int lane, const GateSettings& settings, int glide_packets);
  void set(int lane, const CompressorSettings& settings, int glide_packets);
  void set_link(int lane, bool linked, int glide_packets);

  // If it looks ahead, what comes out is the packet before the one that goes in.
  void process(BoardPacket& audio) { process(audio, audio); }
  // The detectors listen to `key`.
  void process(BoardPacket& audio, const BoardPacket& key);

  void read(Readings& readings) const;
  float level(int lane) const;
  float compressor_gain(int lane) const;
};

}  // namespace sigmix::dsp
