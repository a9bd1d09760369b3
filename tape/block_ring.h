// Carries blocks of audio from one thread to another, in order, with no lock. One thread fills and
// one drains, and either may be an audio thread.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

#include "dsp/packet.h"
#include "tape/packet_block.h"

namespace sigmix::tape {

class BlockRing {
 public:
  // A tenth of a second at 44.1 kHz: enough that the disk gets reads and writes of a useful size.
  static constexpr int kBlockPackets = 64;

  // Holds about `seconds`, but less for so many tracks that it would pass kMostBytes.
  BlockRing(int tracks, int rate_hz, int seconds)
      : blocks_(count_blocks(tracks, rate_hz, seconds), PacketBlock(tracks, kBlockPackets)) {}

  int blocks() const { return static_cast<int>(blocks_.size()); }

  // The next block to fill, or null while the ring is full.
  PacketBlock* to_fill() {
    const std::uint64_t filled = filled_.load(std::memory_order_relaxed);
    const bool full = filled - drained_.load(std::memory_order_acquire) == blocks_.size();
    return full ? nullptr : &blocks_[filled % blocks_.size()];
  }
  void filled() { filled_.fetch_add(1, std::memory_order_release); }

  // The oldest filled block, or null while there is none.
  const PacketBlock* to_drain() const {
    const std::uint64_t drained = drained_.load(std::memory_order_relaxed);
    const bool empty = drained == filled_.load(std::memory_order_acquire);
    return empty ? nullptr : &blocks_[drained % blocks_.size()];
  }
  void drained() { drained_.fetch_add(1, std::memory_order_release); }

 private:
  static int count_blocks(int tracks, int rate_hz, int seconds) {
    constexpr int kMostBytes = 128 << 20;
    constexpr int kFewest = 4;
    const int block_bytes = std::max(tracks, 1) * kBlockPackets * int{sizeof(dsp::Packet)};
    const int wanted = seconds * rate_hz / (kBlockPackets * dsp::kPacketSamples);
    return std::max(std::min(wanted, kMostBytes / block_bytes), kFewest);
  }

  std::vector<PacketBlock> blocks_;
  alignas(dsp::kCacheLineBytes) std::atomic<std::uint64_t> filled_{0};
  alignas(dsp::kCacheLineBytes) std::atomic<std::uint64_t> drained_{0};
};

}  // namespace sigmix::tape
