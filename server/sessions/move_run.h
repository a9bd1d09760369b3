// Merges a flood of messages before it reaches the desk.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "desk/controls/desk_values.h"
#include "protocol/message.h"

namespace sigmix::server {

// Messages in a row that each move a fader or a knob.
struct MoveRun {
  int messages = 0;
  std::vector<desk::Setting> last_moves;  // of each control, in the order in which they came
};

// The run with which the bytes begin, as far as a fraction of a turn's work. The desk takes its
// last moves only if it would have taken every one.
MoveRun read_move_run(std::span<const std::uint8_t> bytes, protocol::Registers registers,
                      const desk::DeskValues& desk);

}  // namespace sigmix::server
