// Short arithmetic, for an Insert. The word is fixed-point, and so saturates at full scale. Owned
// by one audio job at a time.
#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/effects/insert.h"
#include "dsp/vector/dither.h"

namespace sigmix::dsp {

class WordLength {
 public:
  static constexpr int kPastSamples = 0;
  static constexpr bool kLooksAhead = false;

  enum class Rounding { kTruncate, kRound, kDither };

  struct Settings {
    int bits = 0;
    Rounding rounding = {};
    int channel = 0;  // each has its own noise

    bool operator==(const Settings&) const = default;
  };

  void start(const Settings& settings, const InsertInput& /*input*/) { settings_ = settings; }

  void process(const InsertInput& input, Packet& out) {
    const auto [bits, rounding, channel] = settings_;
    Packet in;
    std::copy_n(input.samples, kPacketSamples, in.begin());
    if (rounding == Rounding::kTruncate) {
      const float full_scale = std::ldexp(1.0f, bits - 1);
      for (float& sample : in) {
        sample = std::floor(sample * full_scale) / full_scale;
      }
    }
    const DitherKind kind = rounding == Rounding::kDither ? DitherKind::kTpdf : DitherKind::kOff;
    dither_.process(in, {bits, kind}, input.packet + (std::int64_t{channel} << kPacketNumberBits),
                    out);
  }

 private:
  static constexpr int kPacketNumberBits = 44;
  static constexpr int kStreamOfNoBus = 128;
  static constexpr int kAnyRateHz = 48000;  // the noise is not shaped

  Settings settings_;
  Dither dither_{kStreamOfNoBus, kAnyRateHz};
};

}  // namespace sigmix::dsp
