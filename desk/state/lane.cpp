#include "desk/state/lane.h"

#include <algorithm>
#include <cmath>

namespace sigmix::desk {
namespace {

using protocol::Law;
using protocol::Parameter;
using protocol::Value;

// A place on a scale along which equal trims are equal distances.
double place_of(const Parameter& parameter, Value value) {
  const double within = std::clamp(value, parameter.lowest, parameter.highest);
  return parameter.law == Law::kLogarithmic ? std::log(std::max(within, 1.0)) : within;
}

}  // namespace

void append(Event event, Events& events) {
  if (!events.empty() && events.back().seconds == event.seconds) {
    events.pop_back();
  }
  if (events.empty() || events.back().value != event.value) {
    events.push_back(event);
  }
}

std::size_t count_until(std::span<const Event> events, double seconds) {
  const auto is_later = [](double time, const Event& event) { return time < event.seconds; };
  return std::upper_bound(events.begin() + 1, events.end(), seconds, is_later) - events.begin();
}

Value Stroke::over(const Parameter& parameter, Value old) const {
  if (kind == kValue) {
    return static_cast<Value>(amount);
  }
  // `off` and `limit` stay as they are.
  if (kind == kLifted || amount == 0 || !parameter.in_range(old)) {
    return old;
  }
  const double place = place_of(parameter, old) + amount;
  const double value = std::round(parameter.law == Law::kLogarithmic ? std::exp(place) : place);
  return static_cast<Value>(std::clamp<double>(value, parameter.lowest, parameter.highest));
}

double trim_between(const Parameter& parameter, Value from, Value to) {
  return place_of(parameter, to) - place_of(parameter, from);
}

Events overwrite(const Lane& lane, std::span<const Stroke> strokes) {
  Events events;
  Stroke pen;
  Value old = lane.events->front().value;
  std::span<const Event> old_events = *lane.events;
  while (!old_events.empty() || !strokes.empty()) {
    double seconds = 0;
    if (strokes.empty() ||
        (!old_events.empty() && old_events.front().seconds <= strokes.front().seconds)) {
      seconds = old_events.front().seconds;
      old = old_events.front().value;
      old_events = old_events.subspan(1);
    } else {
      pen = strokes.front();
      seconds = pen.seconds;
      strokes = strokes.subspan(1);
    }
    append({seconds, pen.over(lane.control.parameter(), old)}, events);
  }
  return events;
}

Events thin_out(std::span<const Event> events, double from, double to, int columns) {
  std::size_t next = count_until(events, from);
  Events kept = {events[next - 1]};
  for (int column = 1; column <= columns; ++column) {
    const std::size_t end = count_until(events, std::lerp(from, to, 1.0 * column / columns));
    if (end > next) {
      const std::span within = events.subspan(next, end - next);
      const auto [lowest, highest] = std::ranges::minmax_element(within, {}, &Event::value);
      for (const auto each :
           {std::min(lowest, highest), std::max(lowest, highest), within.end() - 1}) {
        append(*each, kept);
      }
      next = end;
    }
  }
  return kept;
}

}  // namespace sigmix::desk
