// The hand-over of changes from the control thread to the audio thread, with no lock.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <vector>

#include "nodes/change.h"
#include "nodes/engine.h"

namespace sigmix::nodes {

// Changes that land together, at a packet boundary.
struct Batch {
  std::vector<Change> changes;
  // The earliest packet that it may act on. Once it has been collected, the one that it did.
  std::int64_t packet = 0;
  // It is one of a set, with one in each tray, that all act on the same packet.
  bool is_whole = false;
};

// Each tray gives up one batch a step, in order. So the engine meets a setting at most once a
// packet, just as it does in a render, and a batch that waits for its time holds up only its own
// kind.
class Mailbox {
 public:
  // More than the automation ever looks ahead.
  static constexpr int kTrayBatches = 512;

  // Control thread, for a tray that has room. The batch must stay until it has been collected. Of
  // a whole set, post the input tray's last.
  void post(Tray tray, Batch& batch);
  std::uint64_t collected(Tray tray) const {
    return queues_[tray].collected.load(std::memory_order_acquire);
  }

  // Audio thread, between steps.
  void collect(Engine& engine);

 private:
  struct Queue {
    std::atomic<std::uint64_t> posted{0};
    std::atomic<std::uint64_t> collected{0};
    std::array<Batch*, kTrayBatches> batches{};

    Batch* front() const;
    // Whether it could take a whole batch for this step's packet, after any that are ahead of it.
    bool has_whole_due(std::int64_t step, int lag) const;
  };

  std::array<Queue, kTrays> queues_;
  std::int64_t whole_packet_ = -kStages;  // of the latest whole set
};

}  // namespace sigmix::nodes
