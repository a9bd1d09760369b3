// Plays a reel round and round, read ahead on a disk thread. Built on the control side.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "dsp/packet.h"
#include "tape/block_ring.h"
#include "tape/disk_thread.h"
#include "tape/reel.h"

namespace sigmix::tape {

class Player {
 public:
  // If reading fails, the disk thread tells `report`, and the tape is silent until it reads again.
  Player(std::unique_ptr<Reel> reel, int rate_hz, std::function<void(const std::string&)> report);

  // Audio thread. The next packet of every track, which lasts until the next call; or none, if the
  // disk has fallen behind. Then the tape waits, so its tracks stay together.
  std::span<const dsp::Packet> next_packets();

  // Calls that gave none. Any thread.
  std::uint64_t underruns() const { return underruns_.load(std::memory_order_relaxed); }

 private:
  void read_ahead();
  void fill(PacketBlock& block);

  std::unique_ptr<Reel> reel_;
  std::function<void(const std::string&)> report_;
  std::string last_failure_;
  BlockRing ring_;
  int packets_played_ = 0;  // of the oldest block
  std::atomic<std::uint64_t> underruns_{0};
  std::optional<DiskThread> disk_thread_;
};

}  // namespace sigmix::tape
