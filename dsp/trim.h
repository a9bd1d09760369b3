// A gliding gain on every channel of a board. Owned by one audio job at a time.
#pragma once

#include "dsp/glides.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

struct Trim {
  // Negative for reversed phase, so that a reversal glides through silence.
  Glides<kBoardLanes> gains;

  void process(BoardPacket& audio);
};

}  // namespace sigmix::dsp
