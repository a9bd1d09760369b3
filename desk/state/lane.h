// One control's automation, and what a pass does to it. Plain data, for any thread.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "protocol/control.h"

namespace sigmix::desk {

struct Event {
  double seconds;
  protocol::Value value;

  bool operator==(const Event&) const = default;
};

// The first is at time 0. Each of the rest is later than the one before, and differs from it.
using Events = std::vector<Event>;

// Keeps that so, for one that is no earlier than the last.
void append(Event event, Events& events);

// How many have happened by then, which is at least one.
std::size_t count_until(std::span<const Event> events, double seconds);

// Takes share the lanes that they have in common.
struct Lane {
  protocol::Control control;
  std::shared_ptr<const Events> events;
  std::int64_t id = 0;  // in the show; 0 until it is part of a take
};

// What the pen does to a lane from some time on.
struct Stroke {
  enum Kind { kLifted, kValue, kTrim } kind = kLifted;
  double amount = 0;
  double seconds = 0;

  // What becomes of a value of the last pass.
  protocol::Value over(const protocol::Parameter& parameter, protocol::Value old) const;
};

// The trim that takes one value to another: a difference of levels, or the logarithm of a ratio.
double trim_between(const protocol::Parameter& parameter, protocol::Value from, protocol::Value to);

// An event that is trimmed keeps its very time.
Events overwrite(const Lane& lane, std::span<const Stroke> strokes);

// For drawing: the value at `from`, and then at most the lowest, highest and last of each column.
Events thin_out(std::span<const Event> events, double from, double to, int columns);

}  // namespace sigmix::desk
