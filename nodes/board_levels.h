// What the meters of one board's channels read. Plain data, for any thread.
#pragma once

#include "dsp/dynamics/dynamics.h"
#include "dsp/meters/meters.h"

namespace sigmix::nodes {

struct BoardLevels {
  dsp::Levels levels;  // after the EQ
  dsp::Dynamics::Readings dynamics;
};

}  // namespace sigmix::nodes
