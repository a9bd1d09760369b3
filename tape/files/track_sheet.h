// Which file goes to which tracks of the tape. For the control side.
#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tape/files/packet_block.h"

namespace sigmix::tape {

struct TrackFile {
  std::filesystem::path path;
  Tracks tracks;
  int rate_hz;
  std::optional<std::int64_t> frames;
  std::vector<std::string> names = {};  // of its tracks
  // It is stereo, or the left of two such as Keys.L and Keys.R. That is on an odd track, so that
  // the two can be linked.
  bool begins_pair = false;
  std::optional<double> stamp_seconds = {};
  double start_seconds = 0;
  std::string warning = {};

  Frames start(int at_rate_hz) const { return std::llround(start_seconds * at_rate_hz); }
};

struct TrackSheet {
  std::vector<TrackFile> files;

  // Each path is a file, or a folder whose audio files are taken in natural order. Throws for one
  // that cannot be read.
  static TrackSheet of(std::span<const std::string> paths);

  // Starts each file at its Broadcast WAV time stamp, less the earliest. Throws if one has none.
  void place_by_stamps();

  int tracks() const;
  // The rate that most tracks have, or the highest of several; nothing if there are no files.
  std::optional<int> rate_hz() const;
  // The length of the longest file at that rate, if every header gives one.
  std::optional<std::int64_t> frames(int at_rate_hz) const;
};

// By its name, and not if it is hidden.
bool is_audio_file(const std::filesystem::path& path);

}  // namespace sigmix::tape
