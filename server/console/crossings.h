// Finds the controls of which one subscriber may have the wrong value. For the control thread.
//
// A subscriber is not told of its own moves. But if a report is on its way to it when it moves that
// control, the report arrives last, and it is left believing that. The server cannot see whether
// the two crossed, so it sends the value once more whenever they may have.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "desk/controls/desk_values.h"
#include "rt/clock.h"

namespace sigmix::server {

class Crossings {
 public:
  explicit Crossings(int slots) : reported_before_(slots) {}

  void note_report(desk::Slot slot);
  void note_move(desk::Slot slot, rt::Instant now);

  // A client that has its ping back has had every report before it.
  void note_ping() { ++pings_; }
  void note_pings_answered() { answered_pings_ = waits_for_pings_ ? pings_ : answered_pings_; }
  // Unless it moves things without waiting for that.
  void note_move_during_ping() { waits_for_pings_ = false; }

  // Up to `most` controls that must be reported now: those that have been left alone for a while,
  // so that a finger is not fought, or at a ping, all.
  std::vector<desk::Slot> take_due(rt::Instant now, std::size_t most, bool is_ping = false);

 private:
  struct Correction {
    std::uint32_t before_ping;
    rt::Instant sent;
  };

  std::vector<std::uint32_t> reported_before_;  // by slot, the number of the next ping; or 0
  std::map<desk::Slot, rt::Instant> moved_;     // while in doubt
  std::map<desk::Slot, Correction> corrected_;  // which may cross the next move in their turn
  std::uint32_t pings_ = 0;
  std::uint32_t answered_pings_ = 0;
  bool waits_for_pings_ = true;
};

}  // namespace sigmix::server
