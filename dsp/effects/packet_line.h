// A delay line that is written and read a packet at a time, and forgets its past at no cost. Built
// on the control side, then owned by one audio job at a time.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "dsp/vector/crossfade.h"

namespace sigmix::dsp {

class PacketLine {
 public:
  explicit PacketLine(int longest_samples) : ring_(longest_samples + kPacketSamples) {}

  void forget() { filled_ = 0; }

  void write(const Packet& packet) {
    const int before_wrap = std::min(kPacketSamples, size() - end_);
    std::copy_n(packet.begin(), before_wrap, ring_.begin() + end_);
    std::copy_n(packet.begin() + before_wrap, kPacketSamples - before_wrap, ring_.begin());
    end_ = (end_ + kPacketSamples) % size();
    filled_ = std::min(filled_ + kPacketSamples, size());
  }

  // The packet that begins this far before the end of what has been written, which is at least a
  // packet.
  void read(int age_samples, Packet& out) const {
    const int first = (end_ + size() - age_samples) % size();
    const int before_wrap = std::min(kPacketSamples, size() - first);
    std::copy_n(ring_.begin() + first, before_wrap, out.begin());
    std::copy_n(ring_.begin(), kPacketSamples - before_wrap, out.begin() + before_wrap);
    std::fill_n(out.begin(), std::clamp(age_samples - filled_, 0, kPacketSamples), 0.0f);
  }

  // The same, at an age that may be changing.
  void read(Crossfade<int>& age_samples, Packet& out) const {
    Packet other;
    Packet* vacant = &out;
    const auto signal_of = [&](int age) {
      read(std::max(age, kPacketSamples), *vacant);
      return std::exchange(vacant, &other)->data();
    };
    age_samples.next(signal_of, out);
  }

 private:
  int size() const { return static_cast<int>(ring_.size()); }

  std::vector<float> ring_;
  int end_ = 0;
  int filled_ = 0;
};

}  // namespace sigmix::dsp
