// Where the meters, the analyser and listeners get their audio: the audio thread copies it into a
// ring, and never waits for them.
#pragma once

#include <array>
#include <atomic>
#include <vector>

#include "nodes/board_levels.h"
#include "nodes/engine.h"
#include "rt/ring.h"
#include "tape/files/packet_block.h"

namespace sigmix::server {

constexpr int kWatchedChannels = 8;
constexpr int kNoChannel = -1;
constexpr int kMeterBlocksASecond = 39;

// About 25 ms of the console.
struct MeterBlock {
  tape::PacketBlock audio;                 // every output, then the watched channels
  std::vector<nodes::BoardLevels> levels;  // as it ends
  std::array<int, kWatchedChannels> channels = {};
  std::array<float, nodes::kMostOutputs> compressor_gains = {};  // of the buses
  int packets = 0;
  int rate_hz = 0;
  double seconds = 0;        // as it ends
  bool follows_gap = false;  // the ring was full

  int frames() const { return packets * dsp::kPacketSamples; }
  // Interleaved, and held within bounds that no arithmetic on them can overflow.
  std::vector<float> samples(tape::Tracks tracks) const;
};

class MeterFeed {
 public:
  explicit MeterFeed(const nodes::Machine& machine);

  // Audio thread, after each step, whose mix ends at this time.
  void take(nodes::Engine& engine, double seconds);

  // The rest is for one other thread. `channel` counts from 0, or is kNoChannel.
  void choose(int place, int channel) { wanted_[place] = channel; }
  rt::Ring<MeterBlock>& ring() { return ring_; }

 private:
  rt::Ring<MeterBlock> ring_;
  std::array<std::atomic<int>, kWatchedChannels> wanted_;
  int packets_ = 0;
  bool has_missed_ = false;
};

}  // namespace sigmix::server
