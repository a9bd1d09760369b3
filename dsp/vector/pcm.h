// Between floats and the packed, little-endian 24-bit words that most files hold. For any thread.
#pragma once

#include <cstdint>
#include <span>

#include "dsp/packet.h"

namespace sigmix::dsp {

constexpr int kPcm24Bytes = 3;

void unpack_pcm24(const std::uint8_t* bytes, std::span<float> samples);

// A packet of mono or of stereo. It reads up to this many bytes past the last word.
constexpr int kPcm24Overreach = 128;
void unpack_pcm24_packets(const std::uint8_t* bytes, std::span<Packet> packets);

// Saturates, and drops what is less than a step. Whole steps of 2^-23 are stored exactly.
void pack_pcm24(std::span<const float> samples, std::uint8_t* bytes);

}  // namespace sigmix::dsp
