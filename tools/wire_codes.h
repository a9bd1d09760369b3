// Writes the codes of client/sigmix/wire.h, as C macros. For any thread.
#pragma once

#include <string>

#include "protocol/table.h"

namespace sigmix::tools {

// A control outside bank 0 has a second macro, which ends in _BANK. A window keeps the macros that
// it was released with, and those of the control's new code have _WIDE after its name.
std::string wire_codes(const protocol::Table& table);

}  // namespace sigmix::tools
