// Finds an effect whose return would come round to its own send, and howl. For any thread but an
// audio thread.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "desk/state/desk.h"

namespace sigmix::desk {

// False for nearly every change, with no look at the rest of the desk.
bool may_close_loop(const Desk& desk, const Setting& setting);

// Says how, for the desk as it stands.
std::optional<std::string> find_howl(const Desk& desk);
// The same, if these settings would bring it about.
std::optional<Error> find_howl(const Desk& desk, std::span<const Setting> settings);

}  // namespace sigmix::desk
