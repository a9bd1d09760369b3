// The names under which a show has its controls, labels and lanes. For any thread.
#pragma once

#include <fmt/core.h>

#include <optional>
#include <stdexcept>
#include <string>

#include "desk/controls/catalogue.h"
#include "text/words.h"

namespace sigmix::desk {

// Nothing, if no console of this release has it. Throws for a name of many, which no release
// stores.
inline std::optional<Control> stored_control(const std::string& name) {
  try {
    const std::vector<Control> controls =
        parse_name(name, rows().table, protocol::kLargestConsole).controls();
    if (controls.size() != 1) {
      throw std::runtime_error(fmt::format("{} is not one control", name));
    }
    return controls.front();
  } catch (const TextError&) {
    return std::nullopt;
  }
}

}  // namespace sigmix::desk
