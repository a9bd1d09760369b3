// The control table as the `describe` request gives it, and back again. For any thread.
#pragma once

#include <string_view>

#include "protocol/control.h"
#include "protocol/json_fwd.h"
#include "protocol/table.h"

namespace sigmix::protocol {

// Unless `all_banks`, it has only what the first bank reaches.
Json describe_console(const Table& table, ConsoleSize size, int rate_hz, bool all_banks);

// Fills and finishes an empty table, with what is needed to name, read and set its controls.
void read_description(std::string_view reply, Table& table);

}  // namespace sigmix::protocol
