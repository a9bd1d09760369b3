// Scaling and summing packets. Each object is owned by one audio job at a time.
#pragma once

#include <span>

#include "dsp/glides.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

constexpr int kMostMixInputs = 2 * kBoardLanes;

// One sum and its scalers. A scaler is a level times a switch. They glide apart because a switch
// must finish sooner than a fader should.
struct Mix {
  Glides<kMostMixInputs> levels;
  Glides<kMostMixInputs> switches;
  Packet sum;
};

// Gives every mix the sum of `packets`, in their order, each times the scaler in its place.
void mix(std::span<const Packet* const> packets, std::span<Mix> mixes);

void accumulate(const Packet& packet, Packet& sum);

// Scales by a gain that goes in a straight line across the packet.
void scale(float from_gain, float to_gain, Packet& packet);

}  // namespace sigmix::dsp
