// Audio that can be read from anywhere: files, the demo, a spooling file or an edit list. One
// thread at a time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "tape/time/frames.h"

namespace sigmix::tape {

// Neighbouring tracks, such as those of one file.
struct Tracks {
  int first;
  int count;

  int end() const { return first + count; }
  bool holds(int track) const { return track >= first && track < end(); }
  // The count is not positive if they have none in common.
  Tracks among(Tracks others) const {
    const int start = std::max(first, others.first);
    return {start, std::min(end(), others.end()) - start};
  }
  bool operator==(const Tracks&) const = default;
};

// A view of audio, track by track.
struct Planes {
  float* data;
  std::ptrdiff_t stride;
  int tracks;
  int frames;

  // Of the buffer, which grows if it must.
  static Planes in(std::vector<float>& buffer, int tracks, int frames) {
    buffer.resize(std::max<std::size_t>(buffer.size(), tracks * frames));
    return {buffer.data(), frames, tracks, frames};
  }

  std::span<float> operator[](int track) const {
    return {data + track * stride, static_cast<std::size_t>(frames)};
  }
  Planes of(Tracks some) const { return {data + some.first * stride, stride, some.count, frames}; }
  Planes part(Frames first, Frames count) const {
    return {data + first, stride, tracks, static_cast<int>(count)};
  }

  void silence() const {
    for (int track = 0; track < tracks; ++track) {
      std::ranges::fill((*this)[track], 0.0f);
    }
  }
  void copy(Planes from) const {
    for (int track = 0; track < tracks; ++track) {
      std::ranges::copy(from[track], (*this)[track].begin());
    }
  }
  void interleave(std::vector<float>& samples) const {
    samples.resize(tracks * frames);
    for (int track = 0; track < tracks; ++track) {
      for (int frame = 0; frame < frames; ++frame) {
        samples[frame * tracks + track] = data[track * stride + frame];
      }
    }
  }
};

class Multitrack {
 public:
  virtual ~Multitrack() = default;

  // Fills `out`, with silence before the top, past the end and for tracks that are not there.
  virtual void read(Frames first_frame, int first_track, Planes out) = 0;
};

}  // namespace sigmix::tape
