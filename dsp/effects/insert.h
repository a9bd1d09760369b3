// How any processor goes into one channel of a board, and out again, without a click. Owned by one
// audio job at a time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "dsp/effects/changeover.h"
#include "dsp/glides.h"
#include "dsp/vector/delay_lines.h"

namespace sigmix::dsp {

struct InsertInput {
  std::int64_t packet;
  // The processor's kPastSamples are before these.
  const float* samples;
};

// A Processor is a Changeover's Unit. One that looks ahead gives the packet before the one that it
// takes.
template <typename Processor>
class Insert {
 public:
  void set(const typename Processor::Settings& settings, int crossfade_packets) {
    // A filter that has heard nothing would click when the front of the signal came through it.
    if (is_off()) {
      history_.fill(0);
      entrance_ = {};
      entrance_.set(1, crossfade_packets / 3);
    }
    changeover_.set(settings, crossfade_packets);
  }

  bool is_off() const { return changeover_.is_off(); }

  // Takes a lane of `newest`, and replaces that of `out`, which is the same packet or, for a
  // processor that looks ahead, the one before.
  template <typename Rows>
  void process(std::int64_t packet, int lane, const BoardPacket& newest, Rows& out) {
    std::copy_n(history_.begin() + kPacketSamples, kPast, history_.begin());
    const Glide::Line level = entrance_.cross_packet();
    Packet bypass;
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      history_[kPast + sample] = level[sample] * newest[sample][lane];
      bypass[sample] = out[sample][lane];
    }

    const float* const result =
        changeover_.next(InsertInput{packet, &history_[kPast]}, bypass.data());
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      out[sample][lane] = std::clamp(result[sample], -kMostHeadroom, kMostHeadroom);
    }
  }

 private:
  static constexpr int kPast = Processor::kPastSamples;
  // All that the trim and the cuts can make of the largest input.
  static constexpr float kMostHeadroom = 64 * kLargestSample;

  Changeover<Processor> changeover_;
  Glide entrance_;
  std::array<float, kPast + kPaddedSamples> history_{};
};

}  // namespace sigmix::dsp
