// A named place on the tape, or in a file. Plain data, for any thread.
#pragma once

#include <string>

#include "tape/time/frames.h"

namespace sigmix::tape {

// A marker, or with a length, a label.
struct Mark {
  static constexpr int kAllTracks = -1;

  Frames at = 0;
  Frames length = 0;
  std::string text = {};
  int track = kAllTracks;  // whose slipping it follows

  bool operator==(const Mark&) const = default;
};

}  // namespace sigmix::tape
