// One output sample of a transversal filter, for many signals. For any thread.
#pragma once

#include <cstddef>
#include <span>

namespace sigmix::dsp {

// Each sum is of the weights times the samples of one signal. Signals begin `stride` apart. The
// weights come in whole kBoardLanes.
void dot_products(std::span<const float> weights, const float* signals, std::ptrdiff_t stride,
                  std::span<float> sums);

}  // namespace sigmix::dsp
