// Between floats and the packed, little-endian 24-bit words that most files hold. For any thread.
#pragma once

#include <cstdint>
#include <span>

namespace sigmix::dsp {

constexpr int kPcm24Bytes = 3;

void unpack_pcm24(const std::uint8_t* bytes, std::span<float> samples);

// Saturates, and drops what is less than a step. Whole steps of 2^-23 are stored exactly.
void pack_pcm24(std::span<const float> samples, std::uint8_t* bytes);

}  // namespace sigmix::dsp
