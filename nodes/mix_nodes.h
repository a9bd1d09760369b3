// The odd, or the even, mix nodes of one line: one for each output. Built on the control side, then
// owned by one audio job at a time.
#pragma once

#include <span>
#include <vector>

#include "dsp/packet.h"
#include "dsp/vector/mix.h"
#include "nodes/change.h"
#include "nodes/machine.h"

namespace sigmix::nodes {

// A mix node never asks where a packet came from. The schedule fixes the order of arrival, and its
// scalers lie in that order: `place` is 0 for the first packet of the period.
class MixNodes {
 public:
  explicit MixNodes(const Machine& machine) : machine_(machine), mixes_(machine.outputs()) {}

  void set(int place, const Pan& pan, Pace pace);
  void set(int place, const Sends& sends, Pace pace);
  void set(int place, const Switches& switches, Pace pace);

  void mix(std::span<const dsp::Packet* const> arrivals) { dsp::mix(arrivals, mixes_); }

  // An even node finishes by adding the sum that its odd mate sent.
  void add(int output, const dsp::Packet& packet) { dsp::accumulate(packet, mixes_[output].sum); }

  const dsp::Packet& sum(int output) const { return mixes_[output].sum; }

 private:
  Machine machine_;
  std::vector<dsp::Mix> mixes_;
};

}  // namespace sigmix::nodes
