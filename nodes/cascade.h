// Where one bus of another console joins ours. Built on the control side, then owned by the thread
// that steps the engine.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "dsp/packet.h"
#include "dsp/vector/delay_lines.h"

namespace sigmix::nodes {

// The far bus is late by its journey, so ours waits for it. Both pass through delay lines, which
// also keep out what is not a number.
class Cascade {
 public:
  explicit Cascade(int own_delay_samples) { delays_.set(kOwn, own_delay_samples, 0); }

  void join(const dsp::Packet& far, dsp::Packet& mix) {
    const dsp::BoardSignals& late = delays_.process({mix.data(), far.data()});
    std::transform(late[kOwn], late[kOwn] + dsp::kPacketSamples, late[kFar], mix.begin(),
                   std::plus());
  }

  std::uint64_t bad_samples() const { return delays_.bad_samples(); }

 private:
  enum Lane { kOwn, kFar, kLanes };

  dsp::DelayLines delays_{kLanes, dsp::kLongestDelaySamples};
};

}  // namespace sigmix::nodes
