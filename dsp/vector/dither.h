// Rounds one output to its word length. Built on the control side, then owned by the audio thread.
#pragma once

#include <array>
#include <cstdint>

#include "dsp/packet.h"

namespace sigmix::dsp {

// The word length that stands for 32-bit float, which is left alone.
constexpr int kFloatBits = 32;

enum class DitherKind {
  kOff,     // round to nearest
  kTpdf,    // triangular noise of one step either way, which makes the error independent of signal
  kShaped,  // the same, with the error moved away from 4 kHz, where hearing is keenest
};

struct WordFormat {
  int bits = kFloatBits;  // 16 to 24, or kFloatBits
  DitherKind dither = DitherKind::kTpdf;
};

class Dither {
 public:
  using Noise = UnsetFloats<kPaddedSamples>;

  // Outputs with different streams get independent noise.
  Dither(std::uint32_t stream, double rate_hz);

  // `out` gets whole steps of 2^(1 - bits), saturated at full scale. The noise depends on the
  // stream and the packet's number alone, so a mix is the same however it is computed.
  void process(const Packet& in, WordFormat format, std::int64_t packet_number, Packet& out);

 private:
  void shape(const Packet& in, const Noise& noise, float full_scale, Packet& out);

  std::uint32_t stream_;
  std::array<double, 2> feedback_;
  std::array<double, 2> past_errors_{};
};

}  // namespace sigmix::dsp
