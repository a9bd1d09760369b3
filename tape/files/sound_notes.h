// What a WAV file says about its sound: Broadcast WAV fields, cues and track names. Plain data, for
// any thread.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tape/time/mark.h"

namespace sigmix::tape {

// The originator's reference of a take whose time stamp is its place on our tape.
constexpr std::string_view kTapeTimeStamp = "tape time";

struct SoundNotes {
  std::string description;
  std::string date;  // "2026-12-23 15:04:05"
  std::optional<double> stamp_seconds;
  bool stamp_is_tape_time = false;
  std::vector<Mark> cues;                // at the file's rate
  std::vector<std::string> track_names;  // by channel, if any has one
};

// Of the `cue ` chunk, and the names and lengths in any LIST chunks. What is cut short is left out.
std::vector<Mark> parse_cues(std::string_view points, const std::vector<std::string>& lists);

// Of an iXML chunk. One that is not XML has none.
std::vector<std::string> parse_track_names(std::string_view xml, int channels);

}  // namespace sigmix::tape
