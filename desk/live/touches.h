// Which controls have a finger on them. For the control thread.
#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "desk/state/desk.h"

namespace sigmix::desk {

// A control is held for as long as any finger is on it, or on its linked partner.
class Touches {
 public:
  // Hears when a control comes to be held, or is let go. Of a linked pair it hears of the leader,
  // and of the strip that the finger is on.
  using Tell = std::function<void(Control leader, bool is_held, Target strip)>;

  Touches(const Desk& desk, Tell tell) : desk_(desk), tell_(std::move(tell)) {}

  // Returns whether that was news.
  bool set(Author author, Control control, bool is_touched);
  bool has_any(Author author) const;
  std::vector<Control> of(Author author) const;

  // Call after a link has been made or broken.
  void follow_links();

 private:
  const Desk& desk_;
  Tell tell_;
  std::set<std::pair<std::uint32_t, Slot>> fingers_;  // by author
  std::multiset<Slot> held_;                          // the leader, for each finger
};

}  // namespace sigmix::desk
