#include "tape/packet_block.h"

#include <algorithm>
#include <type_traits>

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

// Calls `work(stride)`, for mono and stereo with a constant, so that its loops become vector code.
template <typename Work>
void with_stride(int stride, Work work) {
  if (stride == 1) {
    work(std::integral_constant<int, 1>());
  } else if (stride == 2) {
    work(std::integral_constant<int, 2>());
  } else {
    work(stride);
  }
}

}  // namespace

void PacketBlock::write(Tracks tracks, int first_frame, std::span<const float> interleaved) {
  const int frames = static_cast<int>(interleaved.size()) / tracks.count;
  with_stride(tracks.count, [&](auto stride) {
    for_each_run(*this, tracks, first_frame, frames,
                 [&](float* to, int count, int done, int track) {
                   const float* const from = &interleaved[done * stride + track];
                   for (int frame = 0; frame < count; ++frame) {
                     to[frame] = from[frame * stride];
                   }
                 });
  });
}

void PacketBlock::read(Tracks tracks, int first_frame, std::span<float> interleaved) const {
  const int frames = static_cast<int>(interleaved.size()) / tracks.count;
  with_stride(tracks.count, [&](auto stride) {
    for_each_run(*this, tracks, first_frame, frames,
                 [&](const float* from, int count, int done, int track) {
                   float* const to = &interleaved[done * stride + track];
                   for (int frame = 0; frame < count; ++frame) {
                     to[frame * stride] = from[frame];
                   }
                 });
  });
}

void PacketBlock::silence(Tracks tracks, int first_frame, int frames) {
  for_each_run(
      *this, tracks, first_frame, frames,
      [](float* to, int count, int /*done*/, int /*track*/) { std::fill_n(to, count, 0); });
}

}  // namespace sigmix::tape
