// What words such as "here" and "in" mean at one moment. Plain data, for any thread.
#pragma once

#include <optional>
#include <string>

#include "server/tape/edit_session.h"
#include "tape/time/times.h"

namespace sigmix::server {

struct Landmarks {
  Points points;
  double here_seconds;
  tape::FrameRate frame_rate;
  int origin_minutes;

  tape::TimeBase time_base(const tape::EditList& list) const {
    return {list.rate_hz, frame_rate, origin_minutes};
  }
  // "here", "in", "out", "end" or the name of a marker, as a frame of the list.
  std::optional<tape::Frames> find(const std::string& word, const tape::EditList& list) const;
  // That, or a time. It gives seconds.
  double parse_time(const std::string& text, const tape::EditList& list) const;
};

}  // namespace sigmix::server
