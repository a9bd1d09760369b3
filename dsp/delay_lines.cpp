#include "dsp/delay_lines.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/delay_lines.cpp"
#include <hwy/foreach_target.h>

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

// The slow way, for a packet that holds something wild. Returns how many samples were not numbers.
int mend(float* samples) {
  int bad = 0;
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    const Vec value = hn::LoadU(Floats(), samples + sample);
    const auto finite = hn::IsFinite(value);
    const auto in_packet = count_from(sample) < all(kPacketSamples);
    bad += static_cast<int>(hn::CountTrue(Floats(), hn::AndNot(finite, in_packet)));
    const Vec number = hn::IfThenElseZero(finite, value);
    hn::StoreU(hn::Clamp(number, all(-kLargestSample), all(kLargestSample)), Floats(),
               samples + sample);
  }
  return bad;
}

// Copies each packet to the head of its ring, and returns the count of bad samples.
int write_rings(std::span<const Packet> inputs, int channels, float* head, int ring_stride) {
  static constexpr Packet kSilence;
  constexpr int kFloatsInCacheLine = kCacheLineBytes / sizeof(float);
  int bad = 0;
  for (int lane = 0; lane < channels; ++lane, head += ring_stride) {
    const Packet& input = lane < std::ssize(inputs) ? inputs[lane] : kSilence;
    Vec magnitudes = zero();
    for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
      const Vec value = load(input, sample);
      hn::StoreU(value, Floats(), head + sample);
      magnitudes += hn::Abs(value);
    }
    // A NaN fails the comparison too.
    if (!hn::AllTrue(Floats(), magnitudes < all(kLargestSample))) {
      bad += mend(head);
    }
    // There are more rings than a processor will follow by itself.
    for (int sample = 0; sample < kPaddedSamples; sample += kFloatsInCacheLine) {
      __builtin_prefetch(head + kPaddedSamples + sample, 1);
    }
  }
  return bad;
}

// Over the packet, the share of `arriving` goes from `first_share` up by `share_step`.
void crossfade(const float* leaving, const float* arriving, float first_share, float share_step,
               Packet& out) {
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    const Vec share = hn::MulAdd(packet_fraction(sample), all(share_step), all(first_share));
    const Vec from = hn::LoadU(Floats(), leaving + sample);
    const Vec to = hn::LoadU(Floats(), arriving + sample);
    store(hn::MulAdd(to - from, share, from), out, sample);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(write_rings);
HWY_EXPORT(crossfade);

namespace {

// A ring holds whole packets, so a write never wraps. Its first packet is repeated past its end, so
// a read never wraps either.
constexpr int kRingPackets = (kLongestDelaySamples + kPaddedSamples) / kPacketSamples + 1;
constexpr int kRingSamples = kRingPackets * kPacketSamples;
constexpr int kRingStride = kRingSamples + 2 * kPaddedSamples;

}  // namespace

DelayLines::DelayLines(int channels) : channels_(channels), rings_(channels * kRingStride) {
  // Lanes with no channel read a crossfade that is never written.
  for (int lane = 0; lane < kBoardLanes; ++lane) {
    outputs_[lane] = crossfades_[lane].data();
  }
}

void DelayLines::set(int lane, int delay_samples, int crossfade_packets) {
  Tap& tap = taps_[lane];
  tap.wanted_samples = delay_samples;
  tap.fade_packets = crossfade_packets;
  if (crossfade_packets == 0) {
    tap.delay_samples = delay_samples;
    tap.packets_left = 0;
  }
}

const BoardSignals& DelayLines::process(std::span<const Packet> inputs) {
  float* const head = rings_.data() + write_position_;
  bad_samples_ += HWY_DYNAMIC_DISPATCH(write_rings)(inputs, channels_, head, kRingStride);
  for (int lane = 0; lane < channels_; ++lane) {
    if (write_position_ == 0) {
      float* const ring = rings_.data() + lane * kRingStride;
      std::copy_n(ring, kPacketSamples, ring + kRingSamples);
    }
    const Tap& tap = taps_[lane];
    const bool still = tap.packets_left == 0 && tap.wanted_samples == tap.delay_samples;
    outputs_[lane] = still ? read(lane, tap.delay_samples) : read_crossfading(lane);
  }
  write_position_ = (write_position_ + kPacketSamples) % kRingSamples;
  return outputs_;
}

const float* DelayLines::read(int lane, int delay_samples) const {
  const int position = write_position_ - delay_samples;
  return rings_.data() + lane * kRingStride + (position < 0 ? position + kRingSamples : position);
}

const float* DelayLines::read_crossfading(int lane) {
  Tap& tap = taps_[lane];
  if (tap.packets_left == 0) {
    tap.leaving_samples = tap.delay_samples;
    tap.delay_samples = tap.wanted_samples;
    tap.packets_left = tap.fade_packets;
  }
  const float share_step = 1.0f / static_cast<float>(tap.fade_packets);
  const float first_share = 1.0f - share_step * static_cast<float>(tap.packets_left--);
  const auto kernel = HWY_DYNAMIC_DISPATCH(crossfade);
  kernel(read(lane, tap.leaving_samples), read(lane, tap.delay_samples), first_share, share_step,
         crossfades_[lane]);
  return crossfades_[lane].data();
}

}  // namespace sigmix::dsp
#endif
