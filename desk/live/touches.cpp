#include "desk/live/touches.h"

namespace sigmix::desk {

bool Touches::set(Author author, Control control, bool is_touched) {
  const std::pair finger(author.id, desk_.slot_of(control));
  if (!(is_touched ? fingers_.insert(finger).second : fingers_.erase(finger) > 0)) {
    return false;
  }
  const Control leader = desk_.leader_of(control);
  const Slot slot = desk_.slot_of(leader);
  const bool was_held = held_.contains(slot);
  if (is_touched) {
    held_.insert(slot);
  } else {
    held_.extract(slot);
  }
  if (held_.contains(slot) != was_held) {
    tell_(leader, is_touched, control.target);
  }
  return true;
}

bool Touches::has_any(Author author) const {
  const auto finger = fingers_.lower_bound({author.id, 0});
  return finger != fingers_.end() && finger->first == author.id;
}

std::vector<Control> Touches::of(Author author) const {
  std::vector<Control> controls;
  for (auto finger = fingers_.lower_bound({author.id, 0});
       finger != fingers_.end() && finger->first == author.id; ++finger) {
    controls.push_back(desk_.control_at(finger->second));
  }
  return controls;
}

void Touches::follow_links() {
  const std::set<Slot> before(held_.begin(), held_.end());
  held_.clear();
  for (const auto& [author, slot] : fingers_) {
    held_.insert(desk_.slot_of(desk_.leader_of(desk_.control_at(slot))));
  }
  for (const Slot slot : before) {
    if (!held_.contains(slot)) {
      tell_(desk_.control_at(slot), false, desk_.control_at(slot).target);
    }
  }
  for (const Slot slot : std::set<Slot>(held_.begin(), held_.end())) {
    if (!before.contains(slot)) {
      tell_(desk_.control_at(slot), true, desk_.control_at(slot).target);
    }
  }
}

}  // namespace sigmix::desk
