#include "nodes/channel_nodes.h"

#include "dsp/transpose.h"

namespace sigmix::nodes {

ChannelNodes::ChannelNodes(int channels, const Machine& machine)
    : look_ahead_packets_(machine.low_latency ? 0 : 1),
      patchbay_(channels),
      delays_(channels),
      dynamics_(machine.rate_hz) {}

void ChannelNodes::set(int lane, const Source& source, Pace pace) {
  patchbay_.set(lane, source, pace.glide_packets);
}

void ChannelNodes::set(int lane, const Delay& delay, Pace pace) {
  delays_.set(lane, delay.samples, pace.glide_packets);
}

void ChannelNodes::set(int lane, const Trim& trim, Pace pace) {
  trim_.set(lane, trim.gain, pace.slow_glide_packets);
}

void ChannelNodes::set(int lane, const Cut& cut, Pace pace) {
  cuts_.set(cut.side, lane, cut.filter, pace.slow_glide_packets);
}

void ChannelNodes::set(int lane, const Gate& gate, Pace pace) {
  dynamics_.set(lane, gate.settings, pace.glide_packets);
}

void ChannelNodes::set(int lane, const Compressor& compressor, Pace pace) {
  dynamics_.set(lane, compressor.settings, pace.glide_packets);
}

void ChannelNodes::set(int lane, const Link& link, Pace pace) {
  dynamics_.set_link(lane, link.linked, pace.glide_packets);
}

void ChannelNodes::set(int lane, const EqBand& eq, Pace pace) {
  constexpr int kFilters = dsp::FilterPair::kFilters;
  eq_[eq.band / kFilters].set(eq.band % kFilters, lane, eq.filter, pace.slow_glide_packets);
}

void ChannelNodes::step(std::int64_t packet_number, const Feeds& feeds) {
  dsp::BoardPacket& newest = working_[packet_number & 1];
  dsp::interleave(delays_.process(patchbay_.listen(feeds)), newest);
  trim_.process(newest);
  cuts_.process(newest);

  const std::int64_t finishing_number = packet_number - look_ahead_packets_;
  dsp::BoardPacket& finishing = working_[finishing_number & 1];
  dynamics_.process(newest, finishing);
  for (dsp::FilterPair& bands : eq_) {
    bands.process(finishing);
  }
  dsp::deinterleave(finishing, finished_[finishing_number & 1]);
}

}  // namespace sigmix::nodes
