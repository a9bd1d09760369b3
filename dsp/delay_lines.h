// A board's input delays, where samples also get checked on their way in. Built on the control
// side, then owned by one audio job at a time.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "dsp/packet.h"
#include "dsp/transpose.h"

namespace sigmix::dsp {

constexpr int kLongestDelaySamples = 32767;

// Input is held within this (+385 dBFS), which leaves room for every gain in the console before a
// float overflows.
constexpr float kLargestSample = 0x1p64f;

class DelayLines {
 public:
  explicit DelayLines(int channels);

  // Crossfades to the new delay, once any crossfade under way has finished.
  void set(int lane, int delay_samples, int crossfade_packets);

  // Takes a packet for each channel; those that `inputs` leaves out get silence. The result lasts
  // until the next call.
  const BoardSignals& process(std::span<const Packet> inputs);

  // NaNs and infinities so far. Each became zero.
  std::uint64_t bad_samples() const { return bad_samples_; }

 private:
  struct Tap {
    int delay_samples = 0;
    int leaving_samples = 0;  // the delay being faded out
    int wanted_samples = 0;
    int fade_packets = 0;
    int packets_left = 0;
  };

  const float* read(int lane, int delay_samples) const;
  const float* read_crossfading(int lane);

  int channels_;
  int write_position_ = 0;
  std::uint64_t bad_samples_ = 0;
  std::vector<float> rings_;
  BoardSignals outputs_{};
  std::array<Tap, kBoardLanes> taps_{};
  std::array<Packet, kBoardLanes> crossfades_;
};

}  // namespace sigmix::dsp
