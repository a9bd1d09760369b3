// Moves files: one change a line, as seconds, name and value. For the control side.
#pragma once

#include <vector>

#include "desk/desk.h"
#include "desk/scene.h"
#include "desk/text_file.h"

namespace sigmix::desk {

struct Move {
  double seconds;
  Assignment assignment;
};

// In order of time. Moves at the same time keep the order of the file.
std::vector<Move> parse_moves(const TextFile& file, const Desk& desk);

}  // namespace sigmix::desk
