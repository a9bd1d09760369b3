// Times as people type them. For any thread.
#pragma once

#include <string>
#include <string_view>

#include "tape/time/frames.h"
#include "tape/time/timecode.h"

namespace sigmix::tape {

struct TimeBase {
  int rate_hz = 0;
  FrameRate frame_rate = {};
  int origin_minutes = 0;  // of timecode, at time 0

  double origin_seconds() const {
    return Timecode{.minutes = origin_minutes}.in_seconds(frame_rate);
  }

  // These give seconds, which may be negative, and throw a TextError. A time is "83.5", "1:23.5",
  // "0:01:23.5", "250 ms", "2 s", "44100 samples" or the timecode "00:01:23:12".
  double parse(std::string_view text) const;
  // The same, but a bare number is in ms.
  double parse_short(std::string_view text) const;
};

// "12.500 s"
std::string describe_time(Frames frames, int rate_hz);

}  // namespace sigmix::tape
