#include "tape/packet_block.h"

#include <algorithm>

namespace sigmix::tape {
namespace {

// Calls `visit(samples, count, frames_before, track_of_these)` for each track's part of each
// packet.
template <typename Block, typename Visit>
void for_each_run(Block& block, Tracks tracks, int first_frame, int frames, Visit visit) {
  for (int done = 0; done < frames;) {
    const int packet = (first_frame + done) / dsp::kPacketSamples;
    const int offset = (first_frame + done) % dsp::kPacketSamples;
    const int count = std::min(frames - done, dsp::kPacketSamples - offset);
    for (int track = 0; track < tracks.count; ++track) {
      visit(block[packet][tracks.first + track].data() + offset, count, done, track);
    }
    done += count;
  }
}

}  // namespace

void PacketBlock::write(Tracks tracks, int first_frame, std::span<const float> interleaved) {
  const int frames = static_cast<int>(interleaved.size()) / tracks.count;
  for_each_run(*this, tracks, first_frame, frames, [&](float* to, int count, int done, int track) {
    const float* const from = &interleaved[done * tracks.count + track];
    for (int frame = 0; frame < count; ++frame) {
      to[frame] = from[frame * tracks.count];
    }
  });
}

void PacketBlock::read(Tracks tracks, int first_frame, std::span<float> interleaved) const {
  const int frames = static_cast<int>(interleaved.size()) / tracks.count;
  for_each_run(*this, tracks, first_frame, frames,
               [&](const float* from, int count, int done, int track) {
                 float* const to = &interleaved[done * tracks.count + track];
                 for (int frame = 0; frame < count; ++frame) {
                   to[frame * tracks.count] = from[frame];
                 }
               });
}

void PacketBlock::silence(Tracks tracks, int first_frame, int frames) {
  for_each_run(
      *this, tracks, first_frame, frames,
      [](float* to, int count, int /*done*/, int /*track*/) { std::fill_n(to, count, 0); });
}

}  // namespace sigmix::tape
