// The peak of a signal, and how often it passed full scale. Owned by one thread.
#pragma once

#include <cstdint>

#include "dsp/packet.h"

namespace sigmix::dsp {

struct Peak {
  float highest = 0;
  std::uint64_t overs = 0;

  // Takes in the first `samples` of a packet.
  void add(const Packet& packet, int samples = kPacketSamples);
};

}  // namespace sigmix::dsp
