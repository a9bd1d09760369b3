#include "dsp/vector/delay_lines.h"

#include <algorithm>

#include "dsp/vector/lanes-inl.h"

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
int write_rings(const BoardSignals& inputs, int channels, float* head, int ring_stride) {
  int bad = 0;
  for (int lane = 0; lane < channels; ++lane, head += ring_stride) {
    const float* const input = inputs[lane];
    Vec magnitudes = zero();
    for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
      const Vec value = hn::LoadU(Floats(), input + sample);
      hn::StoreU(value, Floats(), head + sample);
      magnitudes += hn::Abs(value);
    }
    // A NaN fails the comparison too.
    if (!hn::AllTrue(Floats(), magnitudes < all(kLargestSample))) {
      bad += mend(head);
    }
  }
  return bad;
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(write_rings);

// A ring holds whole packets, so a write never wraps. Its first packet is repeated past its end, so
// a read never wraps either.
DelayLines::DelayLines(int channels, int longest_samples)
    : channels_(channels),
      longest_samples_(longest_samples),
      ring_samples_(((longest_samples + kPaddedSamples) / kPacketSamples + 1) * kPacketSamples),
      ring_stride_(ring_samples_ + 2 * kPaddedSamples),
      rings_(channels * ring_stride_) {
  outputs_.fill(kSilence.data());
}

const float* DelayLines::tap(int lane, int delay_samples) const {
  const int position = write_position_ - delay_samples;
  return rings_.data() + lane * ring_stride_ + (position < 0 ? position + ring_samples_ : position);
}

void DelayLines::prefetch(int part) const {
  const int offset = part * kPaddedSamples / kPrefetchParts + kPacketSamples % kBoardLanes;
  for (int lane = 0; lane < channels_; ++lane) {
    __builtin_prefetch(tap(lane, 0) + offset, 1);
    __builtin_prefetch(tap(lane, taps_[lane].chosen()) + offset);
  }
}

const BoardSignals& DelayLines::process(const BoardSignals& inputs) {
  float* const head = rings_.data() + write_position_;
  bad_samples_ += HWY_DYNAMIC_DISPATCH(write_rings)(inputs, channels_, head, ring_stride_);
  for (int lane = 0; lane < channels_; ++lane) {
    float* const ring = rings_.data() + lane * ring_stride_;
    if (write_position_ == 0) {
      std::copy_n(ring, kPacketSamples, ring + ring_samples_);
    }
    const auto tap_at = [&](int delay_samples) { return tap(lane, delay_samples); };
    outputs_[lane] = taps_[lane].next(tap_at, blends_[lane]);
  }
  write_position_ = (write_position_ + kPacketSamples) % ring_samples_;
  return outputs_;
}

}  // namespace sigmix::dsp
#endif
