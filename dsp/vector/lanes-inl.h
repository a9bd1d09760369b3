// What the kernels share: the vector type, glides in vector form, and fast log2 and exp2.
// Included by the sources that kernels.cpp lists, once for each instruction set.
#if defined(SIGMIX_DSP_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SIGMIX_DSP_LANES_INL_H
#undef SIGMIX_DSP_LANES_INL_H
#else
#define SIGMIX_DSP_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>

#include "dsp/glides.h"
#include "dsp/packet.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, kBoardLanes>;
using Ints = hn::RebindToSigned<Floats>;
using Vec = hn::Vec<Floats>;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(Floats()));

HWY_INLINE Vec all(float value) { return hn::Set(Floats(), value); }
HWY_INLINE Vec zero() { return hn::Zero(Floats()); }

template <int kCount>
HWY_INLINE Vec load(const UnsetFloats<kCount>& from, int index) {
  return hn::Load(Floats(), from.data() + index);
}

template <int kCount>
HWY_INLINE void store(Vec value, UnsetFloats<kCount>& to, int index) {
  hn::Store(value, Floats(), to.data() + index);
}

// The lanes of each odd channel and the next, exchanged.
HWY_INLINE Vec load_partners(const BoardRow& from, int lane) {
#if HWY_TARGET == HWY_SCALAR
  return load(from, lane ^ 1);
#else
  return hn::Reverse2(Floats(), load(from, lane));
#endif
}

// The sample numbers from `first` up, one to a lane.
HWY_INLINE Vec count_from(int first) {
  static constexpr auto kNumbers = [] {
    Packet numbers;
    for (int sample = 0; sample < kPaddedSamples; ++sample) {
      numbers[sample] = static_cast<float>(sample);
    }
    return numbers;
  }();
  return load(kNumbers, first);
}

// How far through a packet each of its samples ends: 1/70 for the first, 1 for the last.
HWY_INLINE Vec packet_fraction(int first_sample) {
  return (count_from(first_sample) + all(1.0f)) * all(1.0f / kPacketSamples);
}

template <int kCount, Ends kEnds>
HWY_INLINE Vec remaining_after_packet(const Glides<kCount, kEnds>& glides, int index) {
  const Vec now = load(glides.remaining, index);
  return hn::Max(kEnds == Ends::kEased ? hn::Floor(now) - all(0.5f) : now - all(1.0f), zero());
}

template <int kCount, Ends kEnds>
HWY_INLINE Vec at_start(const Glides<kCount, kEnds>& glides, int index) {
  if (!glides.moving()) {
    return load(glides.target, index);
  }
  return load(glides.target, index) - load(glides.step, index) * load(glides.remaining, index);
}

template <int kCount, Ends kEnds>
HWY_INLINE Vec at_end(const Glides<kCount, kEnds>& glides, int index) {
  if (!glides.moving()) {
    return load(glides.target, index);
  }
  return load(glides.target, index) -
         load(glides.step, index) * remaining_after_packet(glides, index);
}

// Moves every glide on by a packet.
template <int kCount, Ends kEnds>
HWY_INLINE void advance(Glides<kCount, kEnds>& glides) {
  if (!glides.moving()) {
    return;
  }
  --glides.packets_left;
  for (int index = 0; index < kCount; index += kLanes) {
    store(remaining_after_packet(glides, index), glides.remaining, index);
  }
}

// A value that crosses a packet in equal increments.
struct Ramp {
  Vec value;
  Vec increment;

  HWY_INLINE static Ramp between(Vec from, Vec to, int increments) {
    return {from, (to - from) * all(1.0f / static_cast<float>(increments))};
  }

  HWY_INLINE Vec next() {
    value += increment;
    return value;
  }
};

template <int kCount>
HWY_INLINE Ramp ramp(const Glides<kCount>& glides, int index, int increments) {
  return Ramp::between(at_start(glides, index), at_end(glides, index), increments);
}

// Horner's rule, highest power first.
template <std::size_t kTerms>
HWY_INLINE Vec polynomial(Vec x, const std::array<float, kTerms>& coefficients) {
  Vec sum = all(coefficients[0]);
  for (std::size_t term = 1; term < kTerms; ++term) {
    sum = hn::MulAdd(sum, x, all(coefficients[term]));
  }
  return sum;
}

constexpr int kMantissaBits = 23;

// For positive, normal x. Errs by under 3e-6 (0.00002 dB), rounding aside.
HWY_INLINE Vec log2(Vec x) {
  // x = 2^exponent * (1 + excess), with 1 + excess between the square roots of 1/2 and 2.
  constexpr int kRootHalfBits = 0x3F3504F3;
  const auto bits = hn::BitCast(Ints(), x);
  const auto exponent = hn::ShiftRight<kMantissaBits>(bits - hn::Set(Ints(), kRootHalfBits));
  const Vec excess = hn::BitCast(Floats(), bits - hn::ShiftLeft<kMantissaBits>(exponent)) - all(1);
  // A minimax fit of log2(1 + excess) / excess.
  constexpr std::array kSeries = {-0.206593418f, 0.322157911f,  -0.36749047f,
                                  0.479347743f,  -0.721131825f, 1.44271349f};
  return hn::MulAdd(excess, polynomial(excess, kSeries), hn::ConvertTo(Floats(), exponent));
}

// For x between -126 and 127. Exactly 1 at 0; elsewhere within 3e-7 of the result.
HWY_INLINE Vec exp2(Vec x) {
  const auto whole = hn::NearestInt(x);
  const Vec fraction = x - hn::ConvertTo(Floats(), whole);
  // A minimax fit of 2^fraction between -1/2 and 1/2.
  constexpr std::array kSeries = {0.00132647423f, 0.00967151798f, 0.0555073376f,
                                  0.24022242f,    0.693146978f,   1.0f};
  const auto bits = hn::BitCast(Ints(), polynomial(fraction, kSeries));
  return hn::BitCast(Floats(), bits + hn::ShiftLeft<kMantissaBits>(whole));
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
