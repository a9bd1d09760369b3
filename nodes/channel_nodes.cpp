#include "nodes/channel_nodes.h"

#include "dsp/vector/transpose.h"

namespace sigmix::nodes {

ChannelNodes::ChannelNodes(int channels, const Machine& machine)
    : patchbay_(channels),
      delays_(channels, machine.longest_delay_samples),
      inserts_(channels),
      dynamics_(machine.rate_hz, !machine.low_latency) {
  if (machine.has_meters) {
    meters_.emplace(machine.rate_hz);
  }
}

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

void ChannelNodes::step(const Feeds& feeds, std::span<dsp::Packet> finished,
                        const ChannelNodes& next) {
  dsp::BoardPacket audio;
  dsp::interleave(delays_.process(patchbay_.listen(feeds)), trim_, audio);
  next.delays_.prefetch(0);
  cuts_.process(audio);
  next.delays_.prefetch(1);
  inserts_.process(audio, dynamics_.waiting);
  dynamics_.process(audio);
  next.delays_.prefetch(2);
  eq_[0].process(audio);
  next.delays_.prefetch(3);
  eq_[1].process(audio);
  next.delays_.prefetch(4);
  if (meters_) {
    meters_->process(audio);
  }
  dsp::deinterleave(audio, finished);
}

void ChannelNodes::read_meters(BoardLevels& levels) {
  meters_->read(levels.levels);
  dynamics_.read(levels.dynamics);
}

}  // namespace sigmix::nodes
