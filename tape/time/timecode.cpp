#include "tape/time/timecode.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

#include "text/words.h"

namespace sigmix::tape {
namespace {

constexpr int kDroppedLabels = 2;

}  // namespace

FrameRate FrameRate::of(double frames_a_second) {
  const double whole = std::round(frames_a_second);
  return {static_cast<int>(whole), whole != frames_a_second};
}

FrameRate FrameRate::parse(std::string_view text) {
  const double number = parse_number(text).value_or(0);
  if (number == 23.976 || number == 23.98) {
    return {.frames = 24, .is_slow = true};
  }
  if (number != 24 && number != 25 && number != 29.97 && number != 30) {
    throw TextError(
        fmt::format("fps cannot be \"{:.40}\"; it takes 23.976, 24, 25, 29.97 or 30", text));
  }
  return of(number);
}

std::optional<Timecode> Timecode::parse(std::string_view text) {
  std::array<int, 4> parts{};
  const char* next = text.data();
  const char* const end = next + text.size();
  for (int& part : parts) {
    const auto [stop, error] = std::from_chars(next, end, part);
    const bool is_last = &part == &parts.back();
    const bool ends_well = is_last ? stop == end : stop != end && (*stop == ':' || *stop == ';');
    if (error != std::errc() || !ends_well || part < 0 || part > 99) {
      return std::nullopt;
    }
    next = is_last ? stop : stop + 1;
  }
  return Timecode{parts[0], parts[1], parts[2], parts[3]};
}

Timecode Timecode::of_frame(std::int64_t number, FrameRate rate) {
  if (rate.drops) {
    const int short_minute = 60 * rate.frames - kDroppedLabels;
    const int ten_minutes = 10 * short_minute + kDroppedLabels;
    const std::int64_t short_minutes =
        9 * (number / ten_minutes) + (number % ten_minutes - kDroppedLabels) / short_minute;
    number += kDroppedLabels * short_minutes;
  }
  const auto whole_seconds = static_cast<int>(number / rate.frames);
  return {whole_seconds / 3600, whole_seconds / 60 % 60, whole_seconds % 60,
          static_cast<int>(number % rate.frames)};
}

bool Timecode::exists_at(FrameRate rate) const {
  const bool is_dropped =
      rate.drops && seconds == 0 && frames < kDroppedLabels && minutes % 10 != 0;
  return minutes < 60 && seconds < 60 && frames < rate.frames && !is_dropped;
}

std::int64_t Timecode::frame_number(FrameRate rate) const {
  const std::int64_t all_minutes = 60 * hours + minutes;
  const std::int64_t dropped = rate.drops ? kDroppedLabels * (all_minutes - all_minutes / 10) : 0;
  return (60 * all_minutes + seconds) * rate.frames + frames - dropped;
}

double Timecode::in_seconds(FrameRate rate) const {
  return static_cast<double>(frame_number(rate)) / rate.frames_a_second();
}

std::string Timecode::text(FrameRate rate) const {
  return fmt::format("{:02}:{:02}:{:02}{}{:02}", hours, minutes, seconds, rate.drops ? ';' : ':',
                     frames);
}

}  // namespace sigmix::tape
