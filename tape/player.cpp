#include "tape/player.h"

#include <exception>
#include <utility>

namespace sigmix::tape {
namespace {

constexpr int kSecondsAhead = 2;

}  // namespace

Player::Player(std::unique_ptr<Reel> reel, int rate_hz,
               std::function<void(const std::string&)> report)
    : reel_(std::move(reel)),
      report_(std::move(report)),
      ring_(reel_->tracks(), rate_hz, kSecondsAhead) {
  read_ahead();
  disk_thread_.emplace("sigmix-player", [this] { read_ahead(); });
}

std::span<const dsp::Packet> Player::next_packets() {
  if (packets_played_ == BlockRing::kBlockPackets) {
    packets_played_ = 0;
    ring_.drained();
  }
  const PacketBlock* const block = ring_.to_drain();
  if (block == nullptr) {
    underruns_.fetch_add(1, std::memory_order_relaxed);
    return {};
  }
  return (*block)[packets_played_++];
}

void Player::read_ahead() {
  try {
    if (!last_failure_.empty() && ring_.to_fill() != nullptr) {
      reel_->rewind();
    }
    // A disk that only just keeps up must not keep the thread from stopping.
    for (int blocks = 0; blocks < ring_.blocks() && ring_.to_fill() != nullptr; ++blocks) {
      fill(*ring_.to_fill());
      ring_.filled();
      last_failure_.clear();
    }
  } catch (const std::exception& error) {
    if (std::exchange(last_failure_, error.what()) != error.what()) {
      report_(last_failure_);
    }
  }
}

void Player::fill(PacketBlock& block) {
  int frames = reel_->read(block, 0);
  while (frames < block.frames()) {
    reel_->rewind();
    const int more = reel_->read(block, frames);
    if (more == 0) {
      return;  // the reel is empty
    }
    frames += more;
  }
}

}  // namespace sigmix::tape
