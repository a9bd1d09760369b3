// SMPTE timecode. Plain data, for any thread.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sigmix::tape {

struct FrameRate {
  int frames = 25;  // that a second's labels count
  // 29.97: the labels of 30, less 00 and 01 of each minute that ten does not divide.
  bool drops = false;
  bool is_slow = false;  // by as much, but with every label

  // Of 24, 25, 29.97 or 30.
  static FrameRate of(double frames_a_second);
  // The same, or 23.976. Throws a TextError for any other.
  static FrameRate parse(std::string_view text);
  double frames_a_second() const { return drops || is_slow ? frames / 1.001 : frames; }
};

struct Timecode {
  int hours = 0;
  int minutes = 0;
  int seconds = 0;
  int frames = 0;

  // "01:02:03:04" or "01:02:03;04".
  static std::optional<Timecode> parse(std::string_view text);
  // Of the frame that has this number, from 0.
  static Timecode of_frame(std::int64_t number, FrameRate rate);

  bool exists_at(FrameRate rate) const;
  std::int64_t frame_number(FrameRate rate) const;
  double in_seconds(FrameRate rate) const;
  std::string text(FrameRate rate) const;
};

}  // namespace sigmix::tape
