// Two filters in series on every channel of a board. Owned by one audio job at a time.
#pragma once

#include <array>

#include "dsp/filters/svf.h"
#include "dsp/glides.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

// They run in pairs because one filter alone would spend most of its time waiting on its own
// feedback. A filter runs even while bypassed, so that switching it in is a pure crossfade.
struct FilterPair {
  static constexpr int kFilters = 2;
  enum Field { kTuning, kDamping, kDirect, kBand, kLow, kFields };

  struct Filter {
    // The states of a resonant filter are many times its input, and so are the corners of a glide.
    Glides<kFields * kBoardLanes, Ends::kEased> settings;
    Row band_state;
    Row low_state;
  };
  std::array<Filter, kFilters> filters;

  FilterPair();
  void set(int filter, int lane, const Svf& svf, int glide_packets);
  void process(BoardPacket& audio);
};

}  // namespace sigmix::dsp
