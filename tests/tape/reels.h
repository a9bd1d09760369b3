// Reading a reel into plain vectors, and comparing them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "tape/reel.h"

namespace sigmix::tests {

using Samples = std::vector<float>;

// To the end of the reel, or of `most_frames`.
inline std::vector<Samples> read_tracks(tape::Reel& reel, std::size_t most_frames = SIZE_MAX,
                                        int block_packets = 16) {
  std::vector<Samples> tracks(reel.tracks());
  tape::PacketBlock block(reel.tracks(), block_packets);
  for (int frames = block.frames(); frames == block.frames() && tracks[0].size() < most_frames;) {
    frames = reel.read(block, 0);
    const std::size_t before = tracks[0].size();
    for (int track = 0; track < reel.tracks(); ++track) {
      tracks[track].resize(std::min(before + frames, most_frames));
      block.read({track, 1}, 0, std::span(tracks[track]).subspan(before));
    }
  }
  return tracks;
}

// Infinite, if their lengths differ or either holds a NaN.
inline float largest_difference(const Samples& a, const Samples& b) {
  if (a.size() != b.size()) {
    return INFINITY;
  }
  float largest = 0;
  for (std::size_t index = 0; index < a.size(); ++index) {
    const float difference = std::abs(a[index] - b[index]);
    largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
  }
  return largest;
}

}  // namespace sigmix::tests
