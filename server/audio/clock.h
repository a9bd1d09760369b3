// Runs the audio on the system clock, with no sound device, for as long as it lives. Built and
// destroyed on the control side.
#pragma once

#include <stop_token>
#include <thread>

#include "server/audio/live_engine.h"

namespace sigmix::server {

class Clock {
 public:
  Clock(LiveEngine& engine, int rate_hz);

 private:
  std::jthread thread_;
};

}  // namespace sigmix::server
