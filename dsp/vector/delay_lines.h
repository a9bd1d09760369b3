// A board's input delays, where samples also get checked on their way in. Built on the control
// side, then owned by one audio job at a time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "dsp/packet.h"
#include "dsp/vector/crossfade.h"
#include "dsp/vector/large_buffer.h"

namespace sigmix::dsp {

constexpr int kLongestDelaySamples = 32767;

// Input is held within this (+385 dBFS), which leaves room for every gain in the console before a
// float overflows.
constexpr float kLargestSample = 0x1p64f;

class DelayLines {
 public:
  DelayLines(int channels, int longest_samples);

  // Crossfades to the new delay, once any crossfade under way has finished.
  void set(int lane, int delay_samples, int crossfade_packets) {
    taps_[lane].choose(std::min(delay_samples, longest_samples_), crossfade_packets);
  }

  // Takes a packet for each channel. The result lasts until the next call.
  const BoardSignals& process(const BoardSignals& inputs);

  // Asks for one part of the memory that process() will next use. There are more rings than a
  // processor will follow by itself, and it would stall if asked for all at once.
  static constexpr int kPrefetchParts = 5;
  void prefetch(int part) const;

  // NaNs and infinities so far. Each became zero.
  std::uint64_t bad_samples() const { return bad_samples_; }

 private:
  const float* tap(int lane, int delay_samples) const;

  int channels_;
  int longest_samples_;
  int ring_samples_;
  int ring_stride_;
  int write_position_ = 0;
  std::uint64_t bad_samples_ = 0;
  LargeBuffer<float> rings_;
  BoardSignals outputs_{};
  std::array<Crossfade<int>, kBoardLanes> taps_;
  std::array<Packet, kBoardLanes> blends_;
};

}  // namespace sigmix::dsp
