#include "nodes/mailbox.h"

#include <algorithm>

namespace sigmix::nodes {

Batch* Mailbox::Queue::front() const {
  const std::uint64_t next = collected.load(std::memory_order_relaxed);
  return next == posted.load(std::memory_order_acquire) ? nullptr : batches[next % kTrayBatches];
}

bool Mailbox::Queue::has_whole_due(std::int64_t step, int lag) const {
  std::int64_t first_free_packet = step - lag;
  const std::uint64_t end = posted.load(std::memory_order_acquire);
  for (std::uint64_t next = collected.load(std::memory_order_relaxed);
       next != end && first_free_packet <= step; ++next) {
    const Batch& batch = *batches[next % kTrayBatches];
    if (batch.is_whole) {
      return batch.packet <= step;
    }
    first_free_packet = std::max(first_free_packet, batch.packet) + 1;
  }
  return false;
}

void Mailbox::post(Tray tray, Batch& batch) {
  Queue& queue = queues_[tray];
  queue.batches[queue.posted.load(std::memory_order_relaxed) % kTrayBatches] = &batch;
  queue.posted.fetch_add(1, std::memory_order_release);
}

void Mailbox::collect(Engine& engine) {
  const Machine& machine = engine.machine();
  const std::int64_t step = engine.steps();
  const auto lag_in = [&](int tray) { return lag_of(stage_of(static_cast<Tray>(tray)), machine); };
  bool is_whole_due = step > whole_packet_ + machine.mix_lag();
  for (int tray = 0; is_whole_due && tray < kTrays; ++tray) {
    is_whole_due = queues_[tray].has_whole_due(step, lag_in(tray));
  }
  if (is_whole_due) {
    whole_packet_ = step;
  }

  for (int tray = 0; tray < kTrays; ++tray) {
    Batch* const batch = queues_[tray].front();
    const std::int64_t packet = step - lag_in(tray);
    if (batch == nullptr || packet < batch->packet ||
        (batch->is_whole && packet != whole_packet_)) {
      continue;
    }
    for (const Change& change : batch->changes) {
      engine.apply(change);
    }
    batch->packet = packet;
    queues_[tray].collected.fetch_add(1, std::memory_order_release);
  }
}

}  // namespace sigmix::nodes
