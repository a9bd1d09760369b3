// The taps of a transversal filter, as text. For any thread but an audio thread.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "text/text_file.h"

namespace sigmix::desk {

// Numbers, with blanks, commas, semicolons or lines between, and `#` comments.
std::vector<float> parse_taps(const TextFile& file);
// Throws a TextError for too many, too few or too large.
void check_taps(std::span<const float> taps);
// "[0.25 0.5 0.25]", which parse_taps() reads back exactly.
std::string write_taps(std::span<const float> taps);

}  // namespace sigmix::desk
