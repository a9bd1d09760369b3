// Moving any control to any position.
#pragma once

#include "desk/state/desk.h"
#include "protocol/laws.h"

namespace sigmix::desk {

// The taps are numbered as they are loaded, so a set is loaded for whatever position is asked for.
inline void set_position(Control control, int position, Desk& desk) {
  const Value value = value_at(control.parameter(), static_cast<protocol::Position>(position));
  desk.set(control, is_taps(control)
                        ? desk.library().add({"", {static_cast<float>(position % 7) / 3}})
                        : value);
}

}  // namespace sigmix::desk
