// Controls by the names that people write, such as "ch.3.fader".
#pragma once

#include <string_view>
#include <vector>

#include "desk/controls/catalogue.h"
#include "protocol/names.h"

namespace sigmix {

// Of the largest console, so a test may name what its own console lacks.
inline std::vector<protocol::Control> controls_named(std::string_view name) {
  return parse_name(name, desk::rows().table, protocol::kLargestConsole).controls();
}

inline protocol::Control control_named(std::string_view name) {
  return controls_named(name).front();
}

}  // namespace sigmix
