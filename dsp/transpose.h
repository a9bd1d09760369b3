// Turns sixteen packets on their side and back. Filters want a channel in each vector lane, since
// their feedback runs along time; delay lines and mixing want time along the lanes. For any thread.
#pragma once

#include <array>

#include "dsp/packet.h"

namespace sigmix::dsp {

void interleave(const BoardSignals& signals, BoardPacket& board);
void deinterleave(const BoardPacket& board, std::array<Packet, kBoardLanes>& packets);

}  // namespace sigmix::dsp
