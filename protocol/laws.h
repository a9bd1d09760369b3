// Control laws: between where a knob is and what it means. For any thread.
#pragma once

#include <array>

#include "protocol/parameter.h"

namespace sigmix::protocol {

// A knob's travel runs from 0 to kTopPosition.
using Position = Value;
constexpr Position kTopPosition = 32767;
constexpr Position kMiddlePosition = 16384;

// A law made of straight pieces runs through marks like this.
struct Mark {
  double position;
  double value;
};

// Position 0 is off, approached from -90 dB.
constexpr std::array<Mark, 6> kFaderMarks = {{
    {0, -9000},
    {2048, -6000},
    {8192, -3000},
    {16384, -1000},
    {24576, 0},
    {kTopPosition, 1000},
}};

Value value_at(const Parameter& parameter, Position position);

// A position that gives the value, or the nearest to it that the knob can reach.
Position position_of(const Parameter& parameter, Value value);

}  // namespace sigmix::protocol
