// A gliding gain on every channel of a board, which interleave() applies. Owned by one audio job at
// a time.
#pragma once

#include <cmath>

#include "dsp/glides.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

struct Trim {
  // It is the gain's square root that glides, which eases a jump of 48 dB in from its quiet end.
  // The root has the gain's sign, so a reversal of phase glides through silence.
  Glides<kBoardLanes> roots;

  void set(int lane, float gain, int glide_packets) {
    roots.set(lane, std::copysign(std::sqrt(std::abs(gain)), gain), glide_packets);
  }
};

}  // namespace sigmix::dsp
