// Positions and stretches of tape, in samples. Plain data, for any thread.
#pragma once

#include <cmath>
#include <cstdint>

namespace sigmix::tape {

// A position or a length, in samples of each track.
using Frames = std::int64_t;

constexpr int kLongestTapeSeconds = 24 * 60 * 60;

inline Frames frames_in(double seconds, int rate_hz) { return std::llround(seconds * rate_hz); }

// A stretch of time. `to` is the first frame after it.
struct Span {
  Frames from;
  Frames to;

  Frames length() const { return to - from; }
  bool overlaps(Span other) const { return from < other.to && other.from < to; }
  bool operator==(const Span&) const = default;
};

}  // namespace sigmix::tape
