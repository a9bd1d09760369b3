// The console written plainly: scalar, in doubles, with libm. It is what the engine must sound
// like, and what its speed is measured against. Its controls stand still, and it does not dither.
// Owned by one thread.
#pragma once

#include <vector>

#include "desk/state/desk.h"
#include "nodes/machine.h"
#include "tests/reference/signals.h"
#include "tests/reference/strip.h"

namespace sigmix::reference {

class Console {
 public:
  Console(const desk::Desk& desk, const nodes::Machine& machine);

  // Takes the tick of each input that begins at `first`, and mixes the one taken a packet ago.
  const std::vector<Strip::Tick>& next(const Signals& inputs, int first);

  // Every output, lined up with the inputs. There is an input for each channel.
  Signals render(Signals inputs);

 private:
  struct Channel {
    Strip strip;
    bool linked;
    std::vector<double> gains;  // to each output
  };

  std::vector<Channel> channels_;
  std::vector<Strip::Tick> mixes_;
};

}  // namespace sigmix::reference
