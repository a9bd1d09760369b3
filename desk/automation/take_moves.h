// From a moves file to the lanes of a take, and back. For any thread but an audio thread.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "desk/automation/moves.h"
#include "desk/state/desk.h"
#include "desk/state/lane.h"

namespace sigmix::desk {

// A lane begins with the control as it stands on the desk, unless it moves at time 0. Only what
// shapes the sound is taken.
std::vector<Lane> lanes_of(const Moves& moves, const Desk& desk);

// A take that is not yet the automation's. Its taps are numbered as in its own library.
struct TakeDraft {
  std::vector<Lane> lanes;
  TapLibrary taps;
};
// On a draft of the desk. Throws for a file that cannot be read, or has no moves.
TakeDraft read_take(const TextFile& file, const Desk& draft);

// In order of time, with links first.
Moves moves_of(std::span<const Lane> lanes);
// The same, without an even channel's moves at the times when it follows its partner.
Moves played_moves(std::span<const Lane> lanes, const Desk& desk);
std::string write_moves(const Moves& moves, const TapLibrary& library);

}  // namespace sigmix::desk
