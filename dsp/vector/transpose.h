// Turns sixteen packets on their side and back. Filters want a channel in each vector lane, since
// their feedback runs along time; delay lines and mixing want time along the lanes. For any thread.
#pragma once

#include <span>

#include "dsp/packet.h"
#include "dsp/vector/trim.h"

namespace sigmix::dsp {

// It trims them on the way, which costs next to nothing here.
void interleave(const BoardSignals& signals, Trim& trim, BoardPacket& board);
void deinterleave(const BoardPacket& board, std::span<Packet> packets);  // as many as there are

}  // namespace sigmix::dsp
