// The hand-over of changes from the control thread to the audio thread, with no lock.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include "nodes/change.h"
#include "nodes/engine.h"

namespace sigmix::nodes {

// It holds one batch, which lands whole at a packet boundary. The control thread may not fill it
// again until then; meanwhile newer values replace older ones on the desk. So it cannot overflow,
// and a flood of messages costs the audio no more than one change a setting each packet.
class Mailbox {
 public:
  // Control thread. If the last batch has been collected, has `fill` write the next into an empty
  // vector, and posts it.
  template <typename Fill>
  bool try_post(Fill fill) {
    if (collected() != posted()) {
      return false;
    }
    batch_.clear();
    fill(batch_);
    posted_.fetch_add(1, std::memory_order_release);
    return true;
  }

  // Audio thread, between steps.
  void collect(Engine& engine) {
    const std::uint64_t posted = posted_.load(std::memory_order_acquire);
    if (posted == collected_.load(std::memory_order_relaxed)) {
      return;
    }
    for (const Change& change : batch_) {
      engine.apply(change);
    }
    collected_.store(posted, std::memory_order_release);
  }

  // Batches so far. Control thread.
  std::uint64_t posted() const { return posted_.load(std::memory_order_relaxed); }
  std::uint64_t collected() const { return collected_.load(std::memory_order_acquire); }

 private:
  std::vector<Change> batch_;
  std::atomic<std::uint64_t> posted_{0};
  std::atomic<std::uint64_t> collected_{0};
};

}  // namespace sigmix::nodes
