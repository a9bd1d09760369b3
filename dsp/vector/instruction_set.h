// Which of the kernels' builds runs. Call only while no audio is running.
#pragma once

#include <string>
#include <vector>

namespace sigmix::dsp {

// Those that both this binary and this processor have, best first: "AVX3" (which is AVX-512),
// "AVX2", "SSE4" or "NEON", and last a portable one.
std::vector<std::string> instruction_sets();

// The one in use. The first call makes the choice, so that no audio thread has to.
std::string instruction_set();

// Makes the kernels use one of instruction_sets(), for tests and benchmarks.
void use_instruction_set(const std::string& name);

}  // namespace sigmix::dsp
