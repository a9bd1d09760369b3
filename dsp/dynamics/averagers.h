// The compressor's other detectors, RMS and PPM, for every channel of a board. Built on the control
// side, then owned by one audio job at a time.
#pragma once

#include <array>

#include "dsp/dynamics/dynamics_design.h"
#include "dsp/glides.h"
#include "dsp/meters/meters.h"

namespace sigmix::dsp {

using TickRows = std::array<BoardRow, kPacketTicks>;

struct Averagers {
  enum Field { kRmsShare, kPpmShare, kFields };

  Glides<kFields * kBoardLanes> shares;  // of the level that the compressor hears
  unsigned lanes_in_use = 0;
  float smoothing;
  std::array<Row, 2> mean_squares;  // through one pole, and then another
  std::array<Meters::Capacitor, 2> capacitors;

  explicit Averagers(double rate_hz);

  // They run only while some channel needs them, so one that starts takes up from `level`.
  void set(int lane, DetectorKind kind, float level, int glide_packets);
  bool is_running() const { return lanes_in_use != 0 || shares.moving(); }

  // Gives each as a gain, at the end of each tick.
  void process(const BoardPacket& audio, TickRows& rms, TickRows& ppm);
};

}  // namespace sigmix::dsp
