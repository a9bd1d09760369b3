// Going from one signal to another without a click. Owned by one audio job at a time.
#pragma once

#include "dsp/packet.h"

namespace sigmix::dsp {

// Over the packet, the share of `arriving` goes from `first_share` up by `share_step`. Each input
// is kPaddedSamples floats, at any alignment.
void blend(const float* leaving, const float* arriving, float first_share, float share_step,
           Packet& out);

// A choice among signals, such as the taps of a delay line.
template <typename Choice>
class Crossfade {
 public:
  // Begins once any crossfade under way has finished. With no packets, it jumps.
  void choose(Choice choice, int packets) {
    wanted_ = choice;
    packets_ = packets;
    if (packets == 0) {
      chosen_ = choice;
      packets_left_ = 0;
    }
  }

  Choice chosen() const { return chosen_; }
  bool rests_at(const Choice& choice) const {
    return packets_left_ == 0 && chosen_ == choice && wanted_ == choice;
  }

  // Returns the next packet. `signal_of` gives that of any choice, and is asked first for the one
  // that is leaving. `scratch` holds a blend.
  template <typename SignalOf>
  const float* next(SignalOf signal_of, Packet& scratch) {
    if (packets_left_ == 0) {
      if (chosen_ == wanted_) [[likely]] {
        return signal_of(chosen_);
      }
      leaving_ = chosen_;
      chosen_ = wanted_;
      packets_left_ = packets_;
    }
    const float share_step = 1.0f / static_cast<float>(packets_);
    const float first_share = 1.0f - share_step * static_cast<float>(packets_left_--);
    const float* const leaving = signal_of(leaving_);
    blend(leaving, signal_of(chosen_), first_share, share_step, scratch);
    return scratch.data();
  }

 private:
  Choice chosen_{};
  Choice wanted_{};
  Choice leaving_{};
  int packets_ = 0;
  int packets_left_ = 0;
};

}  // namespace sigmix::dsp
