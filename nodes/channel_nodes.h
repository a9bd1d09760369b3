// A board of up to sixteen channel nodes, one to a vector lane: the whole strip, short of fader and
// pan. Built on the control side, then owned by one audio job at a time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "dsp/delay_lines.h"
#include "dsp/dynamics.h"
#include "dsp/filter_pair.h"
#include "dsp/packet.h"
#include "dsp/trim.h"
#include "nodes/change.h"
#include "nodes/patchbay.h"

namespace sigmix::nodes {

class ChannelNodes {
 public:
  ChannelNodes(int channels, const Machine& machine, bool steps_beside_mix);

  void set(int lane, const Source& source, Pace pace);
  void set(int lane, const Delay& delay, Pace pace);
  void set(int lane, const Trim& trim, Pace pace);
  void set(int lane, const Cut& cut, Pace pace);
  void set(int lane, const Gate& gate, Pace pace);
  void set(int lane, const Compressor& compressor, Pace pace);
  void set(int lane, const Link& link, Pace pace);
  void set(int lane, const EqBand& eq, Pace pace);

  // Takes packet N through delay, trim, phase and cuts, and packet N - 1 (in low latency, N)
  // through dynamics and EQ. Meanwhile it fetches memory for `next`, the board that this thread
  // steps next.
  void step(std::int64_t packet_number, const Feeds& feeds, const ChannelNodes& next);

  const float* heard(int lane) const { return patchbay_.heard(lane); }

  // The finished packet of that number. If the board steps beside the mix nodes, it stays put while
  // the next is made.
  const dsp::Packet& finished(std::int64_t packet_number, int lane) const {
    return finished_[packet_number & (finished_.size() - 1)][lane];
  }

  std::uint64_t bad_samples() const { return delays_.bad_samples(); }

 private:
  int look_ahead_packets_;
  Patchbay patchbay_;
  dsp::DelayLines delays_;
  dsp::Trim trim_;
  dsp::FilterPair cuts_;
  dsp::Dynamics dynamics_;
  std::array<dsp::FilterPair, kEqBands / dsp::FilterPair::kFilters> eq_;
  std::vector<std::array<dsp::Packet, dsp::kBoardLanes>> finished_;
};

}  // namespace sigmix::nodes
