// A board of up to sixteen channel nodes, one to a vector lane: the whole strip, short of fader and
// pan. Built on the control side, then owned by one audio job at a time.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "dsp/dynamics/dynamics.h"
#include "dsp/filters/filter_pair.h"
#include "dsp/packet.h"
#include "dsp/vector/delay_lines.h"
#include "dsp/vector/trim.h"
#include "nodes/board_levels.h"
#include "nodes/change.h"
#include "nodes/inserts.h"
#include "nodes/patchbay.h"

namespace sigmix::nodes {

class ChannelNodes {
 public:
  ChannelNodes(int channels, const Machine& machine);

  void set(int lane, const Source& source, Pace pace);
  void set(int lane, const Delay& delay, Pace pace);
  void set(int lane, const Trim& trim, Pace pace);
  void set(int lane, const Cut& cut, Pace pace);
  template <typename Processor>
  void set(int lane, const Insert<Processor>& insert, Pace pace) {
    inserts_.set<Processor>(lane, insert.settings, pace.glide_packets);
  }
  void set(int lane, const Gate& gate, Pace pace);
  void set(int lane, const Compressor& compressor, Pace pace);
  void set(int lane, const Link& link, Pace pace);
  void set(int lane, const EqBand& eq, Pace pace);

  // Takes packet N through delay, trim, phase, cuts and inserts, and packet N - 1 (in low latency,
  // N) through dynamics and EQ into `finished`, which may be where the feeds are. Meanwhile it
  // fetches memory for `next`, the board that this thread steps next.
  void step(const Feeds& feeds, std::span<dsp::Packet> finished, const ChannelNodes& next);

  const float* heard(int lane) const { return patchbay_.heard(lane); }

  void read_meters(BoardLevels& levels);

  std::uint64_t bad_samples() const { return delays_.bad_samples(); }

 private:
  Patchbay patchbay_;
  dsp::DelayLines delays_;
  dsp::Trim trim_;
  dsp::FilterPair cuts_;
  Inserts inserts_;
  dsp::Dynamics dynamics_;
  std::array<dsp::FilterPair, kEqBands / dsp::FilterPair::kFilters> eq_;
  std::optional<dsp::Meters> meters_;
};

}  // namespace sigmix::nodes
