// Megabytes of floats, all zero at first. They are on huge pages if the system has any, which
// spares the audio many misses in the page tables. Built and destroyed on the control side.
#pragma once

#include <cstddef>
#include <memory>

namespace sigmix::dsp {

class LargeBuffer {
 public:
  explicit LargeBuffer(std::size_t floats);

  float* data() const { return floats_.get(); }

 private:
  struct Free {
    void operator()(float* floats) const;
  };

  std::unique_ptr<float, Free> floats_;
};

}  // namespace sigmix::dsp
