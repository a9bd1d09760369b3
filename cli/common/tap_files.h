// A transversal filter's taps, from a file. For the main thread.
#pragma once

#include <string>
#include <vector>

namespace sigmix::cli {

// Audio or text, by its name. Audio is taken sample for sample, with a note if its rate is another.
std::vector<float> read_tap_file(const std::string& path, int rate_hz);

}  // namespace sigmix::cli
