#include "protocol/laws.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace sigmix::protocol {
namespace {

std::array<Mark, 3> linear_marks(const Parameter& parameter) {
  const double lowest = parameter.lowest;
  const double highest = parameter.highest;
  const bool straddles_zero = lowest < 0 && highest > 0;
  const double middle = lowest + (highest - lowest) * kMiddlePosition / kTopPosition;
  return {{{0, lowest}, {kMiddlePosition, straddles_zero ? 0 : middle}, {kTopPosition, highest}}};
}

// Reads one coordinate of the marks at a value of the other.
double interpolate(std::span<const Mark> marks, double Mark::*from, double Mark::*to, double at) {
  std::size_t upper = 1;
  while (upper + 1 < marks.size() && marks[upper].*from < at) {
    ++upper;
  }
  const Mark& below = marks[upper - 1];
  const Mark& above = marks[upper];
  return std::lerp(below.*to, above.*to, (at - below.*from) / (above.*from - below.*from));
}

// A logarithmic range that starts at zero is shifted by one step, since zero has no logarithm.
struct LogarithmicRange {
  double shift;
  double lowest;
  double ratio;
  double top_position;

  explicit LogarithmicRange(const Parameter& parameter)
      : shift(parameter.lowest == 0 ? 1 : 0),
        lowest(parameter.lowest + shift),
        ratio((parameter.highest + shift) / lowest),
        // A word such as `limit` takes the very top.
        top_position(kTopPosition - static_cast<double>(parameter.words.size())) {}
};

// A stepped control's values are its range, then any words that are outside that.
int range_size(const Parameter& parameter) { return parameter.highest - parameter.lowest + 1; }
int step_count(const Parameter& parameter) {
  const auto is_outside = [&](const Word& word) { return !parameter.in_range(word.value); };
  return range_size(parameter) +
         static_cast<int>(std::ranges::count_if(parameter.words, is_outside));
}

Value nearest(double number) { return static_cast<Value>(std::lround(number)); }

}  // namespace

Value value_at(const Parameter& parameter, Position position) {
  switch (parameter.law) {
    case Law::kLinear:
      return nearest(interpolate(linear_marks(parameter), &Mark::position, &Mark::value, position));
    case Law::kFader:
      return position == 0
                 ? kOff
                 : nearest(interpolate(kFaderMarks, &Mark::position, &Mark::value, position));
    case Law::kLogarithmic: {
      const LogarithmicRange range(parameter);
      if (position > range.top_position) {
        return parameter.words.front().value;
      }
      return nearest(range.lowest * std::pow(range.ratio, position / range.top_position) -
                     range.shift);
    }
    case Law::kSteps:
      break;
  }
  const int step = position * step_count(parameter) / (kTopPosition + 1);
  return step < range_size(parameter) ? static_cast<Value>(parameter.lowest + step)
                                      : parameter.words[step - range_size(parameter)].value;
}

Position position_of(const Parameter& parameter, Value value) {
  switch (parameter.law) {
    case Law::kLinear:
      return nearest(interpolate(linear_marks(parameter), &Mark::value, &Mark::position, value));
    case Law::kFader:
      if (value == kOff) {
        return 0;
      }
      return nearest(std::max(interpolate(kFaderMarks, &Mark::value, &Mark::position, value), 1.0));
    case Law::kLogarithmic: {
      if (!parameter.in_range(value)) {
        return kTopPosition;
      }
      const LogarithmicRange range(parameter);
      return nearest(range.top_position * std::log((value + range.shift) / range.lowest) /
                     std::log(range.ratio));
    }
    case Law::kSteps:
      break;
  }
  // No knob reaches a value of a series, so it shows the series' word, or else the first.
  if (const Series* const series = parameter.series_for(value)) {
    return parameter.word_for(series->base) != nullptr ? position_of(parameter, series->base)
                                                       : Position{0};
  }
  // The first and last steps are at the ends of the travel.
  const auto step =
      parameter.in_range(value)
          ? value - parameter.lowest
          : range_size(parameter) + (parameter.word_for(value) - parameter.words.data());
  const auto place = static_cast<double>(step);
  const double first_of_share = std::ceil(place * (kTopPosition + 1) / step_count(parameter));
  return nearest(std::max(place * kTopPosition / (step_count(parameter) - 1), first_of_share));
}

}  // namespace sigmix::protocol
