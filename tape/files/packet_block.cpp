#include "tape/files/packet_block.h"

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
    // One track's packets lie too far apart for the processor to see them coming.
    constexpr int kPacketsAhead = 3;
    const auto later = block[std::min(packet + kPacketsAhead, block.packets() - 1)];
    for (int track = 0; track < tracks.count; ++track) {
      dsp::prefetch(later[tracks.first + track]);
      visit(block[packet][tracks.first + track].data() + offset, count, done, track);
    }
    done += count;
  }
}

// One of the strides is 1. The commonest cases stand apart, to become vector code.
void copy_spaced(const float* from, int from_stride, float* to, int to_stride, int count) {
  const auto copy = [&](int from_step, int to_step) {
    for (int frame = 0; frame < count; ++frame) {
      to[frame * to_step] = from[frame * from_step];
    }
  };
  if (from_stride == 1 && to_stride == 1) {
    std::copy_n(from, count, to);
  } else if (from_stride == 2) {
    copy(2, 1);
  } else if (to_stride == 2) {
    copy(1, 2);
  } else {
    copy(from_stride, to_stride);
  }
}

}  // namespace

void PacketBlock::write(Tracks tracks, int first_frame, std::span<const float> interleaved) {
  const int frames = static_cast<int>(interleaved.size()) / tracks.count;
  for_each_run(*this, tracks, first_frame, frames, [&](float* to, int count, int done, int track) {
    copy_spaced(&interleaved[done * tracks.count + track], tracks.count, to, 1, count);
  });
}

void PacketBlock::read(Tracks tracks, int first_frame, std::span<float> interleaved) const {
  const int frames = static_cast<int>(interleaved.size()) / tracks.count;
  for_each_run(
      *this, tracks, first_frame, frames, [&](const float* from, int count, int done, int track) {
        copy_spaced(from, 1, &interleaved[done * tracks.count + track], tracks.count, count);
      });
}

}  // namespace sigmix::tape
