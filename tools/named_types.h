// Finds the types of the request table that have names. For any thread.
#pragma once

#include <vector>

#include "protocol/requests/table.h"

namespace sigmix::tools {

// Each once, in order of name. Throws std::logic_error if two that differ have the same name.
std::vector<protocol::Type> named_types(const protocol::RequestTable& table);

// Whether they are alike in all that a JSON client sees.
bool is_same(const protocol::Type& first, const protocol::Type& second);

}  // namespace sigmix::tools
