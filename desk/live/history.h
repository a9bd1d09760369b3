// Undo and redo, of recalls and of whole gestures. For the control thread.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "desk/scenes/parsed_scene.h"
#include "desk/state/desk.h"
#include "rt/clock.h"

namespace sigmix::desk {

// There is one for the whole desk. A gesture is all that one client does to the mix with no pause
// of half a second, or with a finger down.
class History : CommitReader {
 public:
  explicit History(const Desk& desk) : CommitReader(desk) {}

  void keep_time(rt::Instant now);
  // While it is held, no pause ends an author's gesture.
  void hold(Author author, bool is_held);

  int undoable() const { return static_cast<int>(done_.size()); }
  int redoable() const { return static_cast<int>(undone_.size()); }

  // Each returns what must be changed, and throws if there is nothing. The commit that changes it
  // becomes the step back.
  ParsedScene undo() { return turn(done_, undone_, "undo"); }
  ParsedScene redo() { return turn(undone_, done_, "redo"); }

 private:
  // What was there before; or for a control that was fading, where it was going.
  struct Step {
    explicit Step(const Desk& desk) : has_slot(desk.slots()) {}
    // Only the first value of each is kept.
    void remember(Slot slot, Value value);

    std::vector<bool> has_slot;
    std::vector<std::pair<Slot, Value>> values;
    std::vector<Label> labels;
  };
  using Steps = std::deque<std::shared_ptr<Step>>;

  struct Gesture {
    std::shared_ptr<Step> step;
    rt::Instant last_move;
    bool is_held = false;
  };

  void read(const Commit& commit) override;
  void remember_shared(Target channel, Step& step) const;
  Step* step_for(const Commit& commit);
  std::shared_ptr<Step> begin_step();
  void end_gestures();
  ParsedScene turn(Steps& from, Steps& to, const char* verb);

  Steps done_;
  Steps undone_;
  std::shared_ptr<Step> step_back_;            // of the last undo or redo
  std::map<std::uint32_t, Gesture> gestures_;  // by author
  rt::Instant now_;
};

}  // namespace sigmix::desk
