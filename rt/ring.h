// Carries blocks from one thread to another, in order, with no lock. One thread fills and one
// drains, and either may be an audio thread.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

namespace sigmix::rt {

template <typename Block>
class Ring {
 public:
  Ring(int blocks, const Block& blank) : blocks_(blocks, blank) {}

  int blocks() const { return static_cast<int>(blocks_.size()); }

  // The next block to fill, or null while the ring is full.
  Block* to_fill() {
    const std::uint64_t filled = filled_.load(std::memory_order_relaxed);
    const bool full = filled - drained_.load(std::memory_order_acquire) == blocks_.size();
    return full ? nullptr : &blocks_[filled % blocks_.size()];
  }
  void filled() { filled_.fetch_add(1, std::memory_order_release); }

  // The oldest filled block, or null while there is none.
  const Block* to_drain() const {
    const std::uint64_t drained = drained_.load(std::memory_order_relaxed);
    const bool empty = drained == filled_.load(std::memory_order_acquire);
    return empty ? nullptr : &blocks_[drained % blocks_.size()];
  }
  void drained() { drained_.fetch_add(1, std::memory_order_release); }

 private:
  static constexpr int kCacheLineBytes = 64;

  std::vector<Block> blocks_;
  alignas(kCacheLineBytes) std::atomic<std::uint64_t> filled_{0};
  alignas(kCacheLineBytes) std::atomic<std::uint64_t> drained_{0};
};

}  // namespace sigmix::rt
