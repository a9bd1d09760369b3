// The peak of a signal, and how often it passed full scale. Owned by one thread.
#pragma once

#include <cstdint>
#include <span>

#include "dsp/packet.h"

namespace sigmix::dsp {

struct Peak {
  float highest = 0;
  std::uint64_t overs = 0;

  // Takes in the first `samples` of a packet.
  void add(const Packet& packet, int samples = kPacketSamples);
};

// About the highest that a stereo signal gets, at its samples and between them. It needs at
// least 24 frames, and does not look between the first six or between the last six.
float estimate_true_peak(std::span<const float> interleaved);

}  // namespace sigmix::dsp
