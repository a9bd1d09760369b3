// What each channel of a board listens to. Owned by one audio job at a time.
#pragma once

#include <array>
#include <span>

#include "dsp/packet.h"
#include "dsp/vector/crossfade.h"
#include "nodes/change.h"

namespace sigmix::nodes {

// All that there is to listen to in one step, by Source::Kind. What is not there is silent.
using Feeds = std::array<std::span<const dsp::Packet>, Source::kKinds>;

class Patchbay {
 public:
  explicit Patchbay(int channels) : channels_(channels) { heard_.fill(dsp::kSilence.data()); }

  void set(int lane, Source source, int crossfade_packets) {
    sources_[lane].choose(source, crossfade_packets);
  }

  const dsp::BoardSignals& listen(const Feeds& feeds) {
    const auto signal_of = [&](Source source) {
      const std::span<const dsp::Packet> feed = feeds[source.kind];
      return (source.index < std::ssize(feed) ? feed[source.index] : dsp::kSilence).data();
    };
    for (int lane = 0; lane < channels_; ++lane) {
      heard_[lane] = sources_[lane].next(signal_of, blends_[lane]);
    }
    return heard_;
  }

  // What listen() last gave, for as long as its feeds stay as they were.
  const float* heard(int lane) const { return heard_[lane]; }

 private:
  int channels_;
  dsp::BoardSignals heard_;
  std::array<dsp::Crossfade<Source>, dsp::kBoardLanes> sources_;
  std::array<dsp::Packet, dsp::kBoardLanes> blends_;
};

}  // namespace sigmix::nodes
