// Undo without limit for an edit list. Only what a step has changed is kept. For the editor's
// thread.
#pragma once

#include <vector>

#include "tape/edit/edit_list.h"

namespace sigmix::tape {

class ListHistory {
 public:
  void note(const EditList& before, const EditList& after);

  std::size_t undoable() const { return undo_.size(); }
  std::size_t redoable() const { return redo_.size(); }
  // Each throws if there is no such step.
  void undo(EditList& list);
  void redo(EditList& list);

 private:
  // Places count from the item before, so that a cut changes one item and not all that follow.
  template <typename Item>
  struct Patch {
    std::size_t first;
    std::size_t replaced;
    std::vector<Item> items;

    static Patch between(std::vector<Item> from, std::vector<Item> to);
    // It becomes the patch that goes back.
    void apply(std::vector<Item>& to);
  };

  struct Step {
    int rate_hz;
    Patch<Edit> edits;
    Patch<Mark> markers;
    Patch<Mark> labels;
  };

  static void take(std::vector<Step>& from, std::vector<Step>& to, EditList& list);

  std::vector<Step> undo_;
  std::vector<Step> redo_;
};

}  // namespace sigmix::tape
