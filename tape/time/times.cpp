#include "tape/time/times.h"

#include <fmt/core.h>

#include <cmath>

#include "text/words.h"

namespace sigmix::tape {
namespace {

std::optional<double> parse_time(std::string_view text, const TimeBase& base) {
  for (const std::string_view unit : {"samples", "sample"}) {
    if (const std::optional<double> number = parse_with_unit(text, unit)) {
      return *number / base.rate_hz;
    }
  }
  const std::optional<Timecode> code = Timecode::parse(text);
  if (!code) {
    return parse_seconds(text);
  }
  if (!code->exists_at(base.frame_rate)) {
    throw TextError(fmt::format("there is no frame {} at {:.4g} a second", text,
                                base.frame_rate.frames_a_second()));
  }
  return code->in_seconds(base.frame_rate) - base.origin_seconds();
}

}  // namespace

double TimeBase::parse(std::string_view text) const {
  const std::optional<double> seconds = parse_time(tidied(text), *this);
  if (!seconds) {
    throw TextError(fmt::format(
        R"("{:.40}" is not a time such as 83.5, 1:23.5, 00:01:23:12 or "44100 samples")", text));
  }
  if (std::abs(*seconds) > kLongestTapeSeconds) {
    throw TextError(
        fmt::format("\"{:.40}\" is longer than a tape may be, which is 24 hours", text));
  }
  return *seconds;
}

double TimeBase::parse_short(std::string_view text) const {
  return parse(parse_number(text) ? fmt::format("{} ms", text) : text);
}

std::string describe_time(Frames frames, int rate_hz) {
  return fmt::format("{:.3f} s", static_cast<double>(frames) / rate_hz);
}

}  // namespace sigmix::tape
