// Reading a reel into plain vectors, and comparing them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "tape/files/reel.h"

namespace sigmix::tests {

using Samples = std::vector<float>;

inline std::vector<Samples> read_tracks(tape::Reel& reel) {
  const std::vector<tape::Tracks> parts = reel.parts();
  std::vector<Samples> tracks(parts.back().end());
  tape::PacketBlock block(parts.back().end(), 16);
  for (int frames = block.frames(); frames == block.frames();) {
    frames = 0;
    for (int part = 0; part < std::ssize(parts); ++part) {
      frames = std::max(frames, reel.read(part, block));
    }
    const std::size_t before = tracks[0].size();
    for (int track = 0; track < block.tracks(); ++track) {
      tracks[track].resize(before + frames);
      block.read({track, 1}, 0, std::span(tracks[track]).subspan(before));
    }
  }
  return tracks;
}

inline std::vector<Samples> read_tracks(tape::Multitrack& audio, int count, tape::Frames first,
                                        tape::Frames frames) {
  std::vector<float> buffer;
  const auto planes = tape::Planes::in(buffer, count, static_cast<int>(frames));
  audio.read(first, 0, planes);
  std::vector<Samples> tracks(count);
  for (int track = 0; track < count; ++track) {
    tracks[track].assign(planes[track].begin(), planes[track].end());
  }
  return tracks;
}

// `first`, the next whole number and so on, which floats hold exactly.
inline Samples count_up(int first, int frames) {
  Samples samples(frames);
  std::iota(samples.begin(), samples.end(), static_cast<float>(first));
  return samples;
}

inline Samples slice(const Samples& samples, std::int64_t first, std::int64_t count) {
  if (first < 0 || first + count > std::ssize(samples)) {
    throw std::out_of_range("the slice is outside the samples");
  }
  return {samples.begin() + first, samples.begin() + first + count};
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
