// A set of the desk's controls, in the order in which they were added. Owned by one thread.
#pragma once

#include <deque>
#include <vector>

#include "desk/controls/desk_values.h"

namespace sigmix::desk {

// However often a control changes, it is here once. That is what merges a flood of messages, and
// what bounds the memory that a slow reader can cost.
class SlotSet {
 public:
  explicit SlotSet(int slots) : present_(slots) {}

  void add(Slot slot) {
    if (!present_[slot]) {
      present_[slot] = true;
      order_.push_back(slot);
    }
  }

  bool empty() const { return order_.empty(); }

  // Removes the oldest.
  Slot take() {
    const Slot slot = order_.front();
    order_.pop_front();
    present_[slot] = false;
    return slot;
  }

 private:
  std::vector<bool> present_;
  std::deque<Slot> order_;
};

}  // namespace sigmix::desk
