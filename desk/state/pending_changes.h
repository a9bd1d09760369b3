// Gathers the controls and labels that have changed, for a reader who takes them at its own pace.
// For the desk's own thread.
#pragma once

#include "desk/state/desk.h"
#include "desk/state/slot_set.h"

namespace sigmix::desk {

class PendingChanges : public CommitReader, public SlotSet {
 public:
  explicit PendingChanges(const Desk& desk) : CommitReader(desk), SlotSet(desk.slots()) {}

  void read(const Commit& commit) override {
    for (const Change& change : commit.changes) {
      if (change.kind != Change::kDestination) {
        add(change.slot);
      }
    }
  }
};

}  // namespace sigmix::desk
