#include "dsp/vector/dither.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

// Each sample's noise is a hash of its place in the packet and the packet's key. The difference of
// the hash's two halves is triangular between -1 and 1.
void make_noise(std::uint64_t key, Dither::Noise& noise) {
  const hn::RebindToUnsigned<Floats> words;
  const auto low_key = hn::Set(words, static_cast<std::uint32_t>(key));
  const auto high_key = hn::Set(words, static_cast<std::uint32_t>(key >> 32));
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    auto hash = hn::BitCast(words, hn::ConvertTo(Ints(), count_from(sample))) + low_key;
    hash = hn::Xor(hash * hn::Set(words, 0x9E3779B1U), high_key);
    hash = hn::Xor(hash, hn::ShiftRight<16>(hash)) * hn::Set(words, 0x85EBCA6BU);
    hash = hn::Xor(hash, hn::ShiftRight<13>(hash)) * hn::Set(words, 0xC2B2AE35U);
    hash = hn::Xor(hash, hn::ShiftRight<16>(hash));
    const auto difference = hn::ShiftRight<16>(hash) - hn::And(hash, hn::Set(words, 0xFFFFU));
    store(hn::ConvertTo(Floats(), hn::BitCast(Ints(), difference)) * all(0x1p-16f), noise, sample);
  }
}

void quantise(const Packet& in, const Dither::Noise& noise, float full_scale, Packet& out) {
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    // At 24 bits a loud float has no room for the noise, so it is added to the fraction alone.
    const Vec steps = hn::Clamp(load(in, sample), all(-2), all(2)) * all(full_scale);
    const Vec whole = hn::Round(steps);
    const Vec rounded = whole + hn::Round(steps - whole + load(noise, sample));
    const Vec saturated = hn::Clamp(rounded, all(-full_scale), all(full_scale - 1));
    store(saturated * all(1 / full_scale), out, sample);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(make_noise);
HWY_EXPORT(quantise);

namespace {

// Multiplying by an odd number and folding the high bits down are both one-to-one, so no two
// packets of any stream share a key.
std::uint64_t packet_key(std::uint32_t stream, std::int64_t packet_number) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15U;
  constexpr int kStreamBits = 8;
  std::uint64_t key = (static_cast<std::uint64_t>(packet_number) << kStreamBits) + stream + 1;
  for (int round = 0; round < 3; ++round) {
    key *= kGoldenRatio;
    key ^= key >> 29;
  }
  return key;
}

// The error is filtered by a pair of zeros near the unit circle at 4 kHz.
std::array<double, 2> shaping_filter(double rate_hz) {
  constexpr double kRadius = 0.85;
  const double angle = 2 * std::numbers::pi * std::min(4000 / rate_hz, 0.125);
  return {-2 * kRadius * std::cos(angle), kRadius * kRadius};
}

}  // namespace

Dither::Dither(std::uint32_t stream, double rate_hz)
    : stream_(stream), feedback_(shaping_filter(rate_hz)) {}

void Dither::process(const Packet& in, WordFormat format, std::int64_t packet_number, Packet& out) {
  if (format.bits == kFloatBits) {
    out = in;
    return;
  }
  Noise noise;
  if (format.dither == DitherKind::kOff) {
    noise.fill(0);
  } else {
    HWY_DYNAMIC_DISPATCH(make_noise)(packet_key(stream_, packet_number), noise);
  }
  const auto full_scale = static_cast<float>(1 << (format.bits - 1));
  if (format.dither == DitherKind::kShaped) {
    shape(in, noise, full_scale, out);
  } else {
    HWY_DYNAMIC_DISPATCH(quantise)(in, noise, full_scale, out);
  }
}

void Dither::shape(const Packet& in, const Noise& noise, float full_scale, Packet& out) {
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    const double wanted = std::clamp<double>(in[sample], -2, 2) * full_scale +
                          feedback_[0] * past_errors_[0] + feedback_[1] * past_errors_[1];
    const double rounded = std::rint(wanted + noise[sample]);
    // Taken before saturation, the error stays small and the loop cannot run away.
    past_errors_ = {rounded - wanted, past_errors_[0]};
    out[sample] = std::clamp(static_cast<float>(rounded), -full_scale, full_scale - 1) / full_scale;
  }
}

}  // namespace sigmix::dsp
#endif
