// Moves files: one change a line, as seconds, name and value. For the control side.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "desk/state/desk.h"
#include "protocol/names.h"
#include "text/text_file.h"

namespace sigmix::desk {

// A name that a file uses many times is kept once, so that a move is sixteen bytes.
struct Moves {
  struct Move {
    double seconds;
    int selection;
    Value value;
  };
  // Of every output, as a server does when it starts or stops.
  struct Fade {
    double seconds;
    bool is_in;
  };

  std::vector<protocol::Selection> selections;
  // In order of time. Those at the same time keep the order of the file.
  std::vector<Move> moves;
  std::vector<Fade> fades;

  bool has(const Parameter& row) const {
    return std::ranges::count(selections, &row, &protocol::Selection::parameter) > 0;
  }
};

// It also takes the rows of a spreadsheet.
Moves parse_moves(const TextFile& file, const Desk& desk);

// Each adds a line that parse_moves() reads back exactly.
void write_move(double seconds, Setting setting, const TapLibrary& library, std::string& text);
void write_fade(const Moves::Fade& fade, std::string& text);

// A time that a move can have, so as to begin on just this packet.
double seconds_of_packet(std::int64_t frame, int rate_hz);
// The latest time of a move that has begun by the packet that starts at this frame.
double seconds_due_at(std::int64_t frame, int rate_hz);

}  // namespace sigmix::desk
