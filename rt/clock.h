// What the running console tells the time by, so that a test can give it a clock of its own.
#pragma once

#include <chrono>

namespace sigmix::rt {

using Instant = std::chrono::steady_clock::time_point;

// Any thread may read it, and that never waits.
class Clock {
 public:
  virtual ~Clock() = default;
  virtual Instant now() const { return std::chrono::steady_clock::now(); }

  static const Clock& system() {
    static const Clock clock{};
    return clock;
  }
};

}  // namespace sigmix::rt
