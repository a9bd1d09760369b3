// Marks the code that runs in real time. Any thread may open a scope, and scopes nest.
#pragma once

#include <cstdint>

namespace sigmix::dsp {

// While one lives, its thread flushes denormals to zero, so that a decaying tail costs no more than
// music, and promises not to allocate, lock, log or do I/O. The tests trap a broken promise.
class AudioScope {
 public:
  AudioScope();
  ~AudioScope();
  AudioScope(const AudioScope&) = delete;
  AudioScope& operator=(const AudioScope&) = delete;

  // Whether the calling thread is inside a scope.
  static bool is_open();

 private:
  std::uint64_t outer_float_mode_ = 0;
};

}  // namespace sigmix::dsp
