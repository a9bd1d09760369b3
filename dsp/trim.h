// A gliding gain on every channel of a board. Owned by one audio job at a time.
#pragma once

#include "dsp/glides.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

struct Trim {
  // It is the gain's square root that glides, which eases a jump of 48 dB in from its quiet end.
  // The root has the gain's sign, so a reversal of phase glides through silence.
  Glides<kBoardLanes> roots;

  void set(int lane, float gain, int glide_packets);
  void process(BoardPacket& audio);
};

}  // namespace sigmix::dsp
