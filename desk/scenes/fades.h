// The controls that recalls are still taking to their scenes. For the control thread.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <vector>

#include "desk/state/desk.h"
#include "rt/clock.h"

namespace sigmix::desk {

// Each control goes its own way, so that whatever takes one over leaves the rest fading.
class Fades {
 public:
  explicit Fades(const Desk& desk) : desk_(desk) {}

  bool empty() const { return fades_.empty(); }
  bool has(Control control) const { return fades_.contains(desk_.slot_of(control)); }

  // From where the control now stands.
  void begin(Setting goal, rt::Instant now, double seconds);
  // Returns where it was going, if it was.
  std::optional<Value> end(Control control);

  // The controls that have moved on by now, each as its row says. Those that arrive are forgotten.
  std::vector<Setting> advance(rt::Instant now);

 private:
  struct Fade {
    Value from;
    Value to;
    Value last;
    rt::Instant start;
    std::chrono::duration<double> length;
  };

  static Value value_on(const Parameter& row, const Fade& fade, double share);

  const Desk& desk_;
  std::map<Slot, Fade> fades_;
};

}  // namespace sigmix::desk
