// A stretch of multitrack audio, laid out as the engine takes it: every track's first packet, then
// every track's second. Owned by one thread at a time.
#pragma once

#include <span>

#include "dsp/packet.h"
#include "dsp/vector/large_buffer.h"
#include "tape/files/multitrack.h"

namespace sigmix::tape {

class PacketBlock {
 public:
  PacketBlock(int tracks, int packets)
      : tracks_(tracks), packets_(packets), data_(tracks * packets) {}

  int tracks() const { return tracks_; }
  int packets() const { return packets_; }
  int frames() const { return packets_ * dsp::kPacketSamples; }

  // One packet of every track.
  std::span<dsp::Packet> operator[](int packet) {
    return std::span(data_).subspan(packet * tracks_, tracks_);
  }
  std::span<const dsp::Packet> operator[](int packet) const {
    return std::span(data_).subspan(packet * tracks_, tracks_);
  }

  // To and from interleaved frames, as files have them.
  void write(Tracks tracks, int first_frame, std::span<const float> interleaved);
  void read(Tracks tracks, int first_frame, std::span<float> interleaved) const;

 private:
  int tracks_;
  int packets_;
  dsp::LargeBuffer<dsp::Packet> data_;
};

}  // namespace sigmix::tape
