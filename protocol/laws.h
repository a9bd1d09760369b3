// Control laws: between where a knob is and what it means. For any thread.
#pragma once

#include "protocol/parameters.h"

namespace sigmix::protocol {

// A knob's travel runs from 0 to kTopPosition.
using Position = Value;
constexpr Position kTopPosition = 32767;
constexpr Position kMiddlePosition = 16384;

Value value_at(const Parameter& parameter, Position position);

// A position that gives the value, or the nearest to it that the knob can reach.
Position position_of(const Parameter& parameter, Value value);

}  // namespace sigmix::protocol
