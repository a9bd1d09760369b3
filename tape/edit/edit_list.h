// An edit list: which stretches of which sources lie where on the tape, and how they are joined.
// Plain data, for any thread.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "tape/files/multitrack.h"
#include "tape/time/fade_law.h"
#include "tape/time/mark.h"
#include "text/words.h"

namespace sigmix::tape {

constexpr int kMostTracks = 1920;

// These keep a list within what a TOML file may hold, so that one that is stored always opens.
inline void check_size(std::size_t edits, std::size_t marks) {
  if (edits > 100'000 || marks > 50'000) {
    throw TextError("a list may have 100,000 edits, and 50,000 markers and labels");
  }
}

// How an edit begins.
struct Splice {
  // Centred on the edit point where another edit ends there. Otherwise a fade-in, inside the edit.
  Frames crossfade = 0;
  Law law = Law::kLinear;
  // The edit begins this much louder, and returns to unity, evenly in dB.
  double offset_db = 0;
  Frames return_frames = 0;

  bool operator==(const Splice&) const = default;
};

struct Edit {
  std::string source;
  Frames from = 0;  // in the source
  Frames length = 0;
  Frames at = 0;  // on the tape
  Tracks tracks = {0, 1};
  int channel = 0;  // of the source, for the first track
  Splice splice = {};
  Frames fade_out = 0;  // inside its end, where nothing follows
  // For errors, while it is as a file gave it: "list.toml:12: edit 3".
  std::string origin = {};

  Span span() const { return {at, at + length}; }
  bool operator==(const Edit&) const = default;
};

struct EditList {
  int rate_hz = 0;
  std::vector<Edit> edits = {};  // by time and then track; none overlap on a track
  std::vector<Mark> markers = {};
  std::vector<Mark> labels = {};

  Frames length() const {
    Frames end = 0;
    for (const Edit& edit : edits) {
      end = std::max(end, edit.span().to);
    }
    return end;
  }

  Frames length_at(int other_rate_hz) const {
    return frames_in(static_cast<double>(length()) / rate_hz, other_rate_hz);
  }

  int tracks() const {
    int end = 0;
    for (const Edit& edit : edits) {
      end = std::max(end, edit.tracks.end());
    }
    return end;
  }

  void add(Mark mark) {
    (mark.length > 0 ? labels : markers).push_back(std::move(mark));
    check_size(0, markers.size() + labels.size());
  }

  void sort() {
    std::ranges::sort(edits, {},
                      [](const Edit& edit) { return std::pair(edit.at, edit.tracks.first); });
    std::ranges::stable_sort(markers, {}, &Mark::at);
    std::ranges::stable_sort(labels, {}, &Mark::at);
  }

  bool operator==(const EditList&) const = default;
};

}  // namespace sigmix::tape
